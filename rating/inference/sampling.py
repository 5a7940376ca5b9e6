"""The uncertainty of a fit too large to invert, by Rao-Blackwellised perturbation sampling.

With A the information and prior, noise r of covariance A gives x = A⁻¹r of covariance A⁻¹. Most of
x_i is r_i / A_ii, whose variance is known, so the samples only have to estimate the rest.
"""

import warnings
from functools import partial

import numpy as np
from scipy import sparse

from rating.errors import RatingWarning
from rating.games.hypergraph import Floats, Integers
from rating.inference.clusters import Scatter
from rating.inference.objective import Objective
from rating.kernel.jit import compiled, in_parts
from rating.models.comparisons import arrays
from rating.models.likelihood import Expansion

_MOST_ITERATIONS = 2_000
# Samples go through the games four at a time, which is as quick as one.
_LANES, _BATCHES = 4, 8
# Where the first batch finds that the rest adds less than this to a variance, it is enough.
_SLIGHT_ON_AVERAGE, _SLIGHT_AT_MOST = 0.02, 0.25


def own_variances(objective: Objective, diagonal: Floats) -> Floats:
    """The known part of each variance, given the diagonal of the games' information."""
    precisions = objective.precisions
    own = np.maximum(diagonal + precisions, 1e-30)
    shares = np.pad(objective.levels.shares, (0, objective.size - objective.players))
    return np.asarray((1 - 2 * shares + shares * precisions / own) / own)


class SampledCovariance:
    def __init__(self, objective: Objective, expansion: Expansion, scatter: Scatter | None) -> None:
        self._objective, self._curvatures = objective, expansion.curvatures
        self._jacobian = arrays(expansion.jacobian)
        self._diagonal = expansion.derivatives(dense=False).information
        self._design_effect = scatter.design_effect if scatter else 1.0
        self.method = "perturbation sampling" + (", with a design effect" if scatter else "")

        precisions, known = objective.precisions, own_variances(objective, self._diagonal)
        own, random = np.maximum(self._diagonal + precisions, 1e-30), np.random.default_rng(0)
        batches, rests = [], []
        for _ in range(_BATCHES):
            noise = self._noise(random)
            batches.append(self._solve(noise, tolerance=1e-3))
            rests.append(np.mean((batches[-1] - noise / own[:, None]) ** 2, axis=1))
            added = rests[0] * own
            if added.mean() < _SLIGHT_ON_AVERAGE and added.max() < _SLIGHT_AT_MOST:
                break
        self._samples = np.hstack(batches)
        self._is_nearly_diagonal = len(batches) == 1
        self.plain_variances = (known + np.mean(rests, axis=0)).clip(min=0)
        from_prior = (precisions * self.plain_variances).clip(max=1)
        self.variances = self.plain_variances * (
            from_prior + (1 - from_prior) * self._design_effect
        )

    def of_contrast(self, contrast: Floats) -> tuple[float, float]:
        solved = self._solve(np.outer(contrast, np.eye(_LANES)[0]), tolerance=1e-10)[:, 0]
        plain, from_prior = float(contrast @ solved), float(self._objective.precisions @ solved**2)
        return from_prior + (plain - from_prior) * self._design_effect, plain

    def of_rows(self, rows: sparse.csr_array) -> Floats:
        if self._is_nearly_diagonal:
            return np.asarray(rows.power(2) @ self.variances)
        return np.asarray(np.mean((rows @ self._samples) ** 2, axis=1) * self._design_effect)

    def errors(self, players: Integers, normals: Floats) -> Floats:
        """Among so many players, correlations hardly move a rank."""
        return np.asarray(np.sqrt(self.variances[players])[:, None] * normals)

    def _noise(self, random: np.random.Generator) -> Floats:
        objective = self._objective
        words = random.integers(2**_LANES, size=len(self._curvatures), dtype=np.uint8)
        noise = random.choice([-1.0, 1.0], (objective.size, _LANES))
        noise *= np.sqrt(objective.precisions)[:, None]
        _add_noise(*self._jacobian, self._curvatures, words, noise)
        return np.stack([objective.levels.centred(column) for column in noise.T], axis=1)

    def _solve(self, targets: Floats, tolerance: float) -> Floats:
        """A⁻¹ targets by conjugate gradients, with all columns in each pass over the games."""
        from scipy.sparse.linalg import LinearOperator, cg

        precisions, levels = self._objective.precisions, self._objective.levels

        def times(flat: Floats) -> Floats:
            block = flat.reshape(targets.shape)
            part = partial(_information_times, *self._jacobian, self._curvatures, block)
            return sum(in_parts(part, len(self._curvatures)), precisions[:, None] * block).ravel()

        def precondition(flat: Floats) -> Floats:
            solve = partial(levels.rough_solve, self._diagonal, precisions)
            return np.stack([solve(each) for each in flat.reshape(targets.shape).T], 1).ravel()

        shape = (targets.size, targets.size)
        matrix, rough = (LinearOperator(shape, each, dtype=float) for each in (times, precondition))
        solved, unfinished = cg(
            matrix, targets.ravel(), rtol=tolerance, maxiter=_MOST_ITERATIONS, M=rough
        )
        if unfinished:
            warnings.warn(
                "The standard errors did not settle, and may be too small. Use a narrower prior.",
                RatingWarning,
                stacklevel=2,
            )
        return np.asarray(solved.reshape(targets.shape))


@compiled
def _add_noise(
    starts: Integers,
    columns: Integers,
    values: Floats,
    curvatures: Floats,
    words: Integers,
    noise: Floats,
) -> None:
    """Add Jᵀ √curvatures · signs, where each bit of a row's word is its sign in one sample."""
    for row in range(len(curvatures)):
        size, word = curvatures[row] ** 0.5, np.int64(words[row])
        entry, end = starts[row], starts[row + 1]
        while entry < end:
            column, push = columns[entry], values[entry] * size
            for lane in range(_LANES):
                noise[column, lane] += push * (2 * (word >> lane & 1) - 1)
            entry += np.uint32(1)


@compiled
def _information_times(
    starts: Integers,
    columns: Integers,
    values: Floats,
    curvatures: Floats,
    block: Floats,
    first: int,
    last: int,
) -> Floats:
    product, one = np.zeros(block.shape), np.uint32(1)
    for row in range(np.uint64(first), np.uint64(last)):
        # The lanes are spelt out, so that their sums stay in registers.
        a = b = c = d = 0.0
        entry, end = starts[row], starts[row + one]
        while entry < end:
            column, value = columns[entry], values[entry]
            a, b = a + value * block[column, 0], b + value * block[column, 1]
            c, d = c + value * block[column, 2], d + value * block[column, 3]
            entry += one
        entry = starts[row]
        while entry < end:
            column, value = columns[entry], values[entry] * curvatures[row]
            product[column, 0] += value * a
            product[column, 1] += value * b
            product[column, 2] += value * c
            product[column, 3] += value * d
            entry += one
    return product
