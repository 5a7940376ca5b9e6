"""A player's result in a deal, split into the hand, the choices and the luck."""

from collections.abc import Sequence
from typing import NamedTuple

from whist.analysis.review import Decision


class Reckoning(NamedTuple):
    """In points. The three add up to the result.

    `hand` is what the best first choice promised. `choices` is what the decisions gave away, each
    by what the player could see. `luck` is the rest: the lie of the cards, and the others' play.
    """

    hand: float
    choices: float
    luck: float


def reckon(decisions: Sequence[Decision], points: int) -> Reckoning:
    """`decisions` are one player's, in order, and there is at least one."""
    hand = decisions[0].expected + decisions[0].cost
    choices = -sum(decision.cost for decision in decisions)
    return Reckoning(hand, choices, points - hand - choices)
