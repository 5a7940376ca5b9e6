"""One compiled sweep against the paper's formulas, typed out."""

import math

import numpy as np
import pytest

import rating
from rating.models.formula import Formula
from rating.models.hbt import HypergraphBradleyTerry
from rating.models.registry import MODELS
from tests.rating.reference import games_of, strengths_of

SINGLES = list(rating.synthetic_games(5, 60, shapes={(1, 1): 1})[0])
TEAMS = list(rating.synthetic_games(6, 80, spread=0.4)[0])
OVERLAPPING = TEAMS + games_of("p1+p2+p3>p1+p4", "p5>p5+p6+p2", weight=3)


def zermelo(edges, pi, k):
    wins = sum(w for i, _, w in edges if k in i)
    return wins / sum(w / sum(pi[p] for p in i + j) for i, j, w in edges if k in i + j)


def newman(edges, pi, k):
    gain = sum(w * pi[j] / (pi[k] + pi[j]) for (i,), (j,), w in edges if i == k)
    return gain / sum(w / (pi[k] + pi[i]) for (i,), (j,), w in edges if j == k)


def hbt(edges, pi, k):
    def upset(i, j):
        winners, losers = (math.prod(pi[p] for p in side) for side in (i, j))
        return losers / (winners + losers)

    gain = sum(w * upset(i, j) for i, j, w in edges if k in i and k not in j)
    return pi[k] * gain / sum(w * upset(i, j) for i, j, w in edges if k in j and k not in i)


def side_sums(edges, pi, k):
    return [(k in i, k in j, sum(map(pi.get, i)), sum(map(pi.get, j)), w) for i, j, w in edges]


def huang(edges, pi, k):
    sums = side_sums(edges, pi, k)
    gain = sum(w / i for won, _, i, _, w in sums if won)
    return pi[k] * gain / sum((won + lost) * w / (i + j) for won, lost, i, j, w in sums)


def gbt(edges, pi, k):
    sums = side_sums(edges, pi, k)
    both = [w * (j - i) / (i * (i + j)) for won, lost, i, j, w in sums if won and lost]
    gain = sum(w * j / (i * (i + j)) for won, lost, i, j, w in sums if won and not lost)
    loss = sum(w / (i + j) for won, lost, i, j, w in sums if lost and not won)
    return pi[k] * (gain + sum(x for x in both if x > 0)) / (loss - sum(x for x in both if x < 0))


@pytest.mark.parametrize(
    ("model", "solver", "games", "formula"),
    [
        ("bt", "zermelo", SINGLES, zermelo),
        ("bt", "newman", SINGLES, newman),
        ("hbt", "newman", OVERLAPPING, hbt),
        ("gbt", "huang", OVERLAPPING, huang),
        ("gbt", "newman", OVERLAPPING, gbt),
        # For one against one, the team updates are BT's.
        ("hbt", "newman", SINGLES, newman),
        ("pl", "newman", SINGLES, newman),
        ("gbt", "newman", SINGLES, newman),
        ("gbt", "huang", SINGLES, zermelo),
    ],
)
def test_sweeps_follow_the_formula(model, solver, games, formula):
    graph = rating.Hypergraph.from_games(games)
    sweep = Formula(MODELS[model]).likelihood(graph).sweep(solver)
    edges = [(*game.sides, game.weight) for game in games]
    pi, strengths = dict.fromkeys(graph.players, 1.0), np.zeros(len(graph.players))
    for _ in range(3):
        sweep(strengths, 0.0, 1.0)
        for player in pi:
            pi[player] = formula(edges, pi, player)
        assert np.exp(strengths) == pytest.approx(list(pi.values()))


def test_huangs_update_keeps_pi_positive_where_the_misprint_does_not():
    fit = rating.fit(games_of("a>b", "a>b", "a>b", "b>a"), "gbt", prior=None, solver="huang")
    assert fit.difference("a", "b").estimate == pytest.approx(math.log(3))


@pytest.mark.parametrize(
    ("model", "solver"),
    [("hbt", "newman"), ("bt", "newman"), ("bt", "zermelo"), ("gbt", "newman"), ("gbt", "huang")],
)
@pytest.mark.parametrize("prior", [0.3, "auto"])
def test_every_update_climbs_to_the_default_solvers_optimum(model, solver, prior):
    games = rating.Hypergraph.from_games(OVERLAPPING + games_of("p1+p2>newcomer"))
    fit, default = (rating.fit(games, model, prior=prior, solver=s) for s in (solver, "auto"))
    assert (fit.solver, fit.converged) == (solver, True)
    assert strengths_of(fit, games) == pytest.approx(strengths_of(default, games), abs=1e-6)
    assert np.diff([step.objective for step in fit.history]).min() > -1e-7


def test_a_sweep_that_lowers_the_likelihood_is_damped_and_reported(monkeypatch):
    true_sweep = HypergraphBradleyTerry.sweep

    def reckless(self, update):
        sweep = true_sweep(self, update)
        return lambda strengths, precision, damping: sweep(strengths, precision, 6 * damping)

    monkeypatch.setattr(HypergraphBradleyTerry, "sweep", reckless)
    fit = rating.fit(TEAMS, prior=1, solver="newman")
    assert "damped by 0.25" in fit.notes[0]
    assert dict(fit.strengths) == pytest.approx(
        dict(rating.fit(TEAMS, prior=1).strengths), abs=1e-6
    )
