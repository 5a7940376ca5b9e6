"""Estimating one strength for each player, which holds in all their games."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np

from rating.errors import RatingError
from rating.fitting.estimates import Estimates, Gap, Intervals
from rating.fitting.options import FitOptions
from rating.games.hypergraph import Floats, Hypergraph, Integers, Mask
from rating.games.wording import listed
from rating.inference import sweeps
from rating.inference.ascent import DENSE_LIMIT, ascend, maximise
from rating.inference.objective import Objective, Solution
from rating.inference.posterior import Posterior, unshrunk
from rating.inference.prior import Known, Prior
from rating.inference.width import USUAL_WIDTH, choose_width, settle_noise
from rating.models.context import Term, find_terms
from rating.models.formula import Formula

_ROWS_AT_ONCE = 5_000


class FixedEstimates(Estimates):
    def __init__(
        self, formula: Formula, terms: tuple[Term, ...], start: Posterior, solution: Solution
    ) -> None:
        objective, theta = start.objective, solution.theta
        self.terms, self.groups = terms, objective.levels.groups
        self.run, self.width = solution.run, objective.prior.width
        if not formula.margin:
            self.log_likelihood = self.run.history[-1].objective + objective.penalty(theta)
        self._formula, self._at_zero = formula, sweeps.at_zero(objective, theta)
        self._posterior = _posterior(start, theta, self._at_zero)
        scales = np.append(np.ones(objective.players), [term.scale for term in terms])
        self._units = self._posterior.objective.likelihood.unit / scales
        self.values = self._posterior.theta * self._units
        if self._at_zero.any():
            names = sorted(start.games.players[player] for player in np.flatnonzero(self._at_zero))
            self.notes += (
                f"The maximum has π = 0 for {listed(names)}. Their strength is shown "
                f"{sweeps.DEPTH:g} below the best, in place of minus infinity. "
                "A prior avoids this.",
            )
        if (damping := solution.damping) < 1:
            self.notes += (f"A sweep lowered the likelihood, so steps were damped by {damping:g}.",)

    @classmethod
    def of(cls, games: Hypergraph, options: FitOptions) -> FixedEstimates:
        formula, terms = options.formula, find_terms(games, options.context)
        likelihood = formula.likelihood(games, terms)
        if options.prior is None:
            from rating.diagnostics.checking import require_maximum

            require_maximum(games, formula, likelihood, terms)
        width = USUAL_WIDTH if options.prior == "auto" else options.prior and float(options.prior)
        prior = Prior(width, Known.among(games.players, options.known))
        objective = Objective.of(likelihood, prior)
        _require_solver(options, objective)

        start = Posterior(games, objective, objective.means)
        if options.prior == "auto":
            start = choose_width(start)
        if formula.margin and prior.known:
            start = settle_noise(start)
        return cls(formula, terms, start, _solve(start, options))

    @property
    def method(self) -> str:
        return self._posterior.covariance.method

    @cached_property
    def intervals(self) -> Intervals:
        se = np.sqrt(self._posterior.covariance.variances) * self._units
        se[np.flatnonzero(self._at_zero)] = np.inf
        reach = self._posterior.reach * se
        return Intervals(se, self.values - reach, self.values + reach)

    def gap(self, first: int, second: int) -> Gap:
        """The prior's pull is undone, unless it is knowledge of one of the two."""
        if self._at_zero[first] or self._at_zero[second]:
            return Gap(np.inf, -np.inf, np.inf)
        posterior, unit = self._posterior, self._units[0]
        contrast = np.zeros(len(posterior.theta))
        contrast[[first, second]] = 1, -1
        centre = estimate = posterior.theta[first] - posterior.theta[second]
        variance, plain = posterior.covariance.of_contrast(contrast)
        noise = variance = max(variance, 0)
        if self.width and not contrast[posterior.objective.prior.known.players].any():
            centre, noise = map(
                float, unshrunk(*np.array([estimate, variance, plain, 2 * self.width**2]))
            )
        reach = posterior.reach * noise**0.5
        low, high = min(centre - reach, estimate), max(centre + reach, estimate)
        return Gap(variance**0.5 * unit, low * unit, high * unit)

    def errors(self, players: Integers, normals: Floats) -> Floats:
        return np.asarray(self._posterior.covariance.errors(players, normals) * self._units[0])

    def chances(self, games: Hypergraph) -> Floats:
        """A new player is average, and as unsure as any."""
        rated, new = len(self.groups), len(games.players) - len(self.groups)
        posterior = self._posterior
        strengths = posterior.theta[:rated][~self._at_zero]
        results = self._formula.of_results(games, self.terms)
        theta = np.insert(posterior.theta, rated, [strengths.mean()] * new)
        log_odds, rows = results.log_odds(theta)
        variances = np.zeros(len(log_odds))
        if new:
            spread = (self.width or strengths.std()) ** 2
            variances += spread * rows[:, rated : rated + new].power(2).sum(axis=1)
            rows = rows[:, np.r_[:rated, rated + new : rows.shape[1]]]
        for first in range(0, len(variances), _ROWS_AT_ONCE):
            part = slice(first, first + _ROWS_AT_ONCE)
            variances[part] += posterior.covariance.of_rows(rows[part])
        chances = posterior.objective.likelihood.chances(log_odds, variances)
        return results.comparisons.by_duel(chances)


def _require_solver(options: FitOptions, objective: Objective) -> None:
    choices = ["auto"]
    if not sweeps.can_reach_zero(objective):
        choices += ["newton", "lbfgs"] if objective.size <= DENSE_LIMIT else ["lbfgs"]
    if not (options.context or options.margin or options.known):  # The paper has none of these.
        choices += options.formula.model.updates
    if options.solver not in choices:
        raise RatingError(
            f"The solver {options.solver!r} cannot fit {options.model} to these games with these "
            f"options. Choose from {', '.join(choices)}."
        )


def _solve(start: Posterior, options: FitOptions) -> Solution:
    objective, solver, stop = start.objective, options.solver, options.stop
    if solver in ("newton", "lbfgs"):
        return ascend(objective, start.theta, stop, newton=solver == "newton")
    if solver != "auto":
        return sweeps.iterate(objective, solver, stop)
    if sweeps.can_reach_zero(objective):
        return sweeps.iterate(objective, options.formula.model.updates[0], stop)
    return maximise(objective, start.theta, stop)


def _posterior(start: Posterior, theta: Floats, at_zero: Mask) -> Posterior:
    objective = start.objective
    if at_zero.any():  # Centre on the other players alone.
        levels, counts = objective.levels, (~at_zero).astype(np.float64)
        theta = theta - levels.totals(theta * counts) / levels.totals(counts)
        objective = replace(objective, levels=levels.setting_apart(at_zero))
    return Posterior(start.games, objective, theta).calibrated()
