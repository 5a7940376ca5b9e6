import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rating import Game, Hypergraph, RatingError

DUEL = (("Ana",), ("Bo",))
GAMES = [
    Game((("Ana", "Bo"), ("Cleo",)), weight=2, margin=1.5, context={"contract": ("alone", -1)}),
    Game((("Dirk",), ("Ana",), ("Eva",)), date=datetime.date(2026, 3, 2), cluster=0),
    Game((("Cleo",), ("Bo",)), tied=True, context={"home": 1}),
]


def test_games_come_back_as_they_went_in():
    assert list(Hypergraph.from_games(GAMES)) == GAMES


@pytest.mark.parametrize(
    ("which", "rows"),
    [([2, 0, 2], [2, 0, 2]), ([True, False, True], [0, 2]), (slice(1, None), [1, 2]), ([], [])],
)
def test_select_keeps_the_games_and_only_their_players(which, rows):
    selected = Hypergraph.from_games(GAMES).select(which)
    assert list(selected) == [GAMES[row] for row in rows]
    assert set(selected.players) == {name for r in rows for side in GAMES[r].sides for name in side}


@pytest.mark.parametrize("which", [[3], [True], [0.5]])
def test_select_refuses_games_that_are_not_there(which):
    with pytest.raises(RatingError, match="among 3 games"):
        Hypergraph.from_games(GAMES).select(which)


@pytest.mark.parametrize(
    ("game", "cause"),
    [
        (DUEL, "expected a rating.Game"),
        (Game((("Ana",),)), "two sides"),
        (Game(("Ana", "Bo")), "a side is a tuple"),
        (Game((("Ana",), ())), "one or more names"),
        (Game((("Ana",), (" ",))), "not blank"),
        (Game((("Ana",), (7,))), "a name is text"),
        (Game((("Ana", "Ana"), ("Bo",))), "'Ana' is on one side twice"),
        (Game(DUEL, weight=-1), "weight"),
        (Game(DUEL, weight=float("nan")), "weight"),
        (Game(DUEL, margin="3"), "margin"),
        (Game(DUEL, date="2026-03-02"), "date"),
        (Game(DUEL, context={"contract": "alone"}), "context 'contract'"),
    ],
)
def test_a_malformed_game_is_refused_with_its_number(game, cause):
    with pytest.raises(RatingError, match=f"Game 2: .*{cause}"):
        Hypergraph.from_games([Game(DUEL), game])


NAMES = st.text("abé字 1", min_size=1, max_size=3).filter(str.strip) | st.integers(0, 20)


@given(st.lists(st.tuples(NAMES, NAMES), max_size=60))
def test_pairs_of_labels_are_the_games_they_name(pairs):
    graph = Hypergraph.from_pairs([a for a, _ in pairs], [b for _, b in pairs])
    assert list(graph) == [Game(((str(a),), (str(b),))) for a, b in pairs]
    assert len(set(graph.players)) == len(graph.players)


def test_pairs_can_be_arrays():
    graph = Hypergraph.from_pairs(np.array(["a", "b"]), np.array([1, 2]))
    assert [game.sides for game in graph] == [(("a",), ("1",)), (("b",), ("2",))]


@pytest.mark.parametrize(
    ("losers", "cause"),
    [
        (["c"], "2 winners but 1"),
        (["c", None], "Game 2"),
        (["", "c"], "Game 1"),
        (["c", "d\0"], "NUL"),
    ],
)
def test_bad_pairs_are_refused(losers, cause):
    with pytest.raises(RatingError, match=cause):
        Hypergraph.from_pairs(["a", "b"], losers)
