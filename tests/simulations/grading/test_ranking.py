import numpy as np
import pytest
from scipy import stats

import rating
from simulations.grading.mark_book import MarkBook
from simulations.grading.marks import MARK
from simulations.grading.pooling import Beliefs, Link, foretold, pooled
from simulations.grading.ranking import graded_fit
from simulations.recovery.estimators import coverage

PLAYERS = 12
NAMES = [f"p{number}" for number in range(PLAYERS)]


def simulated(strengths, wins, deals, seed):
    """Games by HBT itself, a third of them one against three, and marks whose means are `wins`."""
    random = np.random.default_rng(seed)
    tables, games = random.random((deals, PLAYERS)).argsort()[:, :4], []
    for number, table in enumerate(tables):
        sides = np.split(table, [2 if number % 3 else 1])
        lead = strengths[sides[0]].sum() - strengths[sides[1]].sum()
        sides = sides if random.logistic() < lead else sides[::-1]
        games.append(rating.Game(tuple(tuple(NAMES[each] for each in side) for side in sides)))
    graph, marks = rating.Hypergraph.from_games(games), np.zeros(4 * deals, MARK)
    marks["share"], marks["wins"][:, 0] = 1, random.normal(wins[tables.ravel()], 0.18)
    numbers = np.array([graph.players.index(name) for name in NAMES])
    return graph, MarkBook(graph.players, numbers[tables.ravel()], marks)


def error(fit, strengths):
    return np.std([fit.strengths[name] for name in NAMES] - strengths)


def test_the_slope_is_that_of_a_full_gaussian_model():
    random, link = np.random.default_rng(0), Link(0.05, 2.0, 0.7, 0.5)
    hints = random.normal(size=9)
    hints -= hints.mean()
    measured = Beliefs(3 + 2.8 * hints + random.normal(0, 0.3, 9), random.uniform(0.02, 0.2, 9))
    chances, slopes = [], []
    for step in np.linspace(-4, 6, 201):
        scatter = link.scatter * np.exp(link.doubt_of_scatter * step)
        covariance = np.diag(measured.variances + scatter**2) + 100 + 0.49 * np.outer(hints, hints)
        density = stats.multivariate_normal(2 * hints, covariance).pdf(measured.means)
        chances.append(density * stats.norm.pdf(step))
        slopes.append(2 + 0.49 * hints @ np.linalg.solve(covariance, measured.means - 2 * hints))
    expected = np.average(slopes, weights=chances) * hints
    assert foretold(measured, link, Beliefs(hints, np.zeros(9))).means == pytest.approx(expected)


def test_pooling_shrinks_noise_away_and_leaves_a_sure_measure_alone():
    noise = np.random.default_rng(0).normal(size=200)
    assert pooled(Beliefs(5 + noise, np.ones(200)), Link(0.3)).means.std() < 0.15
    sure = pooled(Beliefs(5 + noise, np.full(200, 1e-6)), Link(0.3))
    assert sure.means == pytest.approx(noise - noise.mean(), abs=0.01)


def test_sound_grades_cut_the_error_and_the_intervals_hold():
    errors, covered = [], []
    for seed in range(25):
        random = np.random.default_rng([1, seed])
        wins = random.normal(0, 0.05, PLAYERS)
        strengths = 4 * wins + random.normal(-0.2, 0.04, PLAYERS)
        games, book = simulated(strengths, wins, 300, seed)
        fit = graded_fit(games, book)
        errors.append((error(fit, strengths), error(rating.fit(games), strengths)))
        covered.append(coverage(fit, dict(zip(NAMES, strengths, strict=True))))
    with_grades, plain = np.mean(errors, axis=0)
    assert with_grades < 0.8 * plain
    assert 0.92 < np.mean(covered) < 0.99


@pytest.mark.parametrize("fault", [np.flip, np.zeros_like, lambda wins: np.roll(wins, 1) * 3])
def test_no_error_of_the_grader_lasts(fault):
    strengths = np.linspace(-0.4, 0.4, PLAYERS)
    games, book = simulated(strengths, fault(strengths / 4), 8000, 0)
    assert error(graded_fit(games, book), strengths) < 1.2 * error(rating.fit(games), strengths)
