"""The uncertainty of a fit too large to invert, by Rao-Blackwellised perturbation sampling.

With A the information and prior, noise r of covariance A gives x = A⁻¹r of covariance A⁻¹. Most of
x_i is r_i / A_ii, whose variance is known, so the samples only have to estimate the rest.
"""

import warnings
from functools import partial

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg

from rating.errors import RatingWarning
from rating.games.hypergraph import Floats, Integers
from rating.inference.clusters import Scatter
from rating.inference.objective import Objective
from rating.kernel.jit import compiled, in_parts
from rating.models.comparisons import arrays
from rating.models.likelihood import Expansion

_MOST_ITERATIONS = 2_000


class SampledCovariance:
    def __init__(
        self, objective: Objective, expansion: Expansion, scatter: Scatter | None, samples: int
    ) -> None:
        """Up to 32 samples: one for each bit of a random word."""
        self._objective, self._curvatures = objective, expansion.curvatures
        self._jacobian = arrays(expansion.jacobian)
        self._diagonal = expansion.derivatives(dense=False).information
        self._design_effect = scatter.design_effect if scatter else 1.0
        self.method = "perturbation sampling" + (", with a design effect" if scatter else "")

        noise = self._noise(samples)
        self._samples = self._solve(noise, tolerance=1e-3)
        precisions = objective.precisions
        own = np.maximum(self._diagonal + precisions, 1e-30)
        rest = np.mean((self._samples - noise / own[:, None]) ** 2, axis=1)
        shares = np.pad(objective.levels.shares, (0, objective.size - objective.players))
        known = (1 - 2 * shares + shares * precisions / own) / own
        self.plain_variances = (known + rest).clip(min=0)
        from_prior = (precisions * self.plain_variances).clip(max=1)
        self.variances = self.plain_variances * (
            from_prior + (1 - from_prior) * self._design_effect
        )

    def of_contrast(self, contrast: Floats) -> tuple[float, float]:
        solved = self._solve(contrast[:, None], tolerance=1e-10)[:, 0]
        plain, from_prior = float(contrast @ solved), float(self._objective.precisions @ solved**2)
        return from_prior + (plain - from_prior) * self._design_effect, plain

    def of_rows(self, rows: sparse.csr_array) -> Floats:
        return np.asarray(np.mean((rows @ self._samples) ** 2, axis=1) * self._design_effect)

    def errors(self, players: Integers, normals: Floats) -> Floats:
        """Among so many players, correlations hardly move a rank."""
        return np.asarray(np.sqrt(self.variances[players])[:, None] * normals)

    def _noise(self, samples: int) -> Floats:
        objective, random = self._objective, np.random.default_rng(0)
        words = random.integers(2**32, size=len(self._curvatures), dtype=np.uint32)
        noise = random.choice([-1.0, 1.0], (objective.size, samples))
        noise *= np.sqrt(objective.precisions)[:, None]
        _add_noise(*self._jacobian, self._curvatures, words, noise)
        return np.stack([objective.levels.centred(column) for column in noise.T], axis=1)

    def _solve(self, targets: Floats, tolerance: float) -> Floats:
        """A⁻¹ targets by conjugate gradients, with all columns in each pass over the games."""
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
    pushes = np.empty(noise.shape[1])
    for row in range(len(curvatures)):
        size, word = curvatures[row] ** 0.5, words[row]
        for sample in range(len(pushes)):
            pushes[sample] = size * (2 * (word >> sample & 1) - 1)
        for entry in range(starts[row], starts[row + 1]):
            column, value = columns[entry], values[entry]
            for sample in range(len(pushes)):
                noise[column, sample] += value * pushes[sample]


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
    product, along = np.zeros(block.shape), np.zeros(block.shape[1])
    for row in range(first, last):
        along[:] = 0
        for entry in range(starts[row], starts[row + 1]):
            column, value = columns[entry], values[entry]
            for sample in range(len(along)):
                along[sample] += value * block[column, sample]
        for entry in range(starts[row], starts[row + 1]):
            column, value = columns[entry], values[entry] * curvatures[row]
            for sample in range(len(along)):
                product[column, sample] += value * along[sample]
    return product
