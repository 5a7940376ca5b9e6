"""What the solvers maximise: the log-likelihood, less the penalty of a Gaussian prior."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rating.games.hypergraph import Floats
from rating.inference.levels import Levels
from rating.models.likelihood import Derivatives, Likelihood

# Context effects are few and can be large. Their prior only keeps a rare category finite.
EFFECT_WIDTH = 3.0


class Iteration(NamedTuple):
    """The objective after a step or sweep, and the largest change that it made to a strength."""

    objective: float
    change: float


class Stop(NamedTuple):
    """A solver stops at a change under `tolerance`, or else after `iterations`."""

    tolerance: float = 1e-9
    iterations: int = 10_000


class Solution(NamedTuple):
    theta: Floats
    solver: str
    converged: bool
    history: tuple[Iteration, ...]
    damping: float = 1.0


@dataclass(frozen=True, eq=False)
class Objective:
    """`width` is the prior's standard deviation for a strength, or `None` for no prior."""

    likelihood: Likelihood
    levels: Levels
    width: float | None

    @classmethod
    def of(cls, likelihood: Likelihood, width: float | None) -> Objective:
        levels = Levels.of(likelihood.comparisons, all_free=likelihood.ignores_level)
        return cls(likelihood, levels, width)

    @property
    def players(self) -> int:
        return self.likelihood.comparisons.players

    @property
    def size(self) -> int:
        return int(self.likelihood.comparisons.stored.shape[1])

    @cached_property
    def precisions(self) -> Floats:
        if self.width is None:
            return np.zeros(self.size)
        return np.where(np.arange(self.size) < self.players, self.width, EFFECT_WIDTH) ** -2.0

    def derivatives(self, theta: Floats, *, dense: bool) -> Derivatives:
        """The value and gradient include the prior. The information is the games' alone."""
        value, gradient, information = self.likelihood.derivatives(theta, dense=dense)
        pull = self.precisions * theta
        return Derivatives(value - dot(pull, theta) / 2, gradient - pull, information)

    def invertible(self, information: Floats) -> Floats:
        """The information with the prior's, and stiffened along the levels that are held at 0."""
        diagonal = information.diagonal()
        typical = diagonal.mean() + self.precisions[0] or 1.0
        # The last term keeps a direction that nothing bends from stopping the solver.
        ridge = np.diag(self.precisions + 1e-13 * diagonal + 1e-30 * typical)
        return np.asarray(information + ridge + typical * self.projector)

    @cached_property
    def projector(self) -> Floats:
        return self.levels.projector(self.size)


def dot(first: Floats, second: Floats) -> float:
    """Not by BLAS, whose idle threads would spin on the cores that our own need."""
    return float(np.einsum("i,i", first, second))


def has_fallen(new: float, old: float) -> bool:
    """Whether the objective dropped by more than rounding can explain."""
    return not new >= old - 1e-12 * abs(old)
