"""Gaussian random walks seen through games: solving with them, and the evidence for their pace.

All walks lie end to end in flat arrays, and an effect is a walk of one point. Q is their prior
precision, J the Jacobian of the rows' log-odds, and W the rows' curvatures. Q is never formed, so a
step of variance 0 does no harm.
"""

import math
from typing import NamedTuple

import numpy as np

from rating.games.hypergraph import Floats, Mask
from rating.kernel.jit import compiled, vectorised
from rating.models.comparisons import Matrix

_MOST_ITERATIONS = 2_000


class Walks(NamedTuple):
    """The prior: a point is `links` times the one before, plus noise of the variance `steps`."""

    is_first: Mask
    links: Floats
    steps: Floats


class Rows(NamedTuple):
    """J, split for speed: its last columns have few zeros, and are kept as lines of `dense`."""

    sparse: Matrix
    dense: Floats


class Smoother(NamedTuple):
    """A Kalman smoother for (Q + diag(`information`))⁻¹: each walk as if all others were known.

    Going forward, a point keeps `carried` of the mean before it, and has the variance `filtered`.
    Going back, it keeps `held` of its mean, takes `gains` of the next, and ends with `variances`.
    """

    information: Floats
    carried: Floats
    filtered: Floats
    held: Floats
    gains: Floats
    variances: Floats


@compiled
def smoother(walks: Walks, information: Floats) -> Smoother:
    size = len(information)
    carried, filtered, held, gains = np.empty(size), np.empty(size), np.ones(size), np.zeros(size)
    variance = 0.0
    for point in range(size):
        link, step = walks.links[point], walks.steps[point]
        predicted = link * link * variance + step
        if point:
            held[point - 1], gains[point - 1] = step / predicted, link * variance / predicted
        kept = 1 / (1 + information[point] * predicted)
        carried[point] = link * kept
        filtered[point] = variance = predicted * kept
    variances = filtered.copy()
    for point in range(size - 2, -1, -1):
        variances[point] = held[point] * filtered[point] + gains[point] ** 2 * variances[point + 1]
    return Smoother(information, carried, filtered, held, gains, variances)


@compiled
def smooth(by: Smoother, target: Floats) -> Floats:
    """(Q + diag(information))⁻¹ target."""
    _, carried, filtered, held, gains, _ = by
    result, mean = np.empty(len(target)), 0.0
    for point in range(len(target)):
        result[point] = mean = carried[point] * mean + filtered[point] * target[point]
    for point in range(len(target) - 1, -1, -1):
        result[point] = mean = held[point] * result[point] + gains[point] * mean
    return result


@vectorised
def coupling(rows: Rows, curvatures: Floats, by: Smoother, vector: Floats) -> Floats:
    """(JᵀWJ − its diagonal) vector: the part of the information that the smoother leaves out."""
    (starts, columns, values), dense = rows
    product, alongs = np.empty(len(vector)), np.zeros(len(curvatures))
    for point in range(len(vector)):
        product[point] = -by.information[point] * vector[point]
    first_dense, one = len(vector) - len(dense), np.uint32(1)
    for column in range(len(dense)):
        size, line = vector[first_dense + column], dense[column]
        for row in range(len(alongs)):
            alongs[row] += size * line[row]
    for row in range(np.uint64(len(alongs))):
        along, entry, end = alongs[row], starts[row], starts[row + one]
        # Loops by `while`, which LLVM does not try to vectorise for a handful of entries.
        while entry < end:
            along += values[entry] * vector[columns[entry]]
            entry += one
        along, entry = along * curvatures[row], starts[row]
        alongs[row] = along
        while entry < end:
            product[columns[entry]] += along * values[entry]
            entry += one
    for column in range(len(dense)):
        product[first_dense + column] += _dot(dense[column], alongs)
    return product


@vectorised
def _dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for place in range(len(first)):
        total += first[place] * second[place]
    return total


@compiled
def solve(
    rows: Rows, curvatures: Floats, by: Smoother, target: Floats, tolerance: float
) -> tuple[Floats, Floats]:
    """x = (Q + JᵀWJ)⁻¹ target and Q x, by conjugate gradients around the smoother."""
    size = len(target)
    solution, pull, residual = np.zeros(size), np.zeros(size), target.copy()
    direction, unsmoothed = smooth(by, residual), residual.copy()
    left = _dot(residual, direction)
    enough = tolerance**2 * left
    for _ in range(_MOST_ITERATIONS):
        if not left > enough:
            break
        coupled = coupling(rows, curvatures, by, direction)
        length = left / (_dot(direction, unsmoothed) + _dot(direction, coupled))
        for point in range(size):
            solution[point] += length * direction[point]
            pull[point] += length * (unsmoothed[point] - by.information[point] * direction[point])
            residual[point] -= length * (unsmoothed[point] + coupled[point])
        smoothed = smooth(by, residual)
        before, left = left, _dot(residual, smoothed)
        share = left / before
        for point in range(size):
            direction[point] = smoothed[point] + share * direction[point]
            unsmoothed[point] = residual[point] + share * unsmoothed[point]
    return solution, pull


@compiled
def discounted_information(rows: Matrix, curvatures: Floats, variances: Floats) -> Floats:
    """The diagonal of JᵀWJ, with each row counting less for the doubt about its other players."""
    starts, columns, values = rows
    information = np.zeros(len(variances))
    for row in range(len(curvatures)):
        doubt = 0.0
        for entry in range(starts[row], starts[row + 1]):
            doubt += values[entry] ** 2 * variances[columns[entry]]
        for entry in range(starts[row], starts[row + 1]):
            column, square = columns[entry], values[entry] ** 2
            others = doubt - square * variances[column]
            information[column] += square * curvatures[row] / (1 + curvatures[row] * others)
    return information


@vectorised
def evidence(walks: Walks, information: Floats, targets: Floats, scales: Floats) -> Floats:
    """log ∫ prior · exp(targets · x − information · x² / 2), for each of some rising `scales`.

    A scale multiplies the variance of every step but a walk's first.
    """
    total, products = np.zeros(len(scales)), np.ones(len(scales))
    precisions, pulls = np.zeros(len(scales)), np.zeros(len(scales))
    for point in range(len(targets) - 1, -1, -1):
        link, seen, target = walks.links[point], information[point], targets[point]
        start = walks.steps[point] if walks.is_first[point] else 0.0
        stride = walks.steps[point] - start
        for scale in range(len(scales)):
            step, pull = start + scales[scale] * stride, pulls[scale] + target
            precision = precisions[scale] + seen
            kept = 1 / (1 + precision * step)
            total[scale] += pull * pull * step * kept
            products[scale] *= kept
            precisions[scale], pulls[scale] = link * link * precision * kept, link * pull * kept
        if point == 0 or products[-1] < 1e-200:  # One logarithm serves many points.
            for scale in range(len(scales)):
                total[scale] += math.log(products[scale])
                products[scale] = 1.0
    return total / 2


@compiled
def hindsight(walks: Walks, information: Floats, targets: Floats) -> tuple[Floats, Floats]:
    """For each point, the information and target of itself and the rest of its walk together."""
    precisions, pulls = information.copy(), targets.copy()
    for point in range(len(information) - 1, 0, -1):
        passed = walks.links[point] / (1 + precisions[point] * walks.steps[point])
        precisions[point - 1] += passed * walks.links[point] * precisions[point]
        pulls[point - 1] += passed * pulls[point]
    return precisions, pulls


@compiled
def draw(walks: Walks, noise: Floats) -> Floats:
    """A draw from the prior, given noise of variance 1."""
    path, place = np.empty(len(noise)), 0.0
    for point in range(len(noise)):
        place = walks.links[point] * place + math.sqrt(walks.steps[point]) * noise[point]
        path[point] = place
    return path
