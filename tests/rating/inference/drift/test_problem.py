"""A drifting fit against the same model as a Gaussian process, in plain dense algebra."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import multivariate_normal

import rating
from rating.inference.drift import walks
from tests.rating.leagues import league

DRIFT, WIDTH = 0.8, 0.6


class Dense:
    """A strength for each player and day, then one effect. Newcomers get the documented curve."""

    def __init__(self, games, known, newcomers):
        outings = {(name, game.date) for game in games for side in game.sides for name in side}
        self.keys = sorted(outings)
        self.rows = np.zeros((len(games), len(self.keys) + 1))
        for row, game in zip(self.rows, games, strict=True):
            for sign, side in zip((1, -1), game.sides, strict=True):
                row[[self.keys.index((name, game.date)) for name in side]] += sign
            row[-1] = game.context["home"]
        weights = np.array([game.weight for game in games])
        wins = np.array([0.5 if game.tied else 1 for game in games])

        names = np.array([name for name, _ in self.keys])
        years = np.array([day.toordinal() for _, day in self.keys]) / 365.25
        same = names[:, None] == names
        ages = years - np.where(same, years, np.inf).min(axis=1)
        means, spreads = np.array([known.get(name, (0, WIDTH)) for name in names]).T
        experience = (same & (years < years[:, None])) @ (weights @ np.abs(self.rows[:, :-1]))
        curve = np.array([np.ones(len(names)), *(h / (h + experience) for h in (2, 10, 50, 250))])
        curve *= 0.3 * np.isin(names, newcomers)
        kernel = same * (spreads**2 + DRIFT**2 * np.minimum.outer(ages, ages)) + curve.T @ curve
        kernel = np.pad(kernel, (0, 1))
        kernel[-1, -1] = 3.0**2

        precision, means = np.linalg.inv(kernel), np.append(means, 0)
        self.mode = means.copy()
        for _ in range(12):
            chances = 1 / (1 + np.exp(-self.rows @ self.mode))
            information = self.rows.T * (weights * chances * (1 - chances)) @ self.rows
            self.covariance = np.linalg.inv(information + precision)
            slope = self.rows.T @ (weights * (wins - chances)) - precision @ (self.mode - means)
            self.mode += self.covariance @ slope


def rich_games(shapes, late):
    games = league(7, 20, 8, wait=20, drift=DRIFT, shapes=shapes, late=late, gap=1).games
    return [
        replace(game, tied=row % 7 == 0, weight=1 + row % 3 / 2, context={"home": row % 2 * 2 - 1})
        for row, game in enumerate(games)
    ]


@pytest.mark.parametrize(
    ("shapes", "late", "known"),
    [
        (((2, 2), (1, 3)), 0, {}),
        (((2, 2), (1, 2)), 0.3, {}),
        (((2, 2),), 0.3, {"p0": (1.0, 0.1)}),
    ],
)
def test_histories_and_effects_are_those_of_the_gaussian_process(shapes, late, known):
    games = rich_games(shapes, late)
    fit = rating.fit(games[::-1], drift=DRIFT, prior=WIDTH, context="home", known=known)
    dense = Dense(games, known, ["p5", "p6"] if late else [])
    assert fit.drift.newcomers == (2 if late else 0)
    errors, ratios = np.sqrt(dense.covariance.diagonal()), []
    for name in fit.strengths:
        past = fit.history_of(name)
        places = [dense.keys.index((name, day)) for day in past.dates[:-1]]
        assert past.strengths[:-1] == pytest.approx(dense.mode[places], abs=1e-7)
        ratios += list(np.subtract(past.highs, past.lows)[:-1] / 2 / 1.96 / errors[places])
    assert np.mean(ratios) == pytest.approx(1, abs=0.07)
    assert np.std(ratios) < 0.06
    assert fit.effects[0].estimate == pytest.approx(dense.mode[-1])
    assert fit.effects[0].se == pytest.approx(errors[-1], rel=0.03)


def test_a_difference_is_exact_and_a_forecast_allows_for_it():
    games = [replace(game, context={"home": 0}) for game in rich_games(((2, 2),), 0)]
    fit, dense = rating.fit(games, drift=DRIFT, prior=WIDTH), Dense(games, {}, [])
    contrast, unseen = np.zeros(len(dense.mode)), 0
    for sign, name in (1, "p1"), (-1, "p2"):
        last = max(key for key in dense.keys if key[0] == name)
        contrast[dense.keys.index(last)] = sign
        unseen += DRIFT**2 * (games[-1].date - last[1]).days / 365.25
    lead, variance = contrast @ dense.mode, contrast @ dense.covariance @ contrast + unseen
    gap = fit.difference("p1", "p2")
    assert (gap.estimate, gap.se) == pytest.approx((lead, variance**0.5))
    later = games[-1].date.replace(year=games[-1].date.year + 4)
    draws = np.random.default_rng(0).normal(lead, (variance + 8 * DRIFT**2) ** 0.5, 100_000)
    expected = np.mean(1 / (1 + np.exp(-draws)))
    assert fit.predict("p1", "p2", date=later) == pytest.approx(expected, abs=0.01)


def test_the_smoother_and_the_evidence_hold_for_walks_that_fade():
    random = np.random.default_rng(0)
    is_first = np.arange(9) % 5 == 0
    prior = walks.Walks(is_first, random.uniform(0.5, 1, 9) * ~is_first, random.uniform(0.1, 1, 9))
    information, seen = random.uniform(0.5, 2, 9), random.normal(size=9)
    carry = np.linalg.inv(np.eye(9) - np.diag(prior.links[1:], -1))

    def kernel(scale):
        return carry * np.where(is_first, 1, scale) * prior.steps @ carry.T

    covariance = np.linalg.inv(np.linalg.inv(kernel(1)) + np.diag(information))
    smoother = walks.smoother(prior, information)
    assert smoother.variances == pytest.approx(covariance.diagonal())
    assert walks.smooth(smoother, seen) == pytest.approx(covariance @ seen)
    assert walks.draw(prior, seen) == pytest.approx(carry @ (np.sqrt(prior.steps) * seen))
    scales, noise = np.array([0, 1, 7.0]), np.diag(1 / information)
    expected = [multivariate_normal(cov=kernel(scale) + noise).logpdf(seen) for scale in scales]
    found = walks.evidence(prior, information, information * seen, scales)
    assert np.diff(found) == pytest.approx(np.diff(expected))
