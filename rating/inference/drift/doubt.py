"""The uncertainty of a drifting fit, by Rao-Blackwellised perturbation sampling.

An error drawn from the posterior has two independent parts: what a player's own games leave open,
whose variance the smoother gives exactly, and the rest, which comes from the doubt about everyone
else. Only the rest is estimated from the draws.
"""

from dataclasses import replace

import numpy as np

from rating.games.hypergraph import Floats
from rating.inference.drift import walks
from rating.inference.drift.outings import Outings
from rating.inference.drift.problem import Point
from rating.inference.levels import Levels

# Small fits take more draws, since there the rest is the larger part.
_MOST_DRAWS, _FEWEST_DRAWS, _BUDGET = 64, 16, 500_000
_TOLERANCE = 0.02


class Field:
    """The mean of a group's walks on each day. Off its ends, a walk counts as standing still."""

    def __init__(self, outings: Outings, levels: Levels) -> None:
        self._outings, self._levels = outings, levels
        groups, days = levels.groups[outings.players], outings.days - outings.days.min()
        keys, self._slots = np.unique(groups * (days.max() + 1) + days, return_inverse=True)
        self._slot_groups = keys // (days.max() + 1)
        self._openings = self._slot_groups.searchsorted(self._slot_groups)
        self.sizes = np.bincount(levels.groups)

    def __call__(self, values: Floats) -> Floats:
        """For each outing, the mean on its day."""
        firsts, moves = self._outings.firsts, np.diff(values, prepend=0)
        moves[firsts] = 0
        by_slot = np.bincount(self._slots, moves)
        moved = by_slot.cumsum()
        totals = moved - (moved - by_slot)[self._openings]
        totals += np.bincount(self._levels.groups, values[firsts])[self._slot_groups]
        return np.asarray(totals / self.sizes[self._slot_groups])[self._slots]


class Doubt:
    """`draws` holds errors of all the parameters, a row a draw.

    `variances` are those of the strength at each outing, and then of each effect. Where the level
    is free, a strength is measured from the field of its day. `change_variances` are those of each
    player's last strength less their first, always measured so.
    """

    def __init__(self, point: Point) -> None:
        problem, outings, levels = point.problem, point.problem.outings, point.problem.levels
        count, firsts, lasts = len(outings), outings.firsts, outings.lasts
        parts = problem.parts(outings.players, outings.experience)
        field, shares = Field(outings, levels), levels.shares[outings.players]
        random = np.random.default_rng(0)
        draws = int(np.clip(_BUDGET // problem.size, _FEWEST_DRAWS, _MOST_DRAWS))

        self.draws = np.empty((draws, problem.size), np.float32)
        squares, changes = np.zeros(problem.curve.start), np.zeros(len(firsts))
        for draw in self.draws:
            own, rest = _draw(point, random)
            draw[:] = error = own + rest
            level, curve = field(error[:count]), np.einsum("ij,j", parts, error[problem.curve])
            rest[:count] += curve
            changes += (rest[lasts] - rest[firsts] - level[lasts] + level[firsts]) ** 2
            level += (levels.shares * levels.totals(curve[lasts]))[outings.players]
            rest[:count] -= level * (shares > 0)
            squares += rest[: len(squares)] ** 2

        smoother = point.local.smoother
        own = smoother.variances[: len(squares)].copy()
        links = np.multiply.reduceat(np.where(smoother.gains, smoother.gains, 1)[:count], firsts)
        own_changes = own[firsts] + (1 - 2 * links) * own[lasts]
        # A player is part of the field, so measuring from it takes away some of their own doubt.
        own[:count] *= 1 - 2 * shares
        own_changes *= 1 - 2 / field.sizes[levels.groups]
        self.variances = (own + squares / draws).clip(min=0)
        if problem.drift_doubt:
            shift = _shift_with_drift(point) * problem.drift_doubt
            shift[:count] += np.einsum("ij,j", parts, shift[problem.curve])
            wary = replace(problem, drift=problem.drift * problem.caution).walks
            extra = walks.smoother(wary, smoother.information).variances - smoother.variances
            extra[:count] *= 1 - shares
            self.variances += (shift**2 + extra)[: len(own)]
        self.change_variances = (own_changes + changes / draws).clip(min=0)


def _draw(point: Point, random: np.random.Generator) -> tuple[Floats, Floats]:
    """An error's two parts. They sum to A⁻¹ r, for noise r whose variance is the precision A."""
    problem, smoother = point.problem, point.local.smoother
    _, jacobian, _, curvatures = point.expansion
    from_prior = walks.draw(problem.walks, _signs(random, problem.size))
    from_games = (np.sqrt(curvatures) * _signs(random, len(curvatures))) @ jacobian
    own = from_prior + walks.smooth(smoother, from_games - smoother.information * from_prior)
    rest, _ = point.solve(-walks.coupling(problem.rows, curvatures, smoother, own), _TOLERANCE)
    return own, rest


def _shift_with_drift(point: Point) -> Floats:
    """The derivative of the fitted parameters by the logarithm of the drift."""
    prior = point.problem.walks
    from_starts = np.divide(
        point.offsets, prior.steps, np.zeros(len(prior.steps)), where=prior.is_first
    )
    return point.solve(2 * (point.pull - from_starts), _TOLERANCE)[0]


def _signs(random: np.random.Generator, count: int) -> Floats:
    return 2.0 * random.integers(2, size=count, dtype=bool) - 1
