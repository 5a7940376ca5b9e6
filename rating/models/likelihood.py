"""What every model provides. `theta` holds the strengths, then the context effects."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import ClassVar, NamedTuple

import numpy as np
from scipy import sparse

from rating.games.hypergraph import Floats, Hypergraph, Indices
from rating.kernel.jit import compiled
from rating.models.comparisons import Comparisons, arrays
from rating.models.context import Term, term_matrix

# Updates the strengths in place, one player after another, given a prior's precision and a damping.
Sweep = Callable[[Floats, float, float], None]


class Derivatives(NamedTuple):
    """The log-likelihood, its gradient, and the information matrix or only its diagonal."""

    value: float
    gradient: Floats
    information: Floats


class Expansion(NamedTuple):
    """The log-likelihood near a point, row by row.

    With J the `jacobian` of the rows' log-odds, the gradient is Jᵀ slopes and the information is
    Jᵀ diag(curvatures) J.
    """

    value: float
    jacobian: sparse.csr_array
    slopes: Floats
    curvatures: Floats

    def derivatives(self, *, dense: bool) -> Derivatives:
        size = self.jacobian.shape[1]
        gradient, information = np.zeros(size), np.zeros((size, size if dense else 1))
        _add_rows(*arrays(self.jacobian), self.slopes, self.curvatures, gradient, information)
        return Derivatives(self.value, gradient, information if dense else information[:, 0])


class Likelihood:
    """A model overrides `compare`, `log_odds` or `expand`, wherever it differs from HBT."""

    is_concave: ClassVar[bool] = True
    # Whether its maximum can have π = 0 for a player, which only its first update can reach.
    peaks_at_zero: ClassVar[bool] = False
    # Whether adding the same to every strength changes nothing, even when sides are uneven.
    ignores_level = False
    # What a strength of 1 in `theta` is reported as.
    unit = 1.0

    def __init__(self, comparisons: Comparisons) -> None:
        self.comparisons = comparisons

    @classmethod
    def of(cls, games: Hypergraph, terms: Sequence[Term] = ()) -> Likelihood:
        comparisons = cls.compare(games)
        return cls(comparisons.with_effects(term_matrix(games, terms)) if terms else comparisons)

    @staticmethod
    def compare(games: Hypergraph) -> Comparisons:
        return Comparisons.of_sides(games).netted()

    def log_odds(self, theta: Floats) -> tuple[Floats, sparse.csr_array]:
        """The log-odds of each row's result, and their Jacobian."""
        return self.comparisons.matrix @ theta, self.comparisons.matrix

    def expand(self, theta: Floats) -> Expansion:
        """By default, each row was won with the chance logistic(log-odds)."""
        log_odds, jacobian = self.log_odds(theta)
        weights, odds_against = self.comparisons.weights, np.exp(-log_odds.clip(min=-700))
        chances = 1 / (1 + odds_against)
        slopes = weights * odds_against * chances
        value = float((weights * np.log(chances)).sum())
        return Expansion(value, jacobian, slopes, slopes * chances)

    def derivatives(self, theta: Floats, *, dense: bool) -> Derivatives:
        return self.expand(theta).derivatives(dense=dense)

    def sweep(self, update: str) -> Sweep:
        """One of the `updates` in its model's entry."""
        raise NotImplementedError

    @staticmethod
    def chances(log_odds: Floats, variances: Floats) -> Floats:
        """The logistic function averaged over uncertain log-odds, by MacKay's approximation."""
        return logistic(log_odds / np.sqrt(1 + np.pi / 8 * variances))


def logistic(log_odds: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(-log_odds.clip(min=-700))))


@compiled
def _add_rows(
    starts: Indices,
    columns: Indices,
    values: Floats,
    slopes: Floats,
    curvatures: Floats,
    gradient: Floats,
    information: Floats,
) -> None:
    """An `information` of one column takes the diagonal alone."""
    dense = information.shape[1] > 1
    for row in range(len(slopes)):
        for entry in range(starts[row], starts[row + 1]):
            column, bend = columns[entry], curvatures[row] * values[entry]
            gradient[column] += slopes[row] * values[entry]
            if dense:
                for other in range(starts[row], starts[row + 1]):
                    information[column, columns[other]] += bend * values[other]
            else:
                information[column, 0] += bend * values[entry]
