"""The ratings on trial, and how one fit is scored against the truth."""

from collections.abc import Mapping
from itertools import combinations
from math import hypot
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

import rating
from rating.inference.posterior import Z95

PLAIN = "hbt"
ADJUSTED = "hbt+luck+margin+mean"
GRADED = "hbt+grades"  # The ranking of `whist grade`.
# The options of `rating.fit`.
ESTIMATORS: dict[str, dict[str, Any]] = {
    "winrate": {"model": "winrate"},
    "bt": {"model": "bt"},
    "gbt": {"model": "gbt"},
    PLAIN: {},
    "hbt+contract": {"context": ["contract"]},
    "hbt+contract+luck": {"context": ["contract", "luck"]},
    "hbt+contract+luck+margin": {"context": ["contract", "luck"], "margin": True},
    ADJUSTED: {"context": ["luck"], "margin": True, "team": "mean"},
}

Strengths = Mapping[str, float]


class Correlations(NamedTuple):
    pearson: float
    spearman: float
    kendall: float


def correlations(inferred: Strengths, truth: Strengths) -> Correlations:
    """A player without a game counts as average, and a fit that tells nobody apart scores 0."""
    average = np.mean(list(inferred.values()))
    ours = np.array([inferred.get(name, average) for name in truth])
    theirs = np.array(list(truth.values()))
    if not np.ptp(ours):
        return Correlations(0.0, 0.0, 0.0)
    return Correlations(
        float(np.corrcoef(ours, theirs)[0, 1]),
        float(np.corrcoef(stats.rankdata([ours, theirs], axis=1))[0, 1]),
        float(stats.kendalltau(ours, theirs, method="asymptotic").statistic),
    )


def coverage(fit: rating.Fit, truth: Strengths, errors: Strengths | None = None) -> float:
    """The share of pairs of players whose true difference lies in its 95% interval.

    Where the truth is itself measured, its standard `errors` widen the interval as they should.
    """
    covered = []
    for one, other in combinations(fit.players, 2):
        if one.group == other.group:
            gap, true = fit.difference(one.name, other.name), truth[one.name] - truth[other.name]
            reach = (gap.high - gap.low) / 2
            blur = Z95 * hypot(errors[one.name], errors[other.name]) if errors else 0.0
            extra = hypot(reach, blur) - reach if reach < np.inf else 0.0
            covered.append(gap.low - extra <= true <= gap.high + extra)
    return float(np.mean(covered))
