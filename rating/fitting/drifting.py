"""Estimating strengths that change over time. Those of the ranking are the last day's."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from rating.errors import RatingError, option
from rating.fitting.estimates import Estimates, Gap, Intervals
from rating.fitting.options import FitOptions
from rating.games.hypergraph import Floats, Hypergraph, Integers
from rating.games.preparation import dates_for
from rating.inference import ascent
from rating.inference.drift.doubt import Doubt
from rating.inference.drift.outings import YEAR, Outings
from rating.inference.drift.pace import USUAL_CHANGE, choose_settings
from rating.inference.drift.problem import Point, Problem, maximise
from rating.inference.objective import Objective, Stop
from rating.inference.posterior import Posterior
from rating.inference.prior import Known, Prior
from rating.inference.width import USUAL_WIDTH
from rating.models.context import find_terms

_ROWS_AT_ONCE = 5_000
_LEAST_DESIGN_EFFECT = 0.2


class Outlook(NamedTuple):
    """Some strengths, as `means + rows @ offsets`, plus what no game saw, of variance `unseen`.

    Each has `left` of its walk's offset at the nearest outing.
    """

    means: Floats
    rows: sparse.csr_array
    unseen: Floats
    left: Floats


class DriftingEstimates(Estimates):
    def __init__(self, games: Hypergraph, options: FitOptions) -> None:
        dates = dates_for("drift", games)
        if (dates[1:] < dates[:-1]).any():  # In order of time, the games stay in the cache.
            games = games.select(np.argsort(dates, kind="stable"))
        self._formula, self.terms = options.formula, find_terms(games, options.context)
        width = options.prior if options.prior != "auto" else USUAL_WIDTH
        prior = Prior(width and float(width), Known.among(games.players, options.known))
        objective = Objective.of(self._formula.likelihood(games, self.terms), prior)
        fixed = Posterior(games, objective, objective.means)
        self.levels, self.groups = objective.levels, objective.levels.groups
        self.reach = fixed.reach

        self.point, self.run = maximise(self._start(fixed, options), options.stop)
        self.problem = self.point.problem
        self.width, self.log_likelihood = self.problem.prior.width, self.point.log_likelihood

        count, scales = len(self.problem.outings), [term.scale for term in self.terms]
        self._effects, self._units = slice(count, count + len(scales)), 1 / np.array(scales)
        players = np.arange(len(self.groups))
        self._today = self._outlook(players, np.full(len(players), self.problem.outings.today + 1))
        today = self._today.means + self._today.rows @ self.point.offsets
        # What is taken off each player's strengths, so that today's are centred.
        self.shifts = self.levels.shares * self.levels.totals(today)
        self.values = np.append(today - self.shifts, self.point.theta[self._effects] * self._units)

    def _start(self, fixed: Posterior, options: FitOptions) -> Point:
        outings, by_outing = Outings.of(fixed.games)
        newcomers = outings.newcomers() & options.newcomers
        newcomers[fixed.objective.prior.known.players] = False
        likelihood = self._formula.likelihood(by_outing, self.terms)
        problem = Problem.of(outings, likelihood, newcomers, fixed.objective, _design_effect(fixed))
        if options.drift != "auto":
            problem = replace(problem, drift=float(options.drift or 0))
        elif outings.span:
            problem = replace(problem, drift=USUAL_CHANGE / outings.span**0.5)
        else:
            raise RatingError(
                f"{option('drift', 'auto')} needs games on two days or more, and these are all on "
                "one. Leave the option out."
            )
        if "auto" in (options.drift, options.prior):
            return choose_settings(
                problem, drift=options.drift == "auto", width=options.prior == "auto"
            )
        return Point.start(problem)

    @property
    def method(self) -> str:
        is_adjusted = self.problem.design_effect != 1
        return "perturbation sampling" + (", with a design effect" if is_adjusted else "")

    @cached_property
    def doubt(self) -> Doubt:
        return Doubt(self.point)

    @cached_property
    def intervals(self) -> Intervals:
        variances = self.doubt.variances
        today = variances[self.problem.outings.lasts] * self._today.left**2
        today += self._today.unseen * self.problem.caution**2
        se = np.sqrt(np.append(today, variances[self._effects] * self._units**2))
        return Intervals(se, self.values - self.reach * se, self.values + self.reach * se)

    def gap(self, first: int, second: int) -> Gap:
        contrast = np.subtract(*self._today.rows[[first, second]].toarray())
        variance = contrast @ self.point.solve(contrast, 1e-8)[0]
        se = float(max(variance, 0) + self._today.unseen[[first, second]].sum()) ** 0.5
        estimate = self.values[first] - self.values[second]
        return Gap(se, estimate - self.reach * se, estimate + self.reach * se)

    def errors(self, players: Integers, normals: Floats) -> Floats:
        """As if independent, once what the whole group shares is taken out."""
        drawn = self.doubt.draws[:, self.problem.outings.lasts[players]]
        shared = 0 if self.levels.shares[players[0]] else np.mean(drawn.mean(axis=1) ** 2)
        variances = self.intervals.se[players] ** 2
        return np.asarray(np.sqrt((variances - shared).clip(min=variances / 10))[:, None] * normals)

    def chances(self, games: Hypergraph) -> Floats:
        """On each game's date. One without a date is taken to follow the last that was rated."""
        soon = np.datetime64(self.problem.outings.today + 1, "D")
        dates = np.full(len(games), soon) if games.dates is None else games.dates
        outings, games = Outings.of(replace(games, dates=np.where(np.isnat(dates), soon, dates)))
        results = self._formula.of_results(games, self.terms)
        outlook = self._outlook(outings.players, outings.days)
        effects = sparse.eye_array(len(self.terms), self.problem.size, k=self._effects.start)
        rows = results.comparisons.matrix @ sparse.vstack([outlook.rows, effects], format="csr")
        variances = results.comparisons.incidence.power(2) @ outlook.unseen
        for first in range(0, len(variances), _ROWS_AT_ONCE):
            part = rows[first : first + _ROWS_AT_ONCE]
            used = np.unique(part.indices)
            drawn = part[:, used] @ self.doubt.draws[:, used].T
            variances[first : first + _ROWS_AT_ONCE] += np.mean(drawn**2, axis=1)
        log_odds = results.comparisons.incidence @ outlook.means + rows @ self.point.offsets
        return results.comparisons.by_duel(results.chances(log_odds, variances))

    def _outlook(self, players: Integers, days: Integers) -> Outlook:
        """The strengths of players on days. Those numbered past the fit's are newcomers.

        Only rated games count as experience. Among games to be foretold, how many someone has
        played can give away who won the earlier ones.
        """
        problem, outings = self.problem, self.problem.outings
        is_rated = players < len(self.groups)
        players = np.where(is_rated, players, problem.newcomers.argmax())
        latest = outings.latest(players, days)
        is_later = days > outings.days[latest]
        experience = outings.experience[latest] + outings.played[latest] * is_later
        # The day after the last game still counts as today.
        waits = np.abs(days - (days == outings.today + 1) - outings.days[latest]) / YEAR
        left, unseen = problem.after(waits)
        entries = left * is_rated, latest, np.arange(len(days) + 1)
        walked = sparse.csr_array(entries, (len(days), problem.curve.start))
        parts = sparse.csr_array(problem.parts(players, experience * is_rated))
        return Outlook(
            means=problem.means[latest] * is_rated,
            rows=sparse.hstack([walked, parts], format="csr"),
            unseen=np.where(is_rated, unseen, problem.width**2),
            left=left,
        )


def _design_effect(fixed: Posterior) -> float:
    """How many games in clusters say as much as one independent game, by a rough fixed fit."""
    if not fixed.clusters:
        return 1.0
    theta = ascent.maximise(fixed.objective, fixed.theta, Stop(1e-3)).theta
    scatter = Posterior(fixed.games, fixed.objective, theta).scatter
    assert scatter
    return max(scatter.design_effect, _LEAST_DESIGN_EFFECT)
