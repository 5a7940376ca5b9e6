"""Running one of the paper's updates to its fixed point, while watching the likelihood."""

import numpy as np

from rating.games.hypergraph import Floats
from rating.inference.levels import Levels
from rating.inference.objective import Iteration, Objective, Run, Solution, Stop, has_fallen

# GBT's maximum can lie at π = 0. A strength this far below its group's best is held there.
DEPTH = 25.0
_LEAST_DAMPING = 2.0**-20


def iterate(objective: Objective, update: str, stop: Stop) -> Solution:
    """Sweep from π = 1. If a sweep lowers the objective, take it again with half the steps.

    Only a free level is normalised between sweeps, as that changes no chance of winning.
    """
    sweep, levels = objective.likelihood.sweep(update), objective.levels
    theta, damping = np.zeros(objective.size), 1.0
    value = objective.derivatives(theta, dense=False).value
    history: list[Iteration] = []
    converged = False
    while not converged and len(history) < stop.iterations and damping > _LEAST_DAMPING:
        swept = theta.copy()
        sweep(swept, objective.precisions[0], damping)
        if can_reach_zero(objective):
            swept = np.maximum(swept, _floors(levels, swept))
        swept = levels.centred(swept)
        new_value = objective.derivatives(swept, dense=False).value
        if has_fallen(new_value + 1e-10 * abs(value), value):
            damping /= 2
            continue
        history.append(Iteration(new_value, float(np.abs(swept - theta).max())))
        converged = history[-1].change < stop.tolerance * damping
        theta, value = swept, new_value
    return Solution(theta, Run(update, converged, tuple(history)), damping)


def can_reach_zero(objective: Objective) -> bool:
    return objective.prior.width is None and objective.likelihood.peaks_at_zero


def at_zero(objective: Objective, theta: Floats) -> np.ndarray:
    """Which players have π = 0."""
    if not can_reach_zero(objective):
        return np.zeros(objective.players, bool)
    return theta < _floors(objective.levels, theta) + 1


def _floors(levels: Levels, theta: Floats) -> Floats:
    best = np.full(len(levels.stiffness), -np.inf)
    np.maximum.at(best, levels.groups, theta)
    return np.asarray(best[levels.groups] - DEPTH)
