"""One-against-one games boiled down to how often each pair met, for when most pairs did."""

import numpy as np

from rating.games.hypergraph import Floats, Indices
from rating.kernel.jit import compiled, vectorised
from rating.models.comparisons import Comparisons, arrays
from rating.models.likelihood import Derivatives


class Meetings:
    """log L = Σ_i wins_i s_i − Σ_{i<j} met_ij log(π_i + π_j), in time that the games do not set."""

    def __init__(self, rows: Comparisons) -> None:
        self._wins = np.zeros(rows.players)
        self._met = np.zeros(rows.players * (rows.players - 1) // 2)
        _count(arrays(rows.stored).indices, rows.weights, self._wins, self._met)

    @staticmethod
    def suit(rows: Comparisons) -> bool:
        return rows.is_pairwise and rows.players**2 < 4 * len(rows.weights)

    def derivatives(self, theta: Floats) -> Derivatives:
        totals, (expected, diagonal) = np.empty(len(self._met)), np.zeros((2, len(theta)))
        _expect(self._met, np.exp(theta), totals, expected, diagonal)
        np.log(totals, out=totals)
        totals *= self._met
        value = (self._wins * theta).sum() - totals.sum()
        return Derivatives(float(value), self._wins - expected, diagonal)


@compiled
def _count(pairs: Indices, weights: Floats, wins: Floats, met: Floats) -> None:
    for row in range(len(weights)):
        winner, loser = np.int64(pairs[2 * row]), np.int64(pairs[2 * row + 1])
        later, earlier = max(winner, loser), min(winner, loser)
        wins[winner] += weights[row]
        met[later * (later - 1) // 2 + earlier] += weights[row]


@vectorised
def _expect(met: Floats, pi: Floats, totals: Floats, expected: Floats, diagonal: Floats) -> None:
    """Fill in each pair's π_i + π_j, and each player's expected wins and their variance."""
    for player in range(1, len(pi)):
        first = player * (player - 1) // 2
        meetings, sums, own = met[first : first + player], totals[first:], pi[player]
        wins = variance = 0.0
        for other in range(player):
            sums[other] = own + pi[other]
            inverse = 1 / (own + pi[other])
            mine, theirs = meetings[other] * own * inverse, pi[other] * inverse
            wins += mine
            variance += mine * theirs
            expected[other] += meetings[other] * theirs
            diagonal[other] += mine * theirs
        expected[player] += wins
        diagonal[player] += variance
