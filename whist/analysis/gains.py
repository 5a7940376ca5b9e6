"""What each decision gained on the reference, in wins. Only the player's view is looked at.

A gain is the chance of winning after the player's action, less that after the reference's, when the
reference plays on in that seat. Over a deal, a player's gains add up to how much more often they
win than the reference would: that is the performance difference lemma of Kakade and Langford
(2002). So a better action than the reference's counts in full, and likeness earns nothing.

The lemma needs the other three seats to play on as they really would. That is not known, so each
gain is measured twice: among heuristics, and among `learned` bots.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from whist.analysis.decisions import Part, part_of, retraced
from whist.analysis.glance import Glance, glances_at
from whist.analysis.playouts import likely_positions, trials
from whist.bots.learned.recall import action_at
from whist.game.calls import Action
from whist.game.cards import Seat
from whist.game.deal import Deal
from whist.kernel.chance import draw

CALL_LAYOUTS, CARD_LAYOUTS, CLOSE_LOOK_LAYOUTS = 32, 16, 256


class Gain(NamedTuple):
    """Of one decision. `wins` and `alone` are each a pair: among heuristics, and among `learned`.

    `alone` is the like gain in the chance of playing alone against three, less that of being one of
    the three.
    """

    index: int  # type: ignore[assignment]  # In `deal.actions`.
    seat: Seat
    part: Part
    glance: Glance
    wins: NDArray[np.float64]
    alone: NDArray[np.float64]


class Slip(NamedTuple):
    """A decision beside a `better` one, which would have won `cost` more often."""

    part: Part
    action: Action
    better: Action
    cost: float


def deal_gains(deal: Deal, seed: int = 0) -> list[Gain]:
    """The gain of each choice. `seed` settles the layouts."""
    gains = []
    for index, before, action, glance in _choices(deal):
        part, gained = part_of(before, action), np.zeros((2, 2))
        if glance.taken != glance.reference:
            view, actions = before.view(before.to_act), (glance.taken, glance.reference)
            number = CALL_LAYOUTS if part is Part.CALLS else CARD_LAYOUTS
            positions = likely_positions(view, number, draw(seed, index))
            gained[0] = np.subtract(*trials(view, positions, actions))
            half = positions[: number // 2]  # These playouts take three times as long.
            gained[1] = np.subtract(*trials(view, half, actions, among_learned=True))
        gains.append(Gain(index, before.to_act, part, glance, *gained.T))
    return gains


def close_look(deal: Deal, index: int, seed: int) -> Slip:
    """One choice beside the reference's and the network's, on many layouts, among heuristics.

    They are fresh ones, since a choice that stood out on a few probably had bad luck with them.
    """
    _, before, action, glance = next(each for each in _choices(deal) if each[0] == index)
    view = before.view(before.to_act)
    actions = list(dict.fromkeys([glance.taken, glance.favourite, glance.reference]))
    positions = likely_positions(view, CLOSE_LOOK_LAYOUTS, draw(seed, -1 - index))
    wins = trials(view, positions, actions)[:, 0]
    best = int(wins.argmax())
    better = action_at(view, actions[best]) if best else action
    return Slip(part_of(before, action), action, better, float(wins[best] - wins[0]))


def _choices(deal: Deal) -> Iterator[tuple[int, Deal, Action, Glance]]:
    """Each action that had an alternative, for as long as the winners are in doubt."""
    for glance, (index, before, action) in zip(glances_at(deal), retraced(deal), strict=False):
        if len(before.legal) > 1:
            yield index, before, action, glance
