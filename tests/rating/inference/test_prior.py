"""What is known beforehand, against a general optimiser, closed forms and simulated truth."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize

import rating
from rating import Game, RatingError
from tests.rating.reference import games_of, incidence, log_likelihood, strengths_of

EVEN = {(2, 2): 1}
UNEVEN = {(2, 2): 4, (1, 3): 1}
KNOWN = {"p1": (1.0, 0.2), "p2": (-0.5, 0.05), "p3": (0.3, 2.0)}


@pytest.mark.parametrize("solver", ["newton", "lbfgs"])
@pytest.mark.parametrize("shapes", [EVEN, UNEVEN])
@pytest.mark.parametrize("model", ["hbt", "gbt", "bt", "pl"])
def test_the_fit_is_the_mode_of_the_posterior(model, shapes, solver):
    games, _ = rating.synthetic_games(5, 20, shapes=shapes)
    means, spreads = np.array([KNOWN.get(name, (0, 0.6)) for name in games.players]).T
    listed = list(games)

    def cost(theta):
        fitting = log_likelihood(model, listed, dict(zip(games.players, theta, strict=True)))
        return (((theta - means) / spreads) ** 2).sum() / 2 - fitting

    fit = rating.fit(games, model, prior=0.6, known=KNOWN, solver=solver)
    assert strengths_of(fit, games) == pytest.approx(minimize(cost, means).x, abs=1e-4)
    assert fit.log_likelihood == pytest.approx(log_likelihood(model, listed, fit.strengths))


@pytest.mark.parametrize("shapes", [EVEN, UNEVEN])
def test_intervals_cover_a_truth_drawn_from_what_is_known(shapes):
    strengths, differences = [], []
    for seed in range(120):
        games, truth = rating.synthetic_games(10, 150, shapes=shapes, spread=0.7, seed=seed)
        # Seven players were measured with noise. What that says, with the field's spread, is known.
        random, kept = np.random.default_rng([seed, 1]), 0.7**2 / (0.7**2 + 0.3**2)
        known = {
            name: (kept * random.normal(truth[name], 0.3), 0.3 * kept**0.5)
            for name in games.players[:7]
        }
        fit = rating.fit(games, known=known)
        strengths += [player.low <= truth[player.name] <= player.high for player in fit]
        for one, other in zip(games.players, games.players[1:], strict=False):
            gap = fit.difference(one, other)
            differences.append(gap.low <= truth[one] - truth[other] <= gap.high)
    assert 0.93 <= np.mean(strengths) <= 0.97
    assert 0.93 <= np.mean(differences) <= 0.97


def test_a_season_on_top_of_the_last_is_nearly_both_at_once():
    games, _ = rating.synthetic_games(30, 3_000, shapes=EVEN, spread=0.5)
    last, this = games.select(slice(2_500)), games.select(slice(2_500, None))
    chained = strengths_of(rating.fit(this, known=rating.fit(last, prior=0.5)), games)
    assert chained == pytest.approx(strengths_of(rating.fit(games, prior=0.5), games), abs=0.06)


def test_enough_games_outweigh_what_was_wrongly_known():
    games, truth = rating.synthetic_games(6, 50_000)
    fit = rating.fit(games, known={name: (-strength, 0.3) for name, strength in truth.items()})
    assert dict(fit.strengths) == pytest.approx(truth, abs=0.1)


@pytest.mark.parametrize("solver", ["newton", "lbfgs"])
@pytest.mark.parametrize("spread", [0, 1e-9, 1e3, 1e9])
def test_any_spread_converges_on_the_known_level(spread, solver):
    games, _ = rating.synthetic_games(8, 3_000, shapes=EVEN)
    fit = rating.fit(games, known=dict.fromkeys(games.players, (5, spread)), solver=solver)
    assert fit.converged
    assert np.mean(strengths_of(fit, games)) == pytest.approx(5, abs=1e-3)


def test_a_group_without_a_known_player_is_still_centred():
    fit = rating.fit(games_of("a>b", "x>y"), known={"A": (3, 0.01), "gone": (1, 1)}, prior=1)
    assert fit["a"].strength == pytest.approx(3, abs=0.01)
    assert fit["x"].strength == pytest.approx(-fit["y"].strength)
    assert fit.notes == ("Known beforehand, but in no game and so not ranked: gone.",)


@pytest.mark.parametrize("prior", ["auto", 1])
def test_with_margins_it_is_in_their_unit(prior):
    games, truth = rating.synthetic_games(6, 300, shapes=EVEN)
    matrix, true = incidence(games).toarray(), 50 * np.array(list(truth.values()))
    margins = matrix @ true + np.random.default_rng(0).normal(0, 20, 300)
    known = {name: (10.0 * place, 2.0) for place, name in enumerate(games.players)}
    fit = rating.fit(replace(games, margins=margins), margin=True, known=known, prior=prior)
    found, means = strengths_of(fit, games), 10.0 * np.arange(6)
    noise = np.mean((margins - matrix @ found) ** 2)
    precision = matrix.T @ matrix / noise + np.eye(6) / 4
    expected = np.linalg.solve(precision, matrix.T @ margins / noise + means / 4)
    assert found == pytest.approx(expected, abs=0.3)


def test_sampled_intervals_agree_with_exact_ones(monkeypatch):
    games, truth = rating.synthetic_games(100, 1_000, shapes=EVEN)
    known = {name: (truth[name], 0.2) for name in games.players[:50]}
    exact = [player.se for player in rating.fit(games, known=known, prior=1)]
    monkeypatch.setattr("rating.inference.posterior.DENSE_LIMIT", 0)
    sampled = [player.se for player in rating.fit(games, known=known, prior=1)]
    assert sampled == pytest.approx(exact, rel=0.15)


GAMES = [Game((("Ana",), ("Bo",)), margin=1)]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"known": {"Ana": 1}}, "'Ana' has 1"),
        ({"known": {"Ana": (1, -1)}}, "spread from 0 up"),
        ({"known": {"Ana": (float("nan"), 1)}}, "nan"),
        ({"known": {"Ana": (0, 1), "ANA": (0, 1)}}, "one player twice"),
        ({"known": "last.csv"}, "an earlier fit"),
        ({"known": {"Ana": (0, 1)}, "prior": None}, "part of the prior"),
        ({"known": {"Ana": (0, 1)}, "model": "winrate"}, "known= needs the model"),
        ({"known": {"Ana": (0, 1)}, "solver": "newman"}, "cannot fit"),
        ({"known": rating.fit(GAMES, "winrate")}, "another scale"),
        ({"known": rating.fit(GAMES), "margin": True}, "another scale"),
    ],
)
def test_mistakes_are_named(options, cause):
    with pytest.raises(RatingError, match=cause):
        rating.fit(GAMES, **options)
