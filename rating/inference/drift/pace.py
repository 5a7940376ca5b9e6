"""Choosing from the games how fast strengths drift, and how far apart they start.

Given everyone else's strengths, a player's games say something nearly Gaussian about each of their
outings. The evidence for a pace is then exact and quick along each walk. Fitting and choosing
take turns until both settle.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev

from rating.games.hypergraph import Floats
from rating.inference.drift import walks
from rating.inference.drift.problem import Point, Problem, maximise
from rating.inference.objective import Stop
from rating.inference.width import likely_width
from rating.models.comparisons import arrays

# Before any game, strengths are as likely fixed as not. If not, their typical change over all the
# records is half-Cauchy, with this median.
USUAL_CHANGE = 0.3
_LOG_CHANGES = np.linspace(np.log(0.005), np.log(20), 800)
_DEGREE = 23
# Too slow a drift costs the bands more than too fast a one, so they take this quantile.
_WARINESS = 0.85
# The rates of fading that are tried, over the whole of the records.
_FADINGS = np.array([0.5, 1, 2, 4, 8])
# Twenty times as likely.
_CLEAR_EVIDENCE = 3.0
_ROUGHLY = Stop(tolerance=0.3)
_MOST_ROUNDS = 30
_SETTLED = 0.02
_MOST_DOUBT = 8.0


class Sightings(NamedTuple):
    """What the games say of each parameter's offset x: exp(target · x − information · x² / 2).

    `sharpness` is the `Problem`'s that suits the doubt left in a game's log-odds.
    """

    information: Floats
    targets: Floats
    sharpness: float


class Pace(NamedTuple):
    """`drift` is the posterior's root mean square, which allows that strengths may be fixed.

    The rest take it that they are not: `wary_drift` is on the high side of what is then plausible,
    `doubt` is the error of `drift`, and `log_evidence` is that for the games.
    """

    drift: float
    wary_drift: float
    doubt: float
    log_evidence: float


def choose_settings(problem: Problem, *, drift: bool, width: bool) -> Point:
    """Choose those asked for. The result is near enough to start the final fit from."""
    point = _settle(Point.start(problem), drift=drift, width=width)
    if drift and (fading := _with_fading(point)):
        point = _settle(point.under(fading), drift=drift, width=width)
    return point.under(replace(point.problem, sharpness=1.0))


def is_drift_clear(point: Point) -> bool:
    """Whether the games are much likelier with this drift than with none."""
    problem, seen = point.problem, _sightings(point)
    (still,) = _evidence(replace(problem, fading=0.0), seen, np.zeros(1))
    return bool(_evidence(problem, seen, np.ones(1))[0] - still > _CLEAR_EVIDENCE)


def _settle(point: Point, *, drift: bool, width: bool) -> Point:
    problem = point.problem
    steps, boost = np.zeros(2), np.ones(2)
    for _ in range(_MOST_ROUNDS):
        point = maximise(point, _ROUGHLY)[0]
        seen = _sightings(point)
        before, wanted = problem, np.zeros(2)
        if drift:
            pace = _likely_pace(problem, seen)
            wanted[0] = np.log(pace.drift / problem.drift)
            problem = replace(
                problem, caution=pace.wary_drift / pace.drift, drift_doubt=pace.doubt / pace.drift
            )
        if width:
            wanted[1] = np.log(_likely_width(problem, seen) / problem.width)
        # Close in after overshooting, and speed up while creeping.
        is_creeping = np.abs(boost * wanted) > np.abs(steps) / 2
        boost *= np.where(wanted * steps < 0, 0.5, np.where(is_creeping & (steps != 0), 1.5, 1))
        steps = (boost * wanted).clip(-1, 1)
        new_drift, new_width = (np.exp(steps) * [problem.drift, problem.width]).tolist()
        prior = replace(problem.prior, width=new_width)
        problem = replace(problem, prior=prior, drift=new_drift, sharpness=seen.sharpness)
        point = point.under(problem)
        if max(*np.abs(steps), abs(problem.sharpness - before.sharpness)) < _SETTLED:
            break
    return point


def _with_fading(point: Point) -> Problem | None:
    """The problem with walks that are drawn back, if the games clearly call for that."""
    problem, seen = point.problem, _sightings(maximise(point, _ROUGHLY)[0])
    best, bar = None, _likely_pace(problem, seen).log_evidence + _CLEAR_EVIDENCE
    for fading in _FADINGS / problem.outings.span:
        pace = _likely_pace(replace(problem, fading=float(fading)), seen)
        if pace.log_evidence > bar:
            best, bar = replace(problem, fading=float(fading), drift=pace.drift), pace.log_evidence
        elif best:
            break
    return best


def _sightings(point: Point) -> Sightings:
    problem, curvatures = point.problem, point.expansion.curvatures
    rows, variances = arrays(point.expansion.jacobian), point.local.smoother.variances
    information = walks.discounted_information(rows, curvatures, variances)
    variances = walks.smoother(problem.walks, information).variances
    information = walks.discounted_information(rows, curvatures, variances)
    doubt = float((information * variances).sum() / max(curvatures.sum(), 1e-12))
    # Among few players, each is seen only against the rest, which hides a part of every move.
    freedom = np.ones(problem.size)
    freedom[: len(problem.outings)] = problem.freedom[problem.outings.players]
    information /= freedom
    targets = (information * point.offsets + point.pull) / np.sqrt(freedom)
    return Sightings(information, targets, (1 + np.pi / 8 * min(doubt, _MOST_DOUBT)) ** -0.5)


def _evidence(problem: Problem, seen: Sightings, times: Floats) -> Floats:
    """For drifts of so many times the problem's."""
    by_walks = walks.evidence(problem.walks, seen.information, seen.targets, times**2)
    return np.asarray(by_walks * problem.freedom.mean())


def _likely_pace(problem: Problem, seen: Sightings) -> Pace:
    root_span, changes = problem.outings.span**0.5, np.exp(_LOG_CHANGES)
    # The evidence is smooth in the logarithm, so a few values give all the others.
    evidence = Chebyshev.interpolate(
        lambda logs: _evidence(problem, seen, np.exp(logs) / root_span / problem.drift),
        _DEGREE,
        _LOG_CHANGES[[0, -1]],
    )(_LOG_CHANGES)
    weights = changes / (USUAL_CHANGE**2 + changes**2)
    chances = np.exp(evidence - evidence.max()) * weights / weights.sum()
    moving, still = chances.sum(), np.exp(evidence[0] - evidence.max())
    drifts = changes / root_span
    drift = ((drifts**2 * chances).sum() / (moving + still)) ** 0.5
    wary = max(drifts[chances.cumsum().searchsorted(_WARINESS * moving)], drift)
    doubt = np.average((drifts - drift) ** 2, weights=chances) ** 0.5
    return Pace(*map(float, (drift, wary, doubt, evidence.max() + np.log(moving))))


def _likely_width(problem: Problem, seen: Sightings) -> float:
    firsts, known = problem.outings.firsts, problem.prior.known.players
    precisions, pulls = (
        each[firsts] for each in walks.hindsight(problem.walks, seen.information, seen.targets)
    )
    precisions[known] += 1 / problem.walks.steps[firsts[known]]
    (told,) = np.nonzero(precisions > 1e-12)
    starts = problem.means[firsts[told]] + pulls[told] / precisions[told]
    freedom = problem.freedom[told]
    return likely_width(starts * np.sqrt(freedom), freedom / precisions[told], freedom)
