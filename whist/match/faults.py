"""A bot's turn, when the bot is somebody's own code and may do anything."""

import re
import sys
import traceback
from collections.abc import Callable
from pathlib import Path

from whist.bots.loading.spec import describe
from whist.game.calls import Action
from whist.game.deal import Deal
from whist.log.schema import Fault
from whist.match.processes.pool import WorkerStoppedError

_LONGEST_DETAIL = 500
_LONGEST_TRACEBACK = 1 << 20  # A thousand frames fit. So does the result on one line of a log.
# These would make one machine's log differ from another's.
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")
_FILE = re.compile(r'^([ |]*File ")(.*)(?=", line \d)', re.MULTILINE)
_UNDERLINING = re.compile(r"^[ |]*[~^]+\n", re.MULTILINE)


def take_turn(deal: Deal, player: str, choose: Callable[[], Action | str]) -> Fault | None:
    """Apply the choice, or say what went wrong and leave the deal as it was.

    A fault ends the deal. To let another bot stand in would credit this one with its play.
    """
    has_chosen = False
    try:
        action = choose()
        has_chosen = True
        deal.apply(action)
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        detail = _ADDRESS.sub("", str(error) if has_chosen else describe(error))[:_LONGEST_DETAIL]
        if has_chosen:
            return Fault(player=player, kind="illegal", detail=detail)
        return Fault(player=player, kind="error", detail=detail, traceback=_traceback(error))
    return None


def fault_of(stop: WorkerStoppedError, player: str) -> Fault:
    """The fault of a bot that hung, or ended its process."""
    if stop.timed_out and stop.step:
        detail = f"no answer within {stop.step.seconds:g} s"
        return Fault(player=player, kind="timeout", detail=detail)
    detail = f"its process ended with exit code {stop.exit_code}"
    return Fault(player=player, kind="crash", detail=detail)


def _traceback(error: BaseException) -> str:
    """From the bot's own code on, with the exceptions that led to this one."""
    start = error.__traceback__
    while start and start.tb_next and _is_ours(start.tb_frame.f_globals.get("__name__", "")):
        start = start.tb_next
    text = "".join(traceback.format_exception(type(error), error, start))
    text = _FILE.sub(lambda found: found[1] + _short_path(Path(found[2])), text)
    return _ADDRESS.sub("", _UNDERLINING.sub("", text)).rstrip()[:_LONGEST_TRACEBACK]


def _is_ours(module: str) -> bool:
    return module.startswith(("whist.", "simulations."))


def _short_path(file: Path) -> str:
    """From the folder that it was imported from."""
    within = [file.relative_to(root) for root in sys.path if root and file.is_relative_to(root)]
    return min(within, key=lambda path: len(path.parts), default=Path(file.name)).as_posix()
