"""Fits against published values and other libraries."""

import csv
from dataclasses import replace

import choix
import numpy as np
import pytest
from sklearn.linear_model import LinearRegression, LogisticRegression

import rating
from tests.rating.reference import incidence, log_likelihood, logistic_problem, strengths_of


def rows_of(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("solver", ["auto", "lbfgs", "newman", "zermelo"])
def test_citations(public_data, solver):
    games = rating.read(public_data / "citations/citations.csv")
    fit = rating.fit(games, "bt", prior=None, solver=solver)
    for row in rows_of(public_data / "citations/published.csv"):
        player = fit[row["item"]]
        expected = float(row["ability_sum0"]), float(row["se_sum0"])
        assert (player.strength, player.se) == pytest.approx(expected, abs=1e-6)
        if player.name != "Biometrika":
            gap = fit.difference(player.name, "Biometrika")
            expected = float(row["ability"]), float(row["se"])
            assert (gap.estimate, gap.se) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(("context", "suffix"), [([], ""), (["home"], "_home_model")])
def test_baseball(public_data, context, suffix):
    games = rating.read(public_data / "baseball/baseball.csv", context_column="home")
    fit = rating.fit(games, "bt", prior=None, context=context)
    _, *teams, home = rows_of(public_data / "baseball/published.csv")
    found = [fit.difference(row["item"], "Baltimore") for row in teams] + list(fit.effects)
    for each, row in zip(found, teams + [home] * len(context), strict=True):
        expected = float(row[f"ability{suffix}"]), float(row[f"se{suffix}"])
        assert (each.estimate, each.se) == pytest.approx(expected, abs=6e-5)


@pytest.mark.filterwarnings("ignore:The solver")
@pytest.mark.parametrize(("stage", "sweeps"), [("sweep1", 1), ("sweep2", 2), ("final", 100)])
def test_four_teams_sweep_by_sweep(public_data, stage, sweeps):
    games = rating.read(public_data / "four_teams/wins.csv")
    fit = rating.fit(games, "bt", prior=None, solver="newman", max_iterations=sweeps)
    row = next(r for r in rows_of(public_data / "four_teams/published.csv") if r["stage"] == stage)
    expected = [float(row[team]) for team in games.players]
    assert np.exp(strengths_of(fit, games)) == pytest.approx(expected, abs=2e-3)


def test_llmfao_with_ties_as_half_a_win_each(public_data):
    games = rating.read(public_data / "llmfao/llmfao.csv")
    strengths = rating.fit(games, "bt", prior=None).strengths
    total = np.exp(list(strengths.values())).sum()
    golden = rows_of(public_data / "llmfao/llmfao-golden.csv")
    expected = {r["item"]: float(r["score"]) for r in golden if r["algorithm"] == "bradley_terry"}
    assert {name: np.exp(s) / total for name, s in strengths.items()} == pytest.approx(
        expected, abs=1e-6
    )


@pytest.mark.parametrize("solver", ["auto", "huang"])
def test_volleyball_on_the_boundary(public_data, solver):
    games = rating.read(public_data / "volleyball/volleyball.txt")
    fit = rating.fit(games, "gbt", prior=None, solver=solver)
    assert fit.converged
    assert log_likelihood("gbt", games, fit.strengths) >= -25.279265
    assert "π = 0 for p4, p5, p6 and p7" in fit.notes[0]
    total = np.exp(strengths_of(fit, games)).sum()
    for row in rows_of(public_data / "volleyball/published_maxp.csv"):
        share = np.exp(fit[row["player"]].strength) / total
        assert share == pytest.approx(float(row["strength"]), abs=5e-3)


@pytest.mark.filterwarnings("ignore::rating.RatingWarning")
def test_the_defaults_foretell_tennis(public_data):
    sides = {"winners": "winner1_id,winner2_id", "losers": "loser1_id,loser2_id"}
    games = rating.read(*sorted((public_data / "tennis").glob("*.csv")), **sides)
    by_date, cut = np.argsort(games.dates, kind="stable"), len(games) * 4 // 5
    fit = rating.fit(games.select(by_date[:cut]))
    assert fit.score(games.select(by_date[cut:])).log_loss <= 0.635


@pytest.mark.parametrize(
    ("players", "prior", "solver"),
    [
        (17, None, "auto"),
        (17, None, "newman"),
        (17, 0.5, "newman"),
        (200, None, "auto"),
        (200, 2, "auto"),
    ],
)
def test_hbt_is_scikit_learns_logistic_regression(players, prior, solver):
    games, _ = rating.synthetic_games(players, 40 * players)
    games = replace(games, weights=np.resize([1, 1, 2.5], len(games)))
    peer = LogisticRegression(
        C=(prior or np.inf) ** 2, fit_intercept=False, solver="newton-cg", tol=1e-12
    )
    peer.fit(*logistic_problem(games), sample_weight=games.weights)
    fit = rating.fit(games, prior=prior, solver=solver)
    assert strengths_of(fit, games) == pytest.approx(peer.coef_[0], abs=1e-6)


@pytest.mark.parametrize("solver", ["auto", "lbfgs", "newman"])
def test_plackett_luce_is_choixs(solver):
    games, _ = rating.synthetic_games(12, 150, shapes={(1, 1): 1, (1,) * 3: 1, (1,) * 6: 1})
    orders = [[games.players.index(name) for (name,) in game.sides] for game in games]
    fit = rating.fit(games, "pl", prior=None, solver=solver)
    expected = choix.ilsr_rankings(12, orders, tol=1e-12)
    assert strengths_of(fit, games) == pytest.approx(expected, abs=1e-6)


def test_the_margin_model_is_least_squares():
    games, _ = rating.synthetic_games(8, 200)
    games = replace(games, margins=np.random.default_rng(0).exponential(30, 200))
    matrix = incidence(games).toarray()
    peer = LinearRegression(fit_intercept=False).fit(matrix, games.margins)
    noise = ((games.margins - peer.predict(matrix)) ** 2).sum() / (200 - 8)
    errors = np.sqrt(noise * np.linalg.inv(matrix.T @ matrix).diagonal())
    fit = rating.fit(games, prior=None, margin=True)
    assert strengths_of(fit, games) == pytest.approx(peer.coef_, abs=1e-6)
    assert [fit[name].se for name in games.players] == pytest.approx(errors)
