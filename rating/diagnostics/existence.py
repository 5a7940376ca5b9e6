"""Whether a finite maximum exists: it does unless some direction d has Xd ≥ 0 and Xd ≠ 0."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from rating.diagnostics.uniqueness import weighted_solve
from rating.games.hypergraph import Floats
from rating.inference.ascent import maximise
from rating.inference.objective import Objective, Stop
from rating.inference.prior import Prior
from rating.models.comparisons import Comparisons
from rating.models.hbt import HypergraphBradleyTerry

_SECONDS = 5
_ROWS_SOLVED_QUICKLY = 2_000


def runaway_direction(rows: Comparisons) -> Floats | None:
    """Such a d, or zeros if there is none. `None` if the linear programme runs out of time."""
    matrix = rows.matrix
    if (direction := one_sided(matrix)).any():
        return direction
    correction = _balancing_correction(rows)
    if correction is not None and (matrix @ correction).max() < 0.9:
        return direction
    if correction is not None and matrix.shape[0] > _ROWS_SOLVED_QUICKLY:
        # The columns that the correction moves make a much smaller programme, and any d is proof.
        (columns,) = np.nonzero(np.abs(correction - np.median(correction)) > 0.1)
        part = matrix[:, columns]
        found = _solve_programme(part[np.diff(part.indptr) > 0]) if len(columns) else None
        if found is not None and found.any():
            direction[columns] = found
            return direction
    return _solve_programme(matrix)


def one_sided(matrix: sparse.csr_array) -> Floats:
    """+1 for each column that was never on the losing side, and -1 if never on the winning one."""
    won, lost = np.zeros((2, matrix.shape[1]))
    won[matrix.indices[matrix.data > 0]] = 1
    lost[matrix.indices[matrix.data < 0]] = 1
    return np.asarray(won - lost)


def _balancing_correction(rows: Comparisons) -> Floats | None:
    """An e that, if Xe < 1, rules out every d without a programme.

    By Stiemke's lemma, it is enough to find y > 0 with Xᵀy = 0. The chances of an upset under a
    wide prior nearly are such a y, and with XᵀYX e = Xᵀy, y · (1 − Xe) is one exactly.
    """
    unweighted = replace(rows, duels=replace(rows.duels, weights=np.ones(len(rows.duels.games))))
    likelihood = HypergraphBradleyTerry(unweighted)
    objective = Objective.of(likelihood, Prior(10.0))
    theta = maximise(objective, np.zeros(objective.size), Stop(1e-3, 200)).theta
    upsets = likelihood.expand(theta).slopes.clip(min=1e-6)
    return weighted_solve(rows.matrix, upsets, rows.matrix.T @ upsets)


def _solve_programme(matrix: sparse.csr_array) -> Floats | None:
    """Find every row that some d helps, then the d of least size that helps them all."""
    from scipy.optimize import linprog

    rows, size = matrix.shape
    options = {"time_limit": _SECONDS}
    # Maximise Σ t, where 0 ≤ t ≤ 1 and t ≤ Xd.
    helped = linprog(
        np.append(np.zeros(size), -np.ones(rows)),
        A_ub=sparse.hstack([-matrix, sparse.eye_array(rows)]),
        b_ub=np.zeros(rows),
        bounds=np.repeat([[-np.inf, np.inf], [0, 1]], [size, rows], axis=0),
        options=options,
    )
    if not helped.success:
        return None
    gains = helped.x[size:].round()
    if not gains.any():
        return np.zeros(size)
    # Minimise Σ |d|, as d = up − down, where Xd ≥ t.
    least = linprog(np.ones(2 * size), sparse.hstack([-matrix, matrix]), -gains, options=options)
    direction = least.x[:size] - least.x[size:] if least.success else helped.x[:size]
    return np.asarray(direction.round(9))
