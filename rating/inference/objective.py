"""What the solvers maximise: the log-likelihood, less the penalty of a Gaussian prior."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rating.games.hypergraph import Floats
from rating.inference.levels import Levels
from rating.inference.prior import Prior
from rating.models.likelihood import Derivatives, Likelihood


class Iteration(NamedTuple):
    """The objective after a step or sweep, and the largest change that it made to a strength."""

    objective: float
    change: float


class Stop(NamedTuple):
    """A solver stops at a change under `tolerance`, or else after `iterations`."""

    tolerance: float = 1e-9
    iterations: int = 10_000


class Run(NamedTuple):
    """How a solver fared."""

    solver: str
    converged: bool
    history: tuple[Iteration, ...]


class Solution(NamedTuple):
    theta: Floats
    run: Run
    damping: float = 1.0


@dataclass(frozen=True, eq=False)
class Objective:
    likelihood: Likelihood
    levels: Levels
    prior: Prior

    @classmethod
    def of(cls, likelihood: Likelihood, prior: Prior) -> Objective:
        levels = Levels.of(likelihood.comparisons, all_free=likelihood.ignores_level)
        return cls(likelihood, levels.anchored_by(prior.known.players), prior)

    def with_width(self, width: float) -> Objective:
        return replace(self, prior=replace(self.prior, width=width))

    @property
    def players(self) -> int:
        return self.likelihood.comparisons.players

    @property
    def size(self) -> int:
        return int(self.likelihood.comparisons.stored.shape[1])

    @cached_property
    def means(self) -> Floats:
        return self.prior.means(self.size, self.likelihood.unit)

    @cached_property
    def precisions(self) -> Floats:
        return self.prior.precisions(self.players, self.size, self.likelihood.unit)

    def penalty(self, theta: Floats) -> float:
        return dot(self.precisions, (theta - self.means) ** 2) / 2

    def derivatives(self, theta: Floats, *, dense: bool) -> Derivatives:
        """The value and gradient include the prior. The information is the games' alone."""
        value, gradient, information = self.likelihood.derivatives(theta, dense=dense)
        if self.prior.known:  # Or rounding would push about a level that is only loosely known.
            gradient = self._unanchored.centred(gradient)
        pull = self.precisions * (theta - self.means)
        return Derivatives(value - self.penalty(theta), gradient - pull, information)

    @cached_property
    def _unanchored(self) -> Levels:
        return Levels(self.levels.groups, self.levels.stiffness)

    def invertible(self, information: Floats) -> Floats:
        """The information with the prior's, and stiffened along the levels that are held at 0."""
        diagonal = information.diagonal()
        typical = diagonal.mean() + self.precisions.min() or 1.0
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
