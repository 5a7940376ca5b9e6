import math

import pytest

import rating
from rating import Game, Hypergraph, RatingError
from tests.rating.store.games import EVERY_KIND, HOSTILE, game, load, random_games


def test_every_kind_of_game_comes_back_as_it_went_in(store):
    load(store, EVERY_KIND)
    assert list(store.games()) == EVERY_KIND


def test_names_stay_text(store):
    games = random_games(20, (*HOSTILE, "x'); DROP TABLE games; --"))
    load(store, games)
    assert list(store.games()) == games


def test_adding_a_game_twice_makes_two(store):
    numbers = [list(store.add(game("Ana Bo > Cleo Dirk")).added) for _ in range(2)]
    assert numbers == [[1], [2]]
    assert len(store.games()) == 2


def test_a_new_name_is_pointed_out_with_the_one_it_resembles(store):
    store.add(game("Ellen > Bo"))
    receipt = store.add(game("Elllen > BO"))
    assert receipt.new_players == ["Elllen"]
    assert receipt.near_twins == [("Ellen", "Elllen")]
    assert store.games().players == ("Ellen", "Bo", "Elllen")


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        (Game((("Ana",), ())), "needs winners and losers"),
        (Game(("Ana", "Bo")), "needs winners and losers"),
        (Game((("Ana",), (" ",))), "not blank"),
        (game("Ana Bo > ANA"), "ANA is in this game twice"),
        (game("Ana > Bo", margin=math.nan), "margin is a number"),
    ],
)
def test_an_impossible_game_is_refused(store, bad, message):
    store.add(game("Ana > Bo"))
    with pytest.raises(RatingError, match=message):
        store.add(bad)
    assert len(store.games()) == 1


def test_two_spellings_are_merged_now_and_later(store):
    load(store, [game("Ellen > Bo"), game("Elllen > Bo")])
    assert store.rename("elllen", "Ellen") is True
    store.add(game("Bo > Elllen"))
    assert list(store.games()) == [game("Ellen > Bo"), game("Ellen > Bo"), game("Bo > Ellen")]


@pytest.mark.parametrize("names", [["ANA"], ["Anna", "Anne"], ["Anna", "Ana"]])
def test_a_player_can_be_renamed_again_and_again(store, names):
    store.add(game("Ana > Bo"))
    for old, new in zip(["Ana", *names], names, strict=False):
        assert store.rename(old, new) is False
    store.add(game("Bo > Ana"))
    assert store.games().players == (names[-1], "Bo")


def test_a_former_name_can_pass_to_another_player(store):
    store.add(game("Ana > Bo"))
    for old, new in [("Ana", "spare"), ("Bo", "Ana"), ("spare", "Bo")]:
        assert store.rename(old, new) is False
    store.add(game("Ana > Bo"))
    assert list(store.games()) == [game("Bo > Ana"), game("Ana > Bo")]


def test_players_who_met_cannot_be_merged(store):
    store.add(game("Ana > Anna"))
    with pytest.raises(RatingError, match="both played in game 1"):
        store.rename("Anna", "Ana")


def test_renaming_a_stranger_suggests_a_name(store):
    store.add(game("Ellen > Bo"))
    with pytest.raises(RatingError, match="Did you mean Ellen"):
        store.rename("Elen", "Helen")


def test_an_import_that_fails_in_its_second_file_leaves_nothing(store):
    load(store, [game("Ana > Bo"), game("Anna > Bo")])
    store.rename("Anna", "Ana")
    before = store.numbered()
    files = {"good.csv": [game("Cleo > Dirk")], "bad.csv": [game("Ana > Anna")]}
    with pytest.raises(RatingError, match="Ana and Anna are in one game"):
        store.import_games({name: Hypergraph.from_games(games) for name, games in files.items()})
    assert store.numbered() == before


def test_removing_an_unknown_game_removes_none(store):
    store.add(game("Ana > Bo"))
    with pytest.raises(RatingError, match="no game 7"):
        store.remove(1, 7)
    assert len(store.games()) == 1


def test_undo_walks_back_through_every_change(store):
    states = [{}]
    for change in [
        lambda: load(store, random_games(10)),
        lambda: store.add(game("Anna > Bo")),
        lambda: store.rename("Anna", "Ana"),
        lambda: store.rename("Ana", "Anaïs"),
        lambda: store.remove(2, 11),
        lambda: load(store, random_games(15)),
    ]:
        change()
        states.append(store.numbered())
    load(store, random_games(15))  # Adds nothing, so it is no change.
    for state in reversed(states[:-1]):
        store.undo()
        assert store.numbered() == state
    with pytest.raises(RatingError, match="nothing to undo"):
        store.undo()
    assert len(load(store, random_games(10)).added) == 10


def test_plain_games_can_be_imported(store):
    store.import_games({"sheet": iter(EVERY_KIND)})
    assert list(store.games()) == EVERY_KIND


def test_slips_from_python_say_what_to_give(store):
    for files in "club.csv", [Game((("A",), ("B",)))]:
        with pytest.raises(RatingError, match="by the name of their file"):
            store.import_games(files)
    with pytest.raises(RatingError, match=r"add takes a rating\.Game, not tuple"):
        store.add((("A",), ("B",)))
    assert not store.path.exists()


def test_games_added_under_one_label_share_a_cluster(store):
    load(store, [game("Ana > Bo", cluster="monday")])
    for label in "monday", "tuesday", "monday", 0, "monday", None:
        rating.Store(store.path).add(game("Ana > Bo", cluster=label))
    store.add(store.numbered()[3])
    load(store, [game("Bo > Ana", cluster=0)], "later.csv")
    assert store.games().clusters.tolist() == [0, 1, 2, 1, 3, 1, -1, 2, 4]
