"""The numbers behind a fit, by player number: those of a model, or plain win rates."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rating.games.hypergraph import Floats, Hypergraph, Integers
from rating.games.preparation import tally
from rating.inference.levels import Levels
from rating.inference.posterior import Z95, Posterior, unshrunk
from rating.models.comparisons import Comparisons
from rating.models.context import Term
from rating.models.likelihood import Likelihood, logistic

_ROWS_AT_ONCE = 5_000


class Intervals(NamedTuple):
    se: Floats
    low: Floats
    high: Floats


class Gap(NamedTuple):
    se: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class ModelEstimates:
    """`values` holds the strengths, then the effects, each in the unit it is reported in."""

    model: type[Likelihood]
    posterior: Posterior
    terms: tuple[Term, ...]
    groups: Integers
    at_zero: np.ndarray

    @cached_property
    def _units(self) -> Floats:
        scales = np.append(np.ones(len(self.groups)), [term.scale for term in self.terms])
        return self.posterior.objective.likelihood.unit / scales

    @cached_property
    def values(self) -> Floats:
        return self.posterior.theta * self._units

    @property
    def method(self) -> str:
        return self.posterior.covariance.method

    @cached_property
    def intervals(self) -> Intervals:
        se = np.sqrt(self.posterior.covariance.variances) * self._units
        se[np.flatnonzero(self.at_zero)] = np.inf
        reach = self.posterior.reach * se
        return Intervals(se, self.values - reach, self.values + reach)

    def gap(self, first: int, second: int) -> Gap:
        if self.at_zero[first] or self.at_zero[second]:
            return Gap(np.inf, -np.inf, np.inf)
        posterior, unit = self.posterior, self._units[0]
        contrast = np.zeros(len(posterior.theta))
        contrast[[first, second]] = 1, -1
        centre = estimate = posterior.theta[first] - posterior.theta[second]
        variance, plain = posterior.covariance.of_contrast(contrast)
        noise = variance = max(variance, 0)
        if width := posterior.objective.width:
            centre, noise = map(
                float, unshrunk(*np.array([estimate, variance, plain, 2 * width**2]))
            )
        reach = posterior.reach * noise**0.5
        low, high = min(centre - reach, estimate), max(centre + reach, estimate)
        return Gap(variance**0.5 * unit, low * unit, high * unit)

    def errors(self, players: Integers, normals: Floats) -> Floats:
        return np.asarray(self.posterior.covariance.errors(players, normals) * self._units[0])

    def chances(self, games: Hypergraph) -> Floats:
        """For each duel. Players numbered past the fit's are new: average, and as unsure as any."""
        known, new = len(self.groups), len(games.players) - len(self.groups)
        theta, objective = self.posterior.theta, self.posterior.objective
        strengths = theta[:known][~self.at_zero]
        likelihood = self.model.of(games, self.terms)
        log_odds, rows = likelihood.log_odds(np.insert(theta, known, [strengths.mean()] * new))
        variances = np.zeros(len(log_odds))
        if new:
            spread = (objective.width or strengths.std()) ** 2
            variances += spread * rows[:, known : known + new].power(2).sum(axis=1)
            rows = rows[:, np.r_[:known, known + new : rows.shape[1]]]
        for first in range(0, len(variances), _ROWS_AT_ONCE):
            part = slice(first, first + _ROWS_AT_ONCE)
            variances[part] += self.posterior.covariance.of_rows(rows[part])
        return _by_duel(likelihood.comparisons, objective.likelihood.chances(log_odds, variances))


class WinRates:
    """Wins over games, with Wilson's interval. It takes no account of partners or clusters."""

    method = "Wilson score"
    terms: tuple[Term, ...] = ()

    def __init__(self, games: Hypergraph) -> None:
        self._games = games
        self._played, self._won = tally(games)
        self.values = self._won / self._played.clip(min=1e-300)
        padded = self._played + Z95**2
        centre = (self._won + Z95**2 / 2) / padded
        se = np.sqrt(self._won * (1 - self.values).clip(min=0) + Z95**2 / 4) / padded
        low = np.clip(centre - Z95 * se, 0, self.values)
        self.intervals = Intervals(se, low, np.clip(centre + Z95 * se, self.values, 1))

    @cached_property
    def groups(self) -> Integers:
        return Levels.of(Comparisons.of_sides(self._games), all_free=True).groups

    def gap(self, first: int, second: int) -> Gap:
        estimate = self.values[first] - self.values[second]
        se = float(np.hypot(*self.intervals.se[[first, second]]))
        return Gap(se, estimate - Z95 * se, estimate + Z95 * se)

    def errors(self, players: Integers, normals: Floats) -> Floats:
        return np.asarray(self.intervals.se[players, None] * normals)

    def chances(self, games: Hypergraph) -> Floats:
        """From the mean log-odds of each side's rates, after one made-up win and loss each."""
        log_odds = np.log((self._won + 1) / (self._played - self._won + 1))
        log_odds = np.pad(log_odds, (0, len(games.players) - len(log_odds)))
        rows = Comparisons.of_players(games)
        return logistic(_by_duel(rows, rows.matrix @ log_odds))


def _by_duel(rows: Comparisons, by_row: Floats) -> Floats:
    """The mean over each duel's rows."""
    if rows.origins is None:
        return by_row
    return np.bincount(rows.origins, by_row) / np.bincount(rows.origins)
