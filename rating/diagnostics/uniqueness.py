"""Whether the maximum is unique: strengths can move along the null space of X unnoticed."""

import numpy as np
from scipy import sparse

from rating.games.hypergraph import Floats, Integers
from rating.inference.ascent import DENSE_LIMIT
from rating.models.comparisons import Comparisons
from rating.models.likelihood import Expansion

_MOST_ITERATIONS = 3_000


def inseparable(matrix: sparse.csr_array) -> list[Integers]:
    """Sets of equal columns: players who were always on the same side."""
    # Whole numbers of this size add up exactly, and two different sums almost never agree.
    marks = np.random.default_rng(0).integers(2**26, size=(matrix.shape[0], 2)).astype(float)
    prints = matrix.T @ marks
    _, labels, counts = np.unique(prints, axis=0, return_inverse=True, return_counts=True)
    labels = labels.ravel()  # NumPy 2.0.0 alone gives it two dimensions.
    (twins,) = np.nonzero((counts[labels] > 1) & prints.any(axis=1))
    return sets_of(labels[twins], twins)


def undetermined(rows: Comparisons, groups: Integers) -> Integers | None:
    """The columns that the games do not fix, given each group's level. `None` if unsettled.

    A random vector of the null space moves two players alike just when their difference is fixed.
    The largest set that moves alike stands for its group, and the rest are undetermined.
    """
    if rows.is_pairwise:  # Each game fixes a difference.
        return np.empty(0, int)
    matrix = rows.matrix
    probe = np.random.default_rng(0).standard_normal(matrix.shape[1])
    seen = weighted_solve(matrix, np.ones(matrix.shape[0]), matrix.T @ (matrix @ probe))
    if seen is None:
        return None
    drift, players = probe - seen, len(groups)
    loose = np.abs(drift) > 1e-6
    for members in sets_of(groups, np.arange(players)):
        members = members[np.argsort(drift[members])]
        alike = np.cumsum(np.diff(drift[members], prepend=-np.inf) > 1e-6)
        sizes = np.bincount(alike)
        is_clear = (sizes == sizes.max()).sum() == 1
        loose[members] = alike != sizes.argmax() if is_clear else True
    return np.flatnonzero(loose)


def sets_of(labels: np.ndarray, items: np.ndarray) -> list[Integers]:
    """The items, split by label."""
    order = np.argsort(labels, kind="stable")
    return np.split(items[order], np.flatnonzero(np.diff(labels[order])) + 1) if len(items) else []


def weighted_solve(matrix: sparse.csr_array, weights: Floats, target: Floats) -> Floats | None:
    """A solution of XᵀWX e = target, singular or not. `None` if conjugate gradients stall."""
    size = matrix.shape[1]
    rows = Expansion(0, matrix, weights, weights)
    if size <= DENSE_LIMIT:
        inverse = np.linalg.pinv(rows.derivatives(dense=True).information, 1e-12, hermitian=True)
        return np.asarray(inverse @ target)

    from scipy.sparse.linalg import LinearOperator, cg

    gram = LinearOperator((size, size), lambda e: matrix.T @ (weights * (matrix @ e)), dtype=float)
    diagonal = rows.derivatives(dense=False).information
    rough = sparse.diags_array(1 / np.where(diagonal > 0, diagonal, 1))
    floor = 1e-14 * np.linalg.norm(diagonal)
    solution, stalled = cg(gram, target, rtol=1e-12, atol=floor, maxiter=_MOST_ITERATIONS, M=rough)
    return None if stalled else np.asarray(solution)
