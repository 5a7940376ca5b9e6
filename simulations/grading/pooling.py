"""Empirical Bayes: what a whole field of players says about each one of them.

Each player has a true value, and a noisy measure of it. Guides are other figures that should go
with the value: value = level + slopes · guides + scatter. The field shows the level, the slopes and
the size of the scatter, so a guide that proves poor soon counts for nothing. This is the model of
Fay and Herriot (1979), with doubt about the guides, and with a scatter that has long tails: a guide
can be right about a whole field, and far out for one player in it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# The logarithm of the field's scatter, less that of the one expected, follows Student's t on each
# side of 0. Too small a scatter makes intervals lie, so the lower side is kept short.
_STEPS, _FREEDOM, _DOUBT_BELOW = np.linspace(-2, 4, 19), 4, 0.35
# One player's scatter, as a multiple of the field's, and the share of players who have it.
_TAILS, _TAIL_SHARES = np.array([[1, 4, 16], [0.98, 0.0195, 0.0005]])[..., None, None]
_ROUNDS = 3


class Beliefs(NamedTuple):
    """A normal distribution for each player."""

    means: Floats
    variances: Floats

    def plus(self, other: Beliefs) -> Beliefs:
        """The sum of two independent values."""
        return Beliefs(self.means + other.means, self.variances + other.variances)

    def before(self, measured: Beliefs, widest: float) -> Beliefs:
        """The prior from which `measured`, at any level, leads to these beliefs.

        It is no wider than `widest`, nor further off: it alone decides what a measure leaves open.
        """
        variances = 1 / np.maximum(1 / self.variances - 1 / measured.variances, widest**-2)
        gaps = self.means - measured.means
        gaps -= np.average(gaps, weights=1 / measured.variances)
        pulls = (gaps * variances / measured.variances).clip(-widest, widest)
        return Beliefs(self.means + pulls, variances)


class Guide(NamedTuple):
    """A figure for each player, the `slope` expected of it, and the `doubt` of that slope."""

    figures: Beliefs
    slope: float
    doubt: float


def pooled(measured: Beliefs, scatter: Floats, *guides: Guide, doubt: float = 0.4) -> Beliefs:
    """Each player's value less the field's level.

    `scatter` is that expected for each player, and `doubt` says how much larger it may be, in logs.
    """
    players = len(measured.means)
    expected = sum((guide.slope * guide.figures.means for guide in guides), np.zeros(players))
    design = np.reshape([each.doubt * each.figures.means for each in guides], (-1, players)).T
    vagueness = sum((each.slope**2 + each.doubt**2) * each.figures.variances for each in guides)

    # By tail, size of scatter and player. Whoever seems to be in a tail then pulls less on the fit.
    spreads = measured.variances + vagueness + (scatter * np.exp(_STEPS[:, None]) * _TAILS) ** 2
    of_tails = _TAIL_SHARES
    for _ in range(_ROUNDS):
        weights = (of_tails / spreads).sum(axis=0)
        misses, doubts, costs = _regression(measured.means - expected, design, weights)
        fits = np.log(_TAIL_SHARES) - (np.log(spreads) + misses**2 / spreads) / 2
        of_players = np.logaddexp.reduce(fits)
        of_tails = np.exp(fits - of_players)

    steps = _STEPS / np.where(_STEPS > 0, doubt, _DOUBT_BELOW)
    costs += (_FREEDOM + 1) * np.log1p(steps**2 / _FREEDOM)
    of_sizes = of_players.sum(axis=1) - costs / 2
    chances = of_tails * np.exp(of_sizes - np.logaddexp.reduce(of_sizes))[:, None]

    leans = measured.variances / spreads  # On the guides rather than the measure.
    values = _centred(measured.means[:, None], weights)[..., 0]
    means, variances = values - leans * misses, (1 - leans) * measured.variances + leans**2 * doubts
    mean = (chances * means).sum(axis=(0, 1))
    return Beliefs(mean, (chances * (variances + (means - mean) ** 2)).sum(axis=(0, 1)))


def _regression(values: Floats, design: Floats, weights: Floats) -> tuple[Floats, Floats, Floats]:
    """For each row of `weights`, a fit with a free level and standard normal coefficients.

    Returns the residuals, the variances of the fitted values, and what the level and the
    coefficients add to the deviance.
    """
    targets, designs = _centred(values[:, None], weights)[..., 0], _centred(design, weights)
    precisions = np.eye(design.shape[1]) + np.einsum("sp,spi,spj->sij", weights, designs, designs)
    covariances = np.linalg.inv(precisions)
    coefficients = np.einsum("sij,spj,sp->si", covariances, designs, weights * targets)
    return (
        targets - np.einsum("spi,si->sp", designs, coefficients),
        np.einsum("spi,sij,spj->sp", designs, covariances, designs),
        (coefficients**2).sum(axis=1) + np.log(np.linalg.det(precisions) * weights.sum(axis=1)),
    )


def _centred(columns: Floats, weights: Floats) -> Floats:
    return np.asarray(columns - (weights @ columns / weights.sum(axis=1, keepdims=True))[:, None])
