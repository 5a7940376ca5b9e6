import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

import rating
from rating import Game, RatingError
from tests.rating.reference import games_of, incidence

UNBOUNDED = games_of("Ana+Dirk>Bo+Eva", "Bo+Eva>Ana+Cleo", "Ana+Cleo>Dirk+Eva", "Bo+Dirk>Ana+Eva")
FIXED_PARTNERS = games_of("Ana+Bo>Cleo+Dirk", "Cleo+Dirk>Ana+Bo", "Ana+Bo>Cleo+Dirk")


def test_strongly_connected_yet_unbounded():
    found = rating.check(UNBOUNDED)
    assert (len(found.strong_components), found.finite) == (1, False)
    assert (found.rising, found.falling) == (("Ana", "Bo", "Dirk"), ("Cleo", "Eva"))
    with pytest.raises(RatingError, match="raising Ana, Bo and Dirk while lowering Cleo and Eva"):
        rating.fit(UNBOUNDED, prior=None)
    assert rating.check(UNBOUNDED, "bt").finite


def test_fixed_partners():
    found = rating.check(FIXED_PARTNERS)
    assert (len(found.strong_components), found.finite, found.unique) == (1, True, False)
    assert found.inseparable == (("Ana", "Bo"), ("Cleo", "Dirk"))
    with pytest.raises(
        RatingError, match="Ana cannot be told from Bo; Cleo cannot be told from Dirk"
    ):
        rating.fit(FIXED_PARTNERS, prior=None)


@pytest.mark.parametrize("model", ["hbt", "gbt", "bt", "pl"])
def test_who_never_won_or_lost_is_refused_by_name(model):
    with pytest.raises(RatingError, match=r"Dirk never won\. Ana never lost\."):
        rating.fit(games_of("Ana>Bo", "Bo>Cleo", "Cleo>Bo", "Cleo>Dirk"), model, prior=None)


def test_a_tie_is_both_a_win_and_a_loss():
    assert rating.check(games_of("Ana>Bo") + games_of("Ana>Bo", tied=True)).problems == ()


def test_groups_that_never_met_are_each_rated_by_themselves():
    games = games_of("a>b", "a>b", "b>a", "x>y", "y>x")
    found = rating.check(games)
    assert (found.groups, found.finite, found.unique) == ((("a", "b"), ("x", "y")), True, True)
    assert "2 groups that never met" in found.problems[0]
    assert rating.fit(games, prior=None)["a"].strength == pytest.approx(np.log(2) / 2)


def test_a_context_that_always_wins_has_no_finite_effect():
    games = [Game(g.sides, context={"home": 1}) for g in games_of("a>b", "b>a")]
    assert rating.check(games, context=["home"]).rising == ("home",)


@pytest.mark.parametrize("at_scale", [False, True])
def test_verdicts_agree_with_plain_linear_algebra(monkeypatch, at_scale):
    if at_scale:
        monkeypatch.setattr("rating.diagnostics.uniqueness.DENSE_LIMIT", 0)
        monkeypatch.setattr("rating.diagnostics.connectivity._MOST_FOR_NETWORKX", 0)
        monkeypatch.setattr("rating.diagnostics.connectivity._EDGES_A_PLAYER", 3)
    seen = set()
    for seed in range(120):
        games, _ = rating.synthetic_games(17, [8, 17, 50, 60][seed % 4], seed=seed)
        matrix, found = incidence(games).toarray(), rating.check(games)
        best = linprog(-matrix.sum(axis=0), -matrix, np.zeros(len(games)), bounds=(-1, 1))
        assert found.finite == (best.fun > -1e-9)

        beat = nx.DiGraph((j, i) for game in games for i in game.sides[0] for j in game.sides[1])
        groups = list(nx.weakly_connected_components(beat))
        assert sorted(found.groups) == sorted(tuple(sorted(group)) for group in groups)
        circles = nx.strongly_connected_components(beat)
        assert sorted(found.strong_components) == sorted(tuple(sorted(each)) for each in circles)

        free = sum(not (matrix @ np.isin(games.players, list(group))).any() for group in groups)
        assert found.unique == (np.linalg.matrix_rank(matrix) == len(games.players) - free)
        seen.add((found.finite, found.unique, len(found.strong_components) == 1))
    assert {(True, True, True), (False, True, True), (False, False, False)} <= seen


def test_an_unbeaten_clique_is_found_among_many_games():
    games = [*rating.synthetic_games(50, 20_000)[0], *games_of("x>y", "y>x", "x>p01")]
    found = rating.check(games)
    assert (found.finite, found.rising, found.falling) == (False, ("x", "y"), ())


def test_a_programme_that_runs_out_of_time_gives_no_verdict(monkeypatch):
    monkeypatch.setattr("rating.diagnostics.existence._SECONDS", 0)
    found = rating.check(UNBOUNDED)
    assert found.finite is None
    assert "not known" in str(found)


def test_a_thousand_players_fit_on_a_screen():
    text = str(rating.check(rating.synthetic_games(1_500, 400)[0]))
    assert "groups that never met" in text
    assert len(text) < 1_500


def test_problems_are_one_plain_sentence_with_the_names():
    for games, words in [
        (UNBOUNDED, "Ana, Bo and Dirk against Cleo and Eva"),
        (FIXED_PARTNERS, "Ana cannot be told from Bo; Cleo cannot be told from Dirk"),
        (games_of("Ana+Bo>Cleo+Dirk", "Ana+Cleo>Bo+Dirk"), "Dirk never won; Ana never lost"),
    ]:
        [problem] = rating.check(games).problems
        assert words in problem
        assert problem.count(".") == 1
        assert "maximum" not in problem


@pytest.mark.parametrize(
    "last_games",
    [
        [],
        games_of("p1+p2>p3"),  # The only uneven game: the level runs away.
        games_of("x>p1"),
        games_of("x+y>p1+p2", "p1+p2>x+y"),
        games_of("x>y", "y>x"),
    ],
)
def test_a_few_games_vouch_for_the_rest_only_when_they_can(monkeypatch, last_games):
    games = [*rating.synthetic_games(8, 600, shapes={(2, 2): 1})[0], *last_games]
    in_full = rating.check(games)
    monkeypatch.setattr("rating.diagnostics.thinning._WORTH_THINNING", 0)
    assert rating.check(games) == in_full
    assert bool(in_full.problems) == bool(last_games)
