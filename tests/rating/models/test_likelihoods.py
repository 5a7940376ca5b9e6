from dataclasses import replace

import numpy as np
import pytest

import rating
from rating.games.hypergraph import Context
from rating.models import comparisons
from rating.models.context import find_terms
from rating.models.formula import Formula
from rating.models.registry import model_named
from tests.rating.reference import games_of, log_likelihood

TEAMS = [
    *games_of("a+b>c+d", "a>b+c+d", "c+e>a+e", "d>e"),
    *games_of("b+d>a", weight=2.5),
    *games_of("a+c>b+e", tied=True),
]
ORDERS = TEAMS + games_of("a>b>c>d", "e+a>c>b", weight=0.5)
MODELS = [("hbt", TEAMS), ("gbt", TEAMS), ("bt", ORDERS), ("pl", ORDERS)]


def build(model, games, team="sum"):
    return Formula(model_named(model), team).likelihood(rating.Hypergraph.from_games(games))


def adjusted(margin):
    column = Context(("x", "y"), np.array([0, 1, 0, 1, 1, 0]), np.array([1, -1, 0, 2, 1, 1.0]))
    games = rating.Hypergraph.from_games(TEAMS)
    games = replace(games, context={"kind": column}, margins=np.arange(6.0))
    return Formula(model_named("hbt"), margin=margin).likelihood(games, find_terms(games, ["kind"]))


@pytest.mark.parametrize("dense", [True, False])
@pytest.mark.parametrize(("model", "games"), MODELS)
def test_the_value_follows_the_formula(model, games, dense):
    theta = np.random.default_rng(0).normal(size=5)
    expected = log_likelihood(model, games, dict(zip("abcde", theta, strict=True)))
    assert build(model, games).derivatives(theta, dense=dense).value == pytest.approx(expected)


@pytest.mark.parametrize(
    "likelihood",
    [
        *(build(*each) for each in MODELS),
        build("hbt", TEAMS, "mean"),
        adjusted(False),
        adjusted(True),
    ],
)
def test_derivatives_match_finite_differences(likelihood):
    size = likelihood.comparisons.matrix.shape[1]
    theta = np.random.default_rng(1).normal(size=size)

    def differences(part):
        ups, downs = (
            [getattr(likelihood.derivatives(theta + step, dense=True), part) for step in steps]
            for steps in (1e-5 * np.eye(size), -1e-5 * np.eye(size))
        )
        return np.subtract(ups, downs) / 2e-5

    dense, light = (likelihood.derivatives(theta, dense=each) for each in (True, False))
    assert dense.gradient == pytest.approx(differences("value"), abs=1e-7)
    assert light.gradient == pytest.approx(dense.gradient)
    if likelihood.is_concave:
        assert dense.information == pytest.approx(-differences("gradient"), abs=1e-7)
        assert light.information == pytest.approx(dense.information.diagonal())


def test_gbts_information_is_the_variance_of_its_gradient():
    """Fisher's, from the chances of the formula and the slopes of both possible results."""
    theta, expected = np.random.default_rng(2).normal(size=5), np.zeros((5, 5))

    def log_chance(sides, theta):
        return log_likelihood("gbt", [rating.Game(sides)], dict(zip("abcde", theta, strict=True)))

    for game in TEAMS:
        for sides in game.sides, game.sides[::-1]:
            steps = 1e-5 * np.eye(5)
            slope = [log_chance(sides, theta + d) - log_chance(sides, theta - d) for d in steps]
            chance = np.exp(log_chance(sides, theta))
            expected += game.weight * chance * np.outer(slope, slope) / 2e-5**2
    found = build("gbt", TEAMS).derivatives(theta, dense=True).information
    assert found == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("shape", [(1, 1), (2, 3)])
@pytest.mark.parametrize("spread", [1, 30, 400])
def test_the_fast_paths_change_nothing(monkeypatch, spread, shape):
    monkeypatch.setattr("rating.kernel.jit._ROWS_WORTH_A_THREAD", 100)
    monkeypatch.setattr("rating.kernel.jit._cores", lambda: 3)
    games, _ = rating.synthetic_games(20, 5_000, shapes={shape: 1})
    likelihood = build("hbt", games)
    theta = np.random.default_rng(0).normal(0, spread, 20)
    fast, plain = (likelihood.derivatives(theta, dense=each) for each in (False, True))
    assert fast.value == pytest.approx(plain.value)
    assert fast.gradient == pytest.approx(plain.gradient, abs=1e-9)
    assert fast.information == pytest.approx(plain.information.diagonal(), abs=1e-9)


def test_too_many_comparisons_are_refused_before_they_are_built():
    crowd = [f"p{number}" for number in range(30_000)]
    order = rating.Game(tuple((name,) for name in crowd))
    battle = rating.Game((tuple(crowd[::2]), tuple(crowd[1::2])))
    for model, game in ("pl", order), ("bt", battle):
        with pytest.raises(rating.RatingError, match=f"limit is {comparisons.MOST_ENTRIES:,}"):
            rating.fit([game], model)
