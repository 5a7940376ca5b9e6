"""A bot's turn, when the bot is somebody's own code and may do anything."""

import re
from collections.abc import Callable

from whist.bots.loading.spec import describe
from whist.game.calls import Action
from whist.game.deal import Deal
from whist.log.schema import Fault, FaultKind

_LONGEST_DETAIL = 500
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")  # It would differ from one run to the next.


def take_turn(deal: Deal, player: str, choose: Callable[[], Action | str]) -> Fault | None:
    """Apply the choice, or say what went wrong and leave the deal as it was.

    A fault ends the deal. To let another bot stand in would credit this one with its play.
    """
    kind: FaultKind = "error"
    try:
        action = choose()
        kind = "illegal"
        deal.apply(action)
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        detail = _ADDRESS.sub("", describe(error) if kind == "error" else str(error))
        return Fault(player=player, kind=kind, detail=detail[:_LONGEST_DETAIL])
    return None
