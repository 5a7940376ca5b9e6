"""The games and the prior of a drifting fit, and Newton's method for its most likely strengths."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from rating.games.hypergraph import Floats, Mask
from rating.inference.drift import walks
from rating.inference.drift.learning import PART_WIDTH, curve_parts
from rating.inference.drift.outings import Outings
from rating.inference.levels import Levels
from rating.inference.objective import Iteration, Objective, Run, Stop, dot, has_fallen
from rating.inference.prior import Prior
from rating.models.comparisons import arrays
from rating.models.likelihood import Expansion, Likelihood

_LONGEST_STEP = 4.0
# Each of Newton's steps is solved for only this exactly, since the next makes up for it.
_STEP_TOLERANCE = 0.03


@dataclass(frozen=True, eq=False)
class Problem:
    """Its parameters are each outing's place on its walk, the context effects, then the curve.

    A strength is its walk's value plus, for the `newcomers`, the learning curve. `prior` holds for
    the start of a walk, and `drift` is the standard deviation of its change in a year. The games
    count for 1 / `design_effect` of their weight.
    """

    outings: Outings
    likelihood: Likelihood
    rows: walks.Rows
    levels: Levels
    newcomers: Mask
    effects: int
    design_effect: float
    prior: Prior
    drift: float = 0.0
    # For the bands: a chosen drift may be off by this share, and is taken `caution` times over.
    drift_doubt: float = 0.0
    caution: float = 1.0
    # The rate, by the year, at which a walk is drawn back to its prior mean.
    fading: float = 0.0
    # Under 1, the log-likelihood is averaged over doubt about the log-odds, by MacKay's rule. The
    # settings are chosen so, since at the mode sparse games would seem to show no drift.
    sharpness: float = 1.0

    @classmethod
    def of(
        cls,
        outings: Outings,
        likelihood: Likelihood,
        newcomers: Mask,
        fixed: Objective,
        design_effect: float,
    ) -> Problem:
        """From the likelihood of the games between outings, and the objective of a fixed fit."""
        rows = likelihood.comparisons
        effects = rows.stored.shape[1] - len(outings)
        curve = np.empty((len(rows.weights), 0))
        if newcomers.any():
            parts = curve_parts(outings.experience) * newcomers[outings.players, None]
            curve = rows.incidence @ parts
            likelihood = type(likelihood)(rows.with_columns(sparse.csr_array(curve)))
        split = walks.Rows(arrays(rows.matrix), np.ascontiguousarray(curve.T))
        return cls(
            outings, likelihood, split, fixed.levels, newcomers, effects, design_effect, fixed.prior
        )

    def parts(self, players: np.ndarray, experience: Floats) -> Floats:
        """How much of each fitted part of the curve these players have, after so many games."""
        if not self.newcomers.any():
            return np.empty((len(players), 0))
        return np.asarray(curve_parts(experience) * self.newcomers[players, None])

    @property
    def size(self) -> int:
        return int(self.likelihood.comparisons.stored.shape[1])

    @property
    def width(self) -> float:
        assert self.prior.width
        return self.prior.width

    @cached_property
    def freedom(self) -> Floats:
        """Each player's degree of freedom, less their share in that of their group's level."""
        groups, looseness = self.levels.groups, (1 - self.levels.stiffness).clip(min=0)
        return np.asarray(1 - (looseness / np.bincount(groups).clip(min=2))[groups])

    @property
    def curve(self) -> slice:
        """Where the curve's parts are among the parameters. It is empty without newcomers."""
        return slice(len(self.outings) + self.effects, self.size)

    @cached_property
    def means(self) -> Floats:
        by_player = self.prior.means(len(self.newcomers))
        return np.pad(by_player[self.outings.players], (0, self.size - len(self.outings)))

    def after(self, years: Floats) -> tuple[Floats, Floats]:
        """The share of a walk's offset that is left after so long, and the variance added."""
        if not self.fading:
            return np.ones(len(years)), self.drift**2 * years
        left = np.exp(-self.fading * years)
        return left, self.drift**2 * (1 - left**2) / (2 * self.fading)

    @cached_property
    def walks(self) -> walks.Walks:
        outings, players = self.outings, len(self.newcomers)
        starts = np.append(outings.firsts, np.arange(len(outings), self.size))
        is_first, (links, steps) = np.zeros(self.size, bool), np.zeros((2, self.size))
        links[: len(outings)], steps[: len(outings)] = self.after(outings.waits)
        links[starts] = 0
        is_first[starts], steps[starts] = True, 1 / self.prior.precisions(players, len(starts))
        steps[self.curve] = PART_WIDTH**2
        return walks.Walks(is_first, links, steps)


class Point:
    """Parameters, as their `offsets` from the prior's means, with the prior's `pull` Q offsets."""

    def __init__(self, problem: Problem, offsets: Floats, pull: Floats) -> None:
        self.problem, self.offsets, self.pull = problem, offsets, pull
        self.theta = problem.means + offsets
        share, sharpness = 1 / problem.design_effect, problem.sharpness
        value, jacobian, slopes, curvatures = problem.likelihood.expand(sharpness * self.theta)
        self.log_likelihood = value
        self.expansion = Expansion(
            share / sharpness * value, jacobian, share * slopes, share * sharpness * curvatures
        )
        self.value = self.expansion.value - dot(offsets, pull) / 2

    @classmethod
    def start(cls, problem: Problem) -> Point:
        return cls(problem, np.zeros(problem.size), np.zeros(problem.size))

    @cached_property
    def local(self) -> Local:
        _, gradient, information = self.expansion.derivatives(dense=False)
        return Local(gradient, walks.smoother(self.problem.walks, information))

    def solve(self, target: Floats, tolerance: float) -> tuple[Floats, Floats]:
        """The posterior's covariance times `target`, and Q times that."""
        rows, curvatures = self.problem.rows, self.expansion.curvatures
        return walks.solve(rows, curvatures, self.local.smoother, target, tolerance)

    def under(self, problem: Problem) -> Point:
        """A start near this point, for the same games under another prior."""
        information = self.local.smoother.information
        target = self.pull + information * self.offsets
        offsets = walks.smooth(walks.smoother(problem.walks, information), target)
        return Point(problem, offsets, target - information * offsets)


class Local(NamedTuple):
    """The gradient of the log-likelihood at a point, and the smoother for its information."""

    gradient: Floats
    smoother: walks.Smoother


def maximise(here: Point, stop: Stop) -> tuple[Point, Run]:
    history: list[Iteration] = []
    converged = False
    while not converged and len(history) < stop.iterations:
        step, pull = here.solve(here.local.gradient - here.pull, _STEP_TOLERANCE)
        length = float(np.abs(step).max())
        if not np.isfinite(length):
            history.append(Iteration(here.value, np.inf))
            break
        share = _LONGEST_STEP / max(length, _LONGEST_STEP)
        while True:
            there = Point(here.problem, here.offsets + share * step, here.pull + share * pull)
            if not has_fallen(there.value, here.value) or share * length < stop.tolerance:
                break
            share /= 2
        here, converged = there, length < stop.tolerance
        history.append(Iteration(here.value, share * length))
    return here, Run("newton", converged, tuple(history))
