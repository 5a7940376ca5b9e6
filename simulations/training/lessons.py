"""What self-play hands to the learner: decisions, and what each action tried in them earned."""

from collections.abc import Sequence
from typing import NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from whist.bots.learned.call_inputs import auction_rows, call_rows
from whist.bots.learned.card_inputs import card_rows, outlook_of, suit_rows, table_rows
from whist.bots.learned.network import NO_ROW
from whist.bots.learned.playouts import Integers
from whist.bots.learned.policy import FOR_CALLS, network_for
from whist.bots.learned.position import Positions
from whist.kernel.bitboard import suit_of
from whist.kernel.jit import compiled

Rows: TypeAlias = NDArray[np.int16]  # Of a first layer. A list that is too short ends in `NO_ROW`.
Reals: TypeAlias = NDArray[np.float32]

_MOST_SHARED, _MOST_OWN = 38, 18


class Lessons(NamedTuple):
    """The first three fields go by decision. The rest go by trial, a decision's side by side."""

    network: Integers
    shared_rows: Rows
    trials: Integers  # How many.
    own_rows: Rows
    rewards: Reals
    weights: Reals

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    def select(self, decisions: Integers) -> "Lessons":
        counts, ends = self.trials[decisions], self.trials.cumsum()[decisions]
        trials = np.repeat(ends - counts.cumsum(), counts) + np.arange(counts.sum())
        by_decision = self.network[decisions], self.shared_rows[decisions], counts
        return Lessons(
            *by_decision, self.own_rows[trials], self.rewards[trials], self.weights[trials]
        )


def lessons_from(
    positions: Positions, rows: Integers, actions: Integers, rewards: Reals, weights: Reals
) -> Lessons:
    """From trials of an action in a row of `positions`, which must be sorted by row."""
    trials = np.unique(rows, return_counts=True)[1]
    lessons = Lessons(
        np.empty(len(trials), np.int64),
        np.full((len(trials), _MOST_SHARED), NO_ROW, np.int16),
        trials,
        np.full((len(rows), _MOST_OWN), NO_ROW, np.int16),
        rewards.astype(np.float32),
        weights.astype(np.float32),
    )
    _note_inputs(positions, rows, actions, lessons.network, lessons.shared_rows, lessons.own_rows)
    return lessons


@compiled
def _note_inputs(
    positions: Positions,
    rows: Integers,
    actions: Integers,
    networks: Integers,
    shared: Rows,
    own: Rows,
) -> None:
    decision = -1
    for trial in range(len(rows)):
        position, action = positions[rows[trial]], actions[trial]
        is_first = trial == 0 or rows[trial] != rows[trial - 1]
        decision += is_first
        if position.legal_calls:
            if is_first:
                networks[decision] = FOR_CALLS
                _write(shared, decision, auction_rows(position))
            _write(own, trial, call_rows(position, action))
        else:
            outlook = outlook_of(position)
            if is_first:
                networks[decision] = network_for(position, outlook)
                _write(shared, decision, table_rows(position, outlook))
            for_suit = suit_rows(position, outlook, suit_of(action))
            _write(own, trial, for_suit + card_rows(position, outlook, action))


@compiled
def _write(lists: Rows, number: int, rows: tuple[int, ...]) -> None:
    assert len(rows) <= lists.shape[1]
    for place in range(len(rows)):
        lists[number, place] = rows[place]
