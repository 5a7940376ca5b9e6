"""The decisions of a deal, and the part of the game that each belongs to."""

from collections.abc import Iterator
from enum import StrEnum

from whist.game.calls import Action, Call
from whist.game.deal import Deal


class Part(StrEnum):
    """A discard is play. In a Chasse each plays for their own result, as a declarer does."""

    CALLS = "calls"
    DECLARER_PLAY = "declarer play"
    DEFENCE = "defence"


def retraced(deal: Deal) -> Iterator[tuple[int, Deal, Action]]:
    """Each action with its index, and the deal just before it, which the next step plays on."""
    again = Deal(deal.dealt, dealer=deal.dealer, rules=deal.rules)
    for index, action in enumerate(deal.actions):
        yield index, again, action
        again.apply(action)


def part_of(deal: Deal, action: Action) -> Part:
    """Of an action that is about to be taken."""
    if isinstance(action, Call):
        return Part.CALLS
    declarers = int(deal.table["declarers"])
    return Part.DECLARER_PLAY if declarers >> deal.to_act & 1 or not declarers else Part.DEFENCE
