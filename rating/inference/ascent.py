"""The default solvers: Newton's method for few players, and preconditioned L-BFGS for many."""

from collections import deque
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from rating.games.hypergraph import Floats
from rating.inference.objective import Iteration, Objective, Run, Solution, Stop, dot, has_fallen

# The most parameters for which a square matrix is ever formed.
DENSE_LIMIT = 1_500
_NEWTON_IS_FASTER = 150
_LBFGS_PATIENCE = 300
_MEMORY = 10
_LONGEST_STEP = 4.0


def maximise(objective: Objective, start: Floats, stop: Stop) -> Solution:
    """By whichever solver should be faster."""
    if objective.size <= _NEWTON_IS_FASTER:
        return ascend(objective, start, stop, newton=True)
    if objective.size > DENSE_LIMIT or stop.iterations <= _LBFGS_PATIENCE:
        return ascend(objective, start, stop, newton=False)
    first = ascend(objective, start, stop._replace(iterations=_LBFGS_PATIENCE), newton=False)
    if first.run.converged:
        return first
    # Long chains of players, each of whom only met the next, are what slows L-BFGS down.
    rest = stop._replace(iterations=stop.iterations - len(first.run.history))
    second = ascend(objective, first.theta, rest, newton=True)
    history = first.run.history + second.run.history
    return Solution(second.theta, second.run._replace(history=history))


def ascend(objective: Objective, start: Floats, stop: Stop, *, newton: bool) -> Solution:
    """Step uphill, halving any step that would lower the objective.

    Past steps correct the information where it is not the Hessian: when only its diagonal is
    known, or when the model is not concave.
    """
    is_exact = newton and objective.likelihood.is_concave
    past: deque[tuple[Floats, Floats]] = deque(maxlen=0 if is_exact else _MEMORY)
    theta, here = start, objective.derivatives(start, dense=newton)
    history: list[Iteration] = []
    converged = False
    while not converged and len(history) < stop.iterations:
        solve: Callable[[Floats], Floats]
        if newton:
            solve = partial(np.linalg.solve, objective.invertible(here.information))
        else:
            solve = partial(objective.levels.rough_solve, here.information, objective.precisions)
        step = objective.levels.centred(_corrected(solve, here.gradient, past))
        length = float(np.abs(step).max())
        if not np.isfinite(length):
            history.append(Iteration(here.value, np.inf))
            break
        converged = length < stop.tolerance
        if not converged:
            step *= min(1, _LONGEST_STEP / length)
            there = objective.derivatives(theta + step, dense=newton)
            while has_fallen(there.value, here.value) and np.abs(step).max() > 1e-15:
                step /= 2
                there = objective.derivatives(theta + step, dense=newton)
            if dot(step, bend := here.gradient - there.gradient) > 0:
                past.append((step, bend))
            else:
                past.clear()
            here = there
        theta = theta + step
        history.append(Iteration(here.value, float(np.abs(step).max())))
    return Solution(theta, Run("newton" if newton else "lbfgs", converged, tuple(history)))


def _corrected(
    solve: Callable[[Floats], Floats], gradient: Floats, past: Sequence[tuple[Floats, Floats]]
) -> Floats:
    """The two-loop recursion of L-BFGS, around an approximate solve."""
    shares = []
    for step, bend in reversed(past):
        shares.append(dot(step, gradient) / dot(step, bend))
        gradient = gradient - shares[-1] * bend
    direction = solve(gradient)
    for step, bend in past:
        direction += (shares.pop() - dot(bend, direction) / dot(step, bend)) * step
    return direction
