"""Choosing the prior's width from the games: empirical Bayes, with a weak prior on the width."""

import numpy as np

from rating.games.hypergraph import Floats
from rating.inference.ascent import maximise
from rating.inference.objective import Stop
from rating.inference.posterior import Posterior, unshrunk
from rating.models.margin import Margins

# Before any game, the width is log-normal: about 0.7, and 19 times in 20 between 0.1 and 5.
USUAL_WIDTH = 0.7
_WIDTHS = np.geomspace(0.005, 50, 200)
_STRIDE = 10
_ROUGHLY = Stop(tolerance=1e-2)
_MOST_ROUNDS = 30
# `_blur` is of first order, and no guide past this variance of log-odds.
_MOST_DOUBT = 2.0


def choose_width(start: Posterior) -> Posterior:
    """Fit, see how far apart the games alone put the players, and repeat with that width.

    The result has the chosen width, and strengths near enough to start the final fit from.
    """
    games, objective, theta, width = start.games, start.objective, start.theta, USUAL_WIDTH
    design_effect, step, pace = None, 0.0, 1.0
    for _ in range(_MOST_ROUNDS):
        objective = objective.with_width(width)
        theta = maximise(objective, theta, _ROUGHLY).theta
        posterior = Posterior(games, objective, theta).calibrated()
        objective, theta = posterior.objective, posterior.theta
        if design_effect is None:
            design_effect = posterior.scatter.design_effect if posterior.scatter else 1.0

        # A level that is held at 0 takes one degree of freedom from its group.
        freedom = 1 - objective.levels.shares
        (players,) = np.nonzero(freedom)
        plain = posterior.plain_variances[players]
        values, noise = unshrunk(theta[players], plain, plain, width**2 * freedom[players])
        blur = _blur(posterior)
        values, noise = blur * values, blur * design_effect * noise
        # This width did not shrink the known players, who show the field's spread as they stand.
        is_known = np.isin(players, objective.prior.known.players)
        values, noise = np.where(is_known, theta[players], values), np.where(is_known, plain, noise)
        wanted = np.log(likely_width(values, noise, freedom[players]) / width)
        if wanted * step < 0:  # It overshot, as GBT's can, so close in.
            pace /= 2
        step = pace * float(wanted)
        width *= float(np.exp(step))
        if abs(step) < 0.02:
            break
    return Posterior(games, objective.with_width(width), theta)


def settle_noise(start: Posterior) -> Posterior:
    """With a margin model's noise near its final value, which sets how much the known counts."""
    for _ in range(_MOST_ROUNDS):
        theta = maximise(start.objective, start.theta, _ROUGHLY).theta
        before, start = start, Posterior(start.games, start.objective, theta).calibrated()
        if abs(start.objective.likelihood.unit / before.objective.likelihood.unit - 1) < 1e-3:
            break
    return start


def _blur(posterior: Posterior) -> float:
    """By what factor the curvature at the mode overstates its mean over the posterior.

    Doubt about a game's log-odds flattens the logistic curve, so the same results call for larger
    strengths. Left out, this makes the prior too narrow when each player has few games.
    """
    if isinstance(posterior.objective.likelihood, Margins):
        return 1.0
    doubt = max(posterior.parameters_used, 0) / max(posterior.total_curvature, 1e-12)
    return float(np.sqrt(1 + min(doubt, _MOST_DOUBT) / 2))


def likely_width(values: Floats, noise: Floats, freedom: Floats) -> float:
    """The root mean square of the width, given `values` ~ Normal(0, freedom · width² + noise).

    The most likely width is often 0 among equal players. This average never is.
    """
    known = np.isfinite(noise)
    values, noise, freedom = values[known, None], noise[known, None], freedom[known, None]

    def evidence(widths: Floats) -> Floats:
        total = -(np.log(widths / USUAL_WIDTH) ** 2) / 2
        for first in range(0, len(values), 2_000):
            part = slice(first, first + 2_000)
            spread = freedom[part] * widths**2 + noise[part]
            total -= (freedom[part] * (np.log(spread) + values[part] ** 2 / spread)).sum(axis=0) / 2
        return np.asarray(total)

    # A coarse look finds the stretch of widths that has any weight at all.
    coarse = evidence(_WIDTHS[::_STRIDE])
    (likely,) = np.nonzero(coarse > coarse.max() - 40)
    widths = _WIDTHS[max(likely[0] - 1, 0) * _STRIDE : (likely[-1] + 1) * _STRIDE]
    fine = evidence(widths)
    return float(np.sqrt(np.average(widths**2, weights=np.exp(fine - fine.max()))))
