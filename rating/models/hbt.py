"""The hypergraph Bradley–Terry model: P(I beats J) = logistic(Σ_I s − Σ_J s).

Section 2 of Coyette et al. (2026) defines it, and its appendix lets a player be on both sides.
"""

import math
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from rating.games.hypergraph import Floats, Hypergraph, Indices
from rating.kernel.jit import compiled, in_parts
from rating.kernel.prefetch import prefetch
from rating.models.comparisons import Comparisons, arrays
from rating.models.likelihood import Derivatives, Likelihood, Sweep
from rating.models.meetings import Meetings
from rating.models.updates import odds_sweep

# Odds of up to e to this power can be multiplied without overflow.
_SAFE_LOG_ODDS = 400
_FAR = np.uint32(512)


class HypergraphBradleyTerry(Likelihood):
    """Logistic regression on the signed incidence matrix."""

    def derivatives(self, theta: Floats, *, dense: bool) -> Derivatives:
        rows = self.comparisons
        if dense or not rows.only_signs or np.abs(theta).max() * rows.widest > _SAFE_LOG_ODDS:
            return super().derivatives(theta, dense=dense)
        if self._meetings:
            return self._meetings.derivatives(theta)
        one_pass = partial(_one_pass, *arrays(rows.stored), rows.weights, np.exp(theta))
        values, sums = zip(*in_parts(one_pass, len(rows.weights)), strict=True)
        gradient, diagonal = sum(sums[1:], sums[0]).T
        return Derivatives(sum(values), gradient, diagonal)

    @cached_property
    def _meetings(self) -> Meetings | None:
        return Meetings(self.comparisons) if Meetings.suit(self.comparisons) else None

    def sweep(self, update: str) -> Sweep:
        return odds_sweep(self.comparisons, zermelo=update == "zermelo")


class MeanHypergraphBradleyTerry(HypergraphBradleyTerry):
    """A side is as strong as the mean of its players, so a lone player counts as a whole side."""

    ignores_level = True

    @staticmethod
    def compare(games: Hypergraph) -> Comparisons:
        rows = Comparisons.of_sides(games)
        sides = np.column_stack([rows.duels.winners, rows.duels.losers]).ravel()
        sizes = np.diff(games.side_starts)[sides]
        rows.matrix.data /= np.repeat(sizes, sizes)
        return replace(rows, stored=rows.matrix).netted()


@compiled
def _one_pass(
    starts: Indices,
    columns: Indices,
    signs: np.ndarray,
    weights: Floats,
    pi: Floats,
    first: int,
    last: int,
) -> tuple[float, Floats]:
    """The log-likelihood of some rows, and their gradient beside their information's diagonal.

    Large fits spend their time here, so a row costs no exponential or logarithm: its odds are a
    product of π and 1/π, and rows of equal weight share one logarithm. With many players the wait
    is for memory, so each has one cache line for π, 1/π and both sums, fetched in advance.
    """
    table = np.zeros((len(pi), 4))
    for player in range(len(pi)):
        table[player, 0], table[player, 1] = pi[player], 1 / pi[player]
    value, product, weight = 0.0, 1.0, 0.0
    one, soon, final = np.uint32(1), np.uint32(32), np.uint32(max(len(columns), 1) - 1)
    for row in range(np.uint64(first), np.uint64(last)):
        odds_against, entry, end = 1.0, starts[row], starts[row + one]
        prefetch(starts, row + _FAR)
        prefetch(weights, row + _FAR)
        prefetch(columns, entry + _FAR)
        prefetch(signs, entry + _FAR)
        # Loops by `while`, which LLVM does not try to vectorise for a handful of entries.
        while entry < end:
            prefetch(table, 4 * columns[min(entry + soon, final)])
            odds_against *= table[columns[entry], np.uint32(signs[entry] > 0)]
            entry += one
        if weights[row] != weight or product > 1e100:
            value -= weight * math.log(product)
            product, weight = 1.0, weights[row]
        product *= 1 + odds_against

        chance = 1 / (1 + odds_against)
        slope, entry = weight * odds_against * chance, starts[row]
        while entry < end:
            table[columns[entry], 2] += slope * signs[entry]
            table[columns[entry], 3] += slope * chance
            entry += one
    return value - weight * math.log(product), table[:, 2:]
