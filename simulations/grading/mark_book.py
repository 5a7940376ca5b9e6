"""The marks of many deals, and each player's averages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rating.games.names import name_key
from simulations.grading.marks import MARK, Marked, Marks
from simulations.grading.pooling import Beliefs, Floats

# A player's spread from deal to deal is taken to be the field's, as if seen in this many deals.
_DEALS_LIKE_THE_FIELD = 20
_USUAL_SPREAD = 0.15  # The same for the field's own spread.
_NEXT_TO_NO_DEALS = 1e-6
_DEALS_LIKE_THE_RATE = 3  # Likewise for a rate, which is much quieter than a spread.


@dataclass(frozen=True, eq=False)
class MarkBook:
    """Row `i` of `marks` is one seat in one deal, and belongs to `names[players[i]]`."""

    names: Sequence[str]
    players: NDArray[np.intp]
    marks: Marks

    @classmethod
    def of(cls, names: Sequence[str], deals: Sequence[Marked]) -> MarkBook:
        """The marks of those with these names, in any spelling."""
        numbers = {name_key(name): number for number, name in enumerate(names)}
        seated = [name for deal in deals for name in deal.seats]
        by_spelling = {name: numbers.get(name_key(name), -1) for name in set(seated)}
        players = np.array([by_spelling[name] for name in seated], np.intp)
        marks = np.frombuffer(b"".join(deal.marks.tobytes() for deal in deals), MARK)
        return cls(names, players[players >= 0], marks[players >= 0])

    @cached_property
    def deals(self) -> Floats:
        """For each player. A deal counts by the share of its choices that were their own."""
        return self.totals(self.marks["share"])

    @cached_property
    def company(self) -> Floats:
        """For each row, how like the heuristic the other players are, and how like `learned`."""
        sided = np.column_stack([self.totals(column) for column in self.marks["sided"].T])
        of_others = sided.sum(axis=0) - sided + 1
        return np.asarray(of_others / of_others.sum(axis=1, keepdims=True))[self.players]

    @cached_property
    def wins(self) -> Floats:
        """By row and part: the gains among heuristics and among `learned`, mixed as the company."""
        return np.asarray((self.marks["wins"] * self.company[:, None]).sum(axis=2))

    def totals(self, values: NDArray[np.generic]) -> Floats:
        return np.bincount(self.players, values.astype(float), len(self.names)).astype(float)

    def averages(self, values: Floats) -> Beliefs:
        """Each player's mean a deal, and its variance."""
        deals, freedom = np.maximum(self.deals, _NEXT_TO_NO_DEALS), np.maximum(self.deals - 1, 0)
        means = self.totals(values) / deals
        squares = self.totals((values - means[self.players] * self.marks["share"]) ** 2)
        of_field = _steadied(squares.sum(), freedom.sum(), _USUAL_SPREAD**2)
        return Beliefs(means, _steadied(squares, freedom, of_field) / deals)

    def rates(self, column: str, usual: float) -> Floats:
        """Each player's total a deal, drawn towards the field's, and that towards the `usual`."""
        totals, like = self.totals(self.marks[column]), _DEALS_LIKE_THE_RATE
        of_field = (totals.sum() + like * usual) / (self.deals.sum() + like)
        return np.asarray((totals + like * of_field) / (self.deals + like))


def _steadied(squares: Floats | float, freedom: Floats | float, usual: Floats | float) -> Floats:
    return np.asarray((squares + _DEALS_LIKE_THE_FIELD * usual) / (freedom + _DEALS_LIKE_THE_FIELD))
