"""A close look at single decisions: what the expert would have done, seeing no more."""

from collections.abc import Container
from dataclasses import dataclass, replace

from whist.analysis.decisions import Part, part_of, retraced
from whist.bots.expert.bot import ExpertBot
from whist.game.calls import Action
from whist.game.cards import SEATS, Seat
from whist.game.deal import Deal
from whist.kernel.chance import four_seeds

EFFORT = 128


@dataclass(frozen=True, slots=True)
class Decision:
    """One choice beside the expert's `best`, which is the choice itself if that lost nothing.

    `expected` and `win_chance` are what the choice should bring, in points and from 0 to 1. `cost`
    and `chance_lost` are how much more `best` should bring. Neither is ever below 0.
    """

    index: int  # In `deal.actions`.
    seat: Seat
    part: Part
    action: Action
    best: Action
    expected: float
    win_chance: float
    cost: float
    chance_lost: float


def grade_deal(
    deal: Deal, *, seats: Container[Seat] = SEATS, skip: Container[int] = (), seed: int = 0
) -> list[Decision]:
    """Judge each real choice of these seats, apart from those at the indexes in `skip`."""
    return [
        judge(before, index, action, seed)
        for index, before, action in retraced(deal)
        if before.to_act in seats and index not in skip and len(before.legal) > 1
    ]


def judge(before: Deal, index: int, action: Action, seed: int) -> Decision:
    """By the seat's view alone, and with draws of its own: the player may have been the expert."""
    view = replace(before.view(before.to_act), seed=four_seeds(seed, "review", index)[0])
    estimates = ExpertBot(effort=EFFORT).estimates(view)
    best, taken = next(iter(estimates)), estimates[action]
    return Decision(
        index,
        view.seat,
        part_of(before, action),
        action,
        action if estimates[best] == taken else best,
        taken.points,
        taken.win_chance,
        max(estimates[best].points - taken.points, 0.0),
        max(estimates[best].win_chance - taken.win_chance, 0.0),
    )
