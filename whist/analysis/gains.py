"""What each decision gained on the reference, in wins. Only the player's view is looked at.

A gain is the chance of winning after the player's action, less that after the reference's, when the
reference plays on for every seat. Over a deal, a player's gains add up to how much more often they
win than the reference would in their seat: that is the performance difference lemma of Kakade and
Langford (2002). So a better action than the reference's counts in full, and likeness earns nothing.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from whist.analysis.decisions import Part, part_of, retraced
from whist.analysis.glance import Glance, glance_at
from whist.analysis.playouts import trials
from whist.game.calls import Action
from whist.game.cards import Seat
from whist.game.deal import Deal
from whist.game.view import View
from whist.kernel.chance import draw

CALL_LAYOUTS, CARD_LAYOUTS, CLOSE_LOOK_LAYOUTS = 32, 16, 256


class Gain(NamedTuple):
    """Of one decision.

    `alone` is the like gain in the chance of playing alone against three, less that of being one of
    the three. `hunch` and `regret` are those of `Glance`.
    """

    index: int  # type: ignore[assignment]  # In `deal.actions`.
    seat: Seat
    part: Part
    wins: float
    alone: float
    hunch: float
    regret: float


class Slip(NamedTuple):
    """A decision beside a `better` one, which would have won `cost` more often."""

    part: Part
    action: Action
    better: Action
    cost: float


def deal_gains(deal: Deal, seed: int = 0) -> list[Gain]:
    """The gain of each choice. `seed` settles the layouts."""
    gains = []
    for index, part, view, action, glance in _choices(deal):
        wins = alone = 0.0
        if glance.differs:
            layouts = CALL_LAYOUTS if part is Part.CALLS else CARD_LAYOUTS
            taken, usual = trials(view, [action, glance.reference], layouts, draw(seed, index))
            wins, alone = (taken - usual).tolist()
        gains.append(Gain(index, view.seat, part, wins, alone, glance.hunch, glance.regret))
    return gains


def close_look(deal: Deal, index: int, seed: int) -> Slip:
    """One choice beside the reference's and the network's, on many layouts.

    They are fresh ones, since a choice that stood out on a few probably had bad luck with them.
    """
    _, part, view, action, glance = next(each for each in _choices(deal) if each[0] == index)
    actions = list(dict.fromkeys([action, glance.favourite, glance.reference]))
    wins = trials(view, actions, CLOSE_LOOK_LAYOUTS, draw(seed, -1 - index))[:, 0]
    return Slip(part, action, actions[np.argmax(wins)], float(wins.max() - wins[0]))


def _choices(deal: Deal) -> Iterator[tuple[int, Part, View, Action, Glance]]:
    """Each action that had an alternative, for as long as the winners are in doubt."""
    for index, before, action in retraced(deal):
        if len((view := before.view(before.to_act)).legal) > 1:
            if (glance := glance_at(view, action)) is None:
                return
            yield index, part_of(before, action), view, action, glance
