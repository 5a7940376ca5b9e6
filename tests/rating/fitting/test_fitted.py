from itertools import combinations

import numpy as np
import pytest

import rating
from rating import RatingError
from tests.rating.reference import games_of

GAMES, TRUTH = rating.synthetic_games(8, 200)


@pytest.fixture(scope="module")
def fit():
    return rating.fit(GAMES)


def test_players_come_best_first_with_their_counts(fit):
    strengths = [player.strength for player in fit]
    assert strengths == sorted(strengths, reverse=True) == list(fit.strengths.values())
    for rank, player in enumerate(fit, 1):
        assert player.best_rank <= player.rank == rank <= player.worst_rank
        assert player.wins == sum(player.name in game.sides[0] for game in GAMES)
        assert player.games == player.wins + sum(player.name in game.sides[1] for game in GAMES)


def test_names_are_matched_loosely_and_slips_get_a_hint():
    fit = rating.fit(games_of("Anaïs>Benoît"))
    assert fit[" ANAÏS"].name == "Anaïs"
    with pytest.raises(RatingError, match="Did you mean Benoît"):
        fit["Benoit"]


@pytest.mark.parametrize("model", ["hbt", "gbt", "bt", "pl", "winrate"])
def test_the_chances_of_two_sides_add_up(model):
    fit = rating.fit(GAMES, model)
    best, second, *_, worst = fit.strengths
    assert fit.predict(best, worst) > 0.6
    assert fit.predict([best, worst], second) + fit.predict(second, [worst, best]) == pytest.approx(
        1
    )


def test_a_prediction_averages_over_the_doubt():
    fit = rating.fit(games_of("a>b", "a>b", "a>b", "b>a"), prior=None)
    gap = fit.difference("a", "b")
    draws = np.random.default_rng(0).normal(gap.estimate, gap.se, 100_000)
    assert fit.predict("a", "b") == pytest.approx(np.mean(1 / (1 + np.exp(-draws))), abs=0.01)
    assert fit.predict("a", "b") < 0.72
    assert gap.chance == pytest.approx(np.mean(draws > 0), abs=0.01)


@pytest.mark.parametrize("size", [None, 1, 2])
def test_no_split_is_fairer_than_the_fairest(fit, size):
    table = list(TRUTH)[:6]
    sides = combinations(table, size or 3)
    chances = [fit.predict(side, [name for name in table if name not in side]) for side in sides]
    split = fit.fairest_split(table, size=size)
    assert split.chance == pytest.approx(fit.predict(split.first, split.second))
    assert abs(split.chance - 0.5) == pytest.approx(np.abs(np.subtract(chances, 0.5)).min())


@pytest.mark.parametrize("model", ["hbt", "gbt", "bt", "winrate"])
def test_groups_that_never_met_are_kept_apart(model):
    fit = rating.fit(games_of("x>y", "x>y", "a>b", "b>c"), model)
    assert [(p.name, p.group, p.rank) for p in fit] == [
        *[("a", 1, 1), ("b", 1, 2), ("c", 1, 3)],
        *[("x", 2, 1), ("y", 2, 2)],
    ]
    for question in fit.difference, fit.predict:
        with pytest.raises(RatingError, match="No chain of games links a and x"):
            question("a", "x")


def test_fixed_partners_have_an_endless_interval_between_them():
    gap = rating.fit(games_of("a+b>c+d", "c+d>a+b", "a+b>c+d")).difference("a", "b")
    assert (gap.low, gap.chance, gap.high) == pytest.approx((-np.inf, 0.5, np.inf))


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        (lambda fit: fit.predict([], ["p1"]), "at least one"),
        (lambda fit: fit.predict(["p1"], ["P1"]), "named twice"),
        (lambda fit: fit.predict("p1", "p2", context={"home": 1}), "No effect was fitted"),
        (lambda fit: fit.fairest_split(["p1"] * 21), "2 to 20"),
        (lambda fit: fit.fairest_split(["p1", "p2"], size=2), "not 2"),
    ],
)
def test_bad_questions_are_refused(fit, question, cause):
    with pytest.raises(RatingError, match=cause):
        question(fit)


def test_the_score_is_the_log_loss_of_the_predictions(fit):
    games = games_of("p1+p2>p3", weight=2) + games_of("p4>p5", tied=True) + games_of("new>newer")
    tie = fit.predict("p4", "p5")
    losses = -np.log([fit.predict(["p1", "p2"], "p3"), np.sqrt(tie * (1 - tie)), 0.5])
    assert fit.score(games).log_loss == pytest.approx(np.average(losses, weights=[2, 1, 1]))


def test_comparison_finds_the_model_that_made_the_games():
    scores = rating.compare(rating.synthetic_games(30, 3_000, shapes={(3, 3): 1})[0])
    assert next(iter(scores)) == "hbt"
    assert scores["hbt"].calibration_error < 0.02 < scores["winrate"].calibration_error


def test_finishing_orders_are_scored_pair_by_pair():
    fit = rating.fit(games_of("a>b>c", "b>a>c", "a>c>b"), "pl")
    chances = [fit.predict(*pair) for pair in combinations("cab", 2)]
    assert fit.score(games_of("c>a>b")).log_loss == pytest.approx(-np.log(chances).mean())


def test_comparison_keeps_a_clusters_games_together():
    # Each result is noise, recorded six times. Only a leak between folds could foretell it.
    games = list(rating.synthetic_games(30, 60, spread=0)[0])
    loose = [rating.Game(game.sides) for game in games] * 6
    grouped = [rating.Game(game.sides, cluster=row) for row, game in enumerate(games)] * 6
    assert rating.compare(loose, ["hbt"])["hbt"].log_loss < 0.6
    assert rating.compare(grouped, ["hbt"])["hbt"].log_loss > 0.68
