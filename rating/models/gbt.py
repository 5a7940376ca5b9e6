"""Huang, Weng and Lin's generalised model: P(I beats J) = Σ_I π / (Σ_I π + Σ_J π).

It is as given in section 3.1 of Coyette et al. (2026).
"""

import math

import numpy as np
from scipy import sparse

from rating.games.hypergraph import Floats, Hypergraph, Indices
from rating.kernel.jit import compiled
from rating.models.comparisons import Comparisons, arrays
from rating.models.likelihood import Likelihood, Sweep
from rating.models.updates import gbt_sweep


class GeneralisedBradleyTerry(Likelihood):
    """The information is Fisher's, since the Hessian need not be definite."""

    is_concave = False
    peaks_at_zero = True
    ignores_level = True

    @staticmethod
    def compare(games: Hypergraph) -> Comparisons:
        # A player on both sides does not cancel out here.
        return Comparisons.of_sides(games)

    def log_odds(self, theta: Floats) -> tuple[Floats, sparse.csr_array]:
        matrix = self.comparisons.matrix
        log_odds, shares = np.empty(matrix.shape[0]), np.empty(len(matrix.data))
        _weigh_sides(*arrays(matrix), np.exp(theta.clip(-300, 300)), log_odds, shares)
        return log_odds, sparse.csr_array((shares, matrix.indices, matrix.indptr), matrix.shape)

    def sweep(self, update: str) -> Sweep:
        return gbt_sweep(self.comparisons, huang=update == "huang")


@compiled
def _weigh_sides(
    starts: Indices, columns: Indices, signs: Floats, pi: Floats, log_odds: Floats, shares: Floats
) -> None:
    """Fill in log(π_I / π_J), and each player's signed share of their side's π."""
    for row in range(len(log_odds)):
        winners = losers = 0.0
        for entry in range(starts[row], starts[row + 1]):
            if signs[entry] > 0:
                winners += pi[columns[entry]]
            else:
                losers += pi[columns[entry]]
        log_odds[row] = math.log(winners / losers)
        for entry in range(starts[row], starts[row + 1]):
            shares[entry] = pi[columns[entry]] / (winners if signs[entry] > 0 else -losers)
