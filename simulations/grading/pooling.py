"""Empirical Bayes: what a whole field of players says about each one of them.

Each player has a true value, and a noisy measure of it. A guide is some other figure that should go
with the value: value = level + slope · guide + scatter. The field shows the level, the slope and
the size of the scatter, so a guide that proves poor soon counts for nothing. This is the model of
Fay and Herriot (1979), with doubt about the guide too.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_DOUBT_OF_LEVEL = 10.0
_STEPS = np.linspace(-4, 6, 61)  # The logarithm of the scatter, in its standard deviations.


class Beliefs(NamedTuple):
    """A normal distribution for each player."""

    means: Floats
    variances: Floats

    def plus(self, other: Beliefs) -> Beliefs:
        """The sum of two independent values."""
        return Beliefs(self.means + other.means, self.variances + other.variances)

    def updated(self, measured: Beliefs) -> Beliefs:
        """After an independent measure of the same values."""
        trust = self.variances / (self.variances + measured.variances)
        means = self.means + trust * (measured.means - self.means)
        return Beliefs(means, (1 - trust) * self.variances)


class Link(NamedTuple):
    """What is expected of a guide before the field is seen. The scatter is log-normal."""

    scatter: float
    slope: float = 0.0
    doubt_of_slope: float = 1.0
    doubt_of_scatter: float = 0.7


def foretold(measured: Beliefs, link: Link, guide: Beliefs | None = None) -> Beliefs:
    """What each player's guide says of their value, less the field's average."""
    zeros = np.zeros(len(measured.means))
    hints, doubts = guide or (zeros, zeros)
    hints = hints - hints.mean()
    design = np.column_stack([zeros + _DOUBT_OF_LEVEL, hints * link.doubt_of_slope])
    surprises = measured.means - link.slope * hints

    # For each size of scatter, a regression whose two coefficients are standard normal beforehand.
    scatters = link.scatter * np.exp(link.doubt_of_scatter * _STEPS)
    weights = 1 / (measured.variances + link.slope**2 * doubts + scatters[:, None] ** 2)
    covariances = np.linalg.inv(np.eye(2) + np.einsum("sp,pi,pj->sij", weights, design, design))
    pulls = (weights * surprises) @ design
    coefficients = np.einsum("sij,sj->si", covariances, pulls)
    misfits = weights @ surprises**2 - (pulls * coefficients).sum(axis=1)
    fits = np.log(weights).sum(axis=1) + np.log(np.linalg.det(covariances)) - misfits - _STEPS**2
    chances = np.exp((fits - fits.max()) / 2)
    chances /= chances.sum()

    slopes = link.slope + link.doubt_of_slope * coefficients[:, 1]
    slope = chances @ slopes
    doubt = chances @ (link.doubt_of_slope**2 * covariances[:, 1, 1] + (slopes - slope) ** 2)
    return Beliefs(slope * hints, slope**2 * doubts + doubt * hints**2 + chances @ scatters**2)


def pooled(measured: Beliefs, link: Link, guide: Beliefs | None = None) -> Beliefs:
    """Each player's value less the field's average, from their guide and their measure."""
    expected = foretold(measured, link, guide)
    weights = 1 / (measured.variances + expected.variances)
    level = np.average(measured.means - expected.means, weights=weights)
    return expected.updated(Beliefs(measured.means - level, measured.variances))
