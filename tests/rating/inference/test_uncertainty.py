"""Intervals against the truth that simulated games were drawn from."""

from dataclasses import replace

import numpy as np
import pytest

import rating
from tests.rating.reference import games_of, incidence, strengths_of
from tests.rating.samples import coverage_of_differences, duplicate, fourfold, independent


@pytest.mark.parametrize(
    ("draw", "spread", "options"),
    [
        (independent, 1, {}),
        (independent, 0, {}),
        (independent, 0, {"model": "bt"}),
        (independent, 0, {"model": "gbt"}),
        (fourfold, 0, {}),
        (fourfold, 0.5, {}),
        (duplicate, 0, {}),
        (duplicate, 0.5, {"margin": True}),
    ],
)
def test_intervals_for_differences_cover_95_percent(draw, spread, options):
    samples = (draw(seed, spread) for seed in range(150))
    assert 0.93 <= coverage_of_differences(samples, **options) <= 0.97


def test_ignoring_the_clusters_would_not():
    samples = (fourfold(seed, 0) for seed in range(20))
    assert coverage_of_differences((replace(g, clusters=None), t) for g, t in samples) < 0.8


@pytest.mark.parametrize(("spread", "prior"), [(1, "auto"), (0.3, "auto"), (0.5, None)])
def test_intervals_for_strengths_and_ranks_cover_the_truth(spread, prior):
    strengths, ranks = [], []
    for seed in range(200):
        games, truth = independent(seed, spread)
        fit = rating.fit(games, prior=prior)
        for rank, name in enumerate(sorted(truth, key=truth.get, reverse=True), 1):
            strengths.append(fit[name].low <= truth[name] <= fit[name].high)
            ranks.append(fit[name].best_rank <= rank <= fit[name].worst_rank)
    assert 0.93 <= np.mean(strengths) <= 0.97
    assert 0.94 <= np.mean(ranks) < 0.995  # Ranks are whole numbers, which rounds a range outwards.


@pytest.mark.parametrize(("players", "games"), [(200, 6_000), (2_000, 20_000), (1_600, 50_000)])
@pytest.mark.parametrize("spread", [0.3, 1])
def test_the_automatic_prior_finds_the_true_spread(players, games, spread):
    fit = rating.fit(rating.synthetic_games(players, games, spread=spread)[0])
    assert fit.prior == pytest.approx(spread, rel=0.15)


def test_the_automatic_prior_does_not_shrink_too_hard_on_sparse_games():
    games, _ = rating.synthetic_games(300, 5_600, shapes={(2, 2): 1})
    few, rest = games.select(slice(600)), games.select(slice(600, None))
    chosen, true = (rating.fit(few, prior=prior).score(rest).log_loss for prior in ("auto", 1))
    assert chosen < true + 0.003


def test_the_automatic_prior_does_not_collapse_among_equals():
    fit = rating.fit(rating.synthetic_games(17, 3_000, spread=0)[0])
    assert 0.02 < fit.prior < 0.15
    assert min(player.se for player in fit) > 0.02


def test_many_clusters_give_the_textbook_sandwich():
    games, _ = rating.synthetic_games(5, 4_000, spread=0.5)
    rows = np.repeat(np.arange(4_000, dtype=np.int32), np.where(games.members[::4] == 0, 5, 1))
    games = replace(games.select(rows), clusters=rows)
    fit, matrix = rating.fit(games, prior=None), incidence(games).toarray()
    upsets = 1 / (1 + np.exp(matrix @ strengths_of(fit, games)))
    bread = np.linalg.inv(matrix.T * (upsets * (1 - upsets)) @ matrix)
    scores = np.zeros((4_000, 5))
    np.add.at(scores, rows, upsets[:, None] * matrix)
    expected = np.sqrt((bread @ scores.T @ scores @ bread).diagonal())
    assert fit.interval_method == "cluster sandwich"
    assert [fit[name].se for name in games.players] == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("shapes", "games", "options"),
    [
        ({(2, 2): 9, (1, 3): 1}, 600, {"prior": 1}),
        ({(2, 2): 1}, 6_000, {"prior": None}),
        ({(2, 2): 9, (1, 3): 1}, 40_000, {}),
        ({(2, 2): 1}, 3_000, {"prior": 1, "model": "bt"}),
    ],
)
def test_sampling_agrees_with_inversion(monkeypatch, shapes, games, options):
    graph, _ = rating.synthetic_games(150, games, shapes=shapes, spread=0.5)
    exact = rating.fit(graph, **options)
    errors = np.array([player.se for player in exact])
    monkeypatch.setattr("rating.inference.posterior.DENSE_LIMIT", 0)
    sampled = rating.fit(graph, **options)
    assert sampled.interval_method.startswith("perturbation sampling")
    ratios = [player.se for player in sampled] / errors
    assert ratios.mean() == pytest.approx(1, abs=0.02)
    assert ratios.std() < 0.07
    one, other = (fit.difference("p001", "p002") for fit in (exact, sampled))
    assert other.high - other.low == pytest.approx(one.high - one.low, rel=0.06)
    assert sampled.predict("p001", "p002") == pytest.approx(exact.predict("p001", "p002"), abs=0.01)


def test_sampling_goes_on_when_busy_leagues_hardly_meet(monkeypatch):
    half, _ = rating.synthetic_games(20, 4_000, shapes={(1, 1): 1}, spread=0.3)
    other = [rating.Game(tuple((f"q{name}",) for (name,) in game.sides)) for game in half]
    games = [*half, *other, *games_of("p01>qp01", "qp02>p02")]
    exact = [player.se for player in rating.fit(games, prior=1)]
    monkeypatch.setattr("rating.inference.posterior.DENSE_LIMIT", 0)
    assert [player.se for player in rating.fit(games, prior=1)] == pytest.approx(exact, rel=0.25)


def test_ranks_in_a_crowd_are_those_of_drawing_everyone(monkeypatch):
    games, _ = rating.synthetic_games(1_600, 30_000)
    drawn = [(player.best_rank, player.worst_rank) for player in rating.fit(games, prior=1)]
    monkeypatch.setattr("rating.fitting.ranking._CROWD", 0)
    counted = [(player.best_rank, player.worst_rank) for player in rating.fit(games, prior=1)]
    assert np.abs(np.subtract(counted, drawn)).mean() < 0.03 * np.diff(drawn).mean()
