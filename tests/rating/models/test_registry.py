"""What every entry claims, tried on it. A new model is tested here without another line."""

from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

import rating
from rating import RatingError
from rating.models.formula import Formula
from rating.models.registry import MODELS, ModelName, SolverName
from tests.rating.leagues import league
from tests.rating.reference import games_of

GAMES = [
    replace(game, margin=row % 3 + 1, context={"home": row % 2})
    for row, game in enumerate(league(6, 6, 20).games)
]
ADJUSTMENTS = {"context": ["home"], "margin": True, "known": {"p1": (1, 1)}, "drift": 1}
each_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def is_accepted(function, *arguments, **options):
    try:
        function(*arguments, **options)
    except RatingError:
        return False
    return True


def test_the_types_name_what_the_entries_have():
    assert get_args(ModelName) == tuple(MODELS)
    assert {name for model in MODELS.values() for name in model.updates} < {*get_args(SolverName)}


@each_model
def test_a_model_takes_the_adjustments_that_it_claims_and_no_others(model):
    taken = [
        name
        for name, value in ADJUSTMENTS.items()
        if is_accepted(rating.fit, GAMES, model.name, **{name: value})
    ]
    assert taken == list(model.adjusts_for)


@each_model
@pytest.mark.parametrize("options", [{}, {"context": ["home"]}, {"margin": True}, {"team": "mean"}])
def test_check_refuses_just_what_fit_refuses(model, options):
    for extra in [], games_of("p1>p2>p3", margin=1), games_of("p1>p2>p3", tied=True):
        arguments = GAMES + extra, model.name
        verdicts = (is_accepted(each, *arguments, **options) for each in (rating.check, rating.fit))
        assert len(set(verdicts)) == 1


@pytest.mark.parametrize("model", [name for name in MODELS if not MODELS[name].only_counts])
def test_a_gradient_is_the_slope_of_its_value(model):
    likelihood = Formula(MODELS[model]).likelihood(rating.Hypergraph.from_games(GAMES))
    theta, step = np.random.default_rng(0).normal(0, [[1], [1e-6]], (2, 6))
    rise = likelihood.expand(theta + step).value - likelihood.expand(theta - step).value
    assert likelihood.derivatives(theta, dense=True).gradient @ step == pytest.approx(
        rise / 2, 1e-5
    )


@each_model
def test_a_model_needs_no_prior_given_enough_games(model):
    assert rating.fit(GAMES, model.name, prior=None).converged
