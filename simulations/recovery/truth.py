"""What a fit is scored against: a long run of other deals, and the dial if there is one."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import rating
from simulations.grading.ranking import with_extra_players
from simulations.recovery.estimators import (
    ESTIMATORS,
    GRADED,
    PLAIN,
    Strengths,
    correlations,
    coverage,
)


class LongRun(NamedTuple):
    """What an estimator gives on the reference run, and each strength's own error."""

    strengths: Strengths
    errors: Strengths


@dataclass(frozen=True)
class Truth:
    skill: Strengths
    long_runs: dict[str, LongRun]
    held_out: rating.Hypergraph

    @classmethod
    def of(
        cls,
        reference: rating.Hypergraph,
        held_out: rating.Hypergraph,
        skill: Strengths | None,
        *,
        is_exact: bool,
    ) -> Truth:
        """Without a `skill`, it is plain HBT's. A reference that `is_exact` has no errors."""
        long_runs = {}
        for name, how in ESTIMATORS.items():
            fit = rating.fit(reference, **how)
            long_runs[name] = LongRun(dict(fit.strengths), {} if is_exact else errors_of(fit))
        long_runs[GRADED] = long_runs[PLAIN]
        return cls(skill or long_runs[PLAIN].strengths, long_runs, with_extra_players(held_out))

    def score(self, estimator: str, fit: rating.Fit) -> list[float]:
        """One figure for each of the `METRICS`."""
        return [
            *correlations(fit.strengths, self.skill),
            *correlations(fit.strengths, self.long_runs[PLAIN].strengths),
            coverage(fit, *self.long_runs[estimator]),
            fit.score(self.held_out).log_loss,
        ]

    def score_results(self, games: rating.Hypergraph) -> list[list[float]]:
        """For each estimator that goes by the results alone."""
        return [self.score(name, rating.fit(games, **how)) for name, how in ESTIMATORS.items()]


def errors_of(fit: rating.Fit) -> dict[str, float]:
    """Each player's part of the standard error of a difference, which a doubt of level is not."""
    names = [player.name for player in fit]
    pairs = zip(names, names[1:] + names[:1], strict=True)
    return {name: fit.difference(name, other).se / 2**0.5 for name, other in pairs}
