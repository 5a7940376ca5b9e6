import numpy as np
import pytest
from scipy import stats

import rating
from simulations.grading.mark_book import MarkBook
from simulations.grading.marks import MARK
from simulations.grading.pooling import Beliefs, Guide, pooled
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
    marks["share"], marks["odd_calls"] = 1, 0.7
    marks["wins"][:, 0] = random.normal(wins[tables.ravel()], 0.18)[:, None]
    numbers = np.array([graph.players.index(name) for name in NAMES])
    return graph, MarkBook(graph.players, numbers[tables.ravel()], marks)


def error(fit, strengths):
    return np.std([fit.strengths[name] for name in NAMES] - strengths)


def test_pooling_gives_the_posterior_of_its_model():
    """Against weighing many fields drawn from it. Its treatment of the tails is approximate."""
    random, fields = np.random.default_rng(0), 400_000
    hints, noise = np.array([-1.0, -0.3, 0.2, 1.1]), np.array([0.3, 0.5, 0.4, 0.3])
    measured = Beliefs(np.array([-2.4, 0.1, -0.1, 2.4]), noise**2)
    steps = random.standard_t(4, (fields, 1)).clip(-9, 9)
    scatters = 0.25 * np.exp(0.35 * steps) * random.choice([1, 4], (fields, 4), p=[0.98, 0.02])
    values = random.normal(2, 0.3, (fields, 1)) * hints + random.normal(0, scatters)
    values += random.uniform(-1.5, 1.5, (fields, 1))
    weights = stats.norm.pdf(measured.means, values, noise).prod(axis=1)
    gaps = values[:, 1] - values[:, 2]
    mean = np.average(gaps, weights=weights)
    guide = Guide(Beliefs(hints, np.zeros(4)), 2, 0.3)
    means, variances = pooled(measured, np.full(4, 0.25), guide, doubt=0.35)
    assert means[1] - means[2] == pytest.approx(mean, abs=0.02)
    spread = np.average((gaps - mean) ** 2, weights=weights) ** 0.5
    assert (variances[1] + variances[2]) ** 0.5 == pytest.approx(spread, rel=0.1)


def test_pooling_shrinks_noise_away_and_leaves_a_sure_measure_alone():
    noise, scatter = np.random.default_rng(0).normal(size=200), np.full(200, 0.3)
    assert pooled(Beliefs(5 + noise, np.ones(200)), scatter).means.std() < 0.15
    sure = pooled(Beliefs(5 + noise, np.full(200, 1e-6)), scatter).means
    assert sure - sure.mean() == pytest.approx(noise - noise.mean(), abs=0.01)


def test_a_prior_is_worked_back_from_where_it_leads():
    prior = Beliefs(np.array([-0.2, 0.2]), np.array([0.01, 0.01]))
    # Each measure has three times the prior's variance, so it moves the mean a quarter of the way.
    measured = Beliefs(np.array([7.2, 6.8]), np.array([0.03, 0.03]))
    after = Beliefs(np.array([-0.1, 0.1]), np.array([0.0075, 0.0075]))
    assert np.array(after.before(measured, 1)) == pytest.approx(np.array(prior))


def test_gains_count_as_in_the_company_that_the_others_resemble():
    marks = np.zeros(4, MARK)
    marks["wins"][:, 0], marks["sided"] = [0.2, 0.0], [[0, 900], [300, 0], [300, 0], [300, 0]]
    wins = MarkBook(NAMES[:4], np.arange(4), marks).wins.sum(axis=1)
    assert wins == pytest.approx([0.2, 0.08, 0.08, 0.08], abs=0.001)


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


def test_one_flattered_player_among_many_is_found_out_and_the_rest_keep_their_gain():
    strengths = np.linspace(-0.4, 0.4, PLAYERS)
    games, book = simulated(strengths, strengths / 4 + 0.15 * (np.arange(PLAYERS) == 5), 8000, 0)
    fit = graded_fit(games, book)
    gap = fit.difference("p6", "p5")
    assert gap.low < strengths[6] - strengths[5] < gap.high
    assert fit.difference("p6", "p7").se < 0.8 * rating.fit(games).difference("p6", "p7").se
    assert abs(np.mean(list(fit.strengths.values()))) < 0.1
