import random
from dataclasses import replace

import pytest

from rating import RatingError, Store
from tests.rating.store.games import FIRST_DAY, FOUR, club, game, load, random_games

SHEETS = {
    "four players": random_games(60),
    "four players, dated": random_games(60, a_day=6),
    "twenty players": random_games(60, club(20)),
}
VERSIONS = {
    "the same": lambda games: games[:40],
    "longer": lambda games: games,
    "newest first": lambda games: games[40:] + games[:40],
    "longer in the middle": lambda games: games[:15] + games[40:] + games[15:40],
    "longer at both ends": lambda games: games[50:] + games[:50],
    "sorted": lambda games: sorted(games[:40], key=lambda game: game.sides),
    "partners swapped": lambda games: [
        replace(game, sides=tuple(side[::-1] for side in game.sides)) for game in games
    ],
}


@pytest.mark.parametrize("name", ["sheet.csv", "copy.xlsx"])
@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("sheet", SHEETS)
def test_a_version_of_a_file_adds_only_its_new_games(store, sheet, version, name):
    load(store, SHEETS[sheet][:40])
    games = VERSIONS[version](SHEETS[sheet])
    receipt = load(store, games, name)
    assert (receipt.known, len(receipt.added), receipt.missing) == (40, len(games) - 40, [])
    assert not load(store, games, name).added
    assert len(store.games()) == len(games)


def test_a_sheet_that_grows_by_one_repeated_game_is_followed(store):
    for count in range(1, 6):
        assert len(load(store, [game("Ana Bo > Cleo Dirk")] * count).added) == 1


@pytest.mark.parametrize("sizes", [(1, 1), (2, 30), (30, 2), (8, 8), (12, 100), (300, 300)])
def test_other_files_of_the_same_four_players_lose_nothing(tmp_path, sizes):
    for seed in range(30):
        store = Store(tmp_path / f"{seed}.db")
        load(store, random_games(sizes[0], seed=seed), "monday.csv")
        assert load(store, random_games(sizes[1], seed=100 + seed), "friday.csv").known == 0


def test_two_lopsided_duels_agree_row_for_row_by_chance_alone(store):
    rng = random.Random(1)
    duel = [game("Ana > Bo" if rng.random() < 0.9 else "Bo > Ana") for _ in range(400)]
    load(store, duel[:200], "first.csv")
    receipt = load(store, duel[200:], "second.csv")
    assert len(receipt.added) == 200
    assert receipt.lookalikes > 150


def test_the_same_results_on_other_days_are_other_games(store):
    games = random_games(20, a_day=10)
    load(store, games[:10])
    assert load(store, [replace(old, date=games[10].date) for old in games[:10]]).known == 0


@pytest.mark.parametrize("sheet", SHEETS)
def test_a_corrected_row_is_added_and_the_old_one_pointed_out(store, sheet):
    games = list(SHEETS[sheet])
    load(store, games)
    games[7] = replace(games[7], sides=games[7].sides[::-1])
    receipt = load(store, games)
    assert len(receipt.added) == 1
    assert receipt.missing == [8]


def test_a_new_game_is_not_taken_for_a_mistake_since_corrected(store):
    first = SHEETS["four players"]
    corrected = [*first[:7], replace(first[7], sides=first[7].sides[::-1]), *first[8:]]
    load(store, first)
    store.remove(*load(store, corrected).missing)
    assert len(load(store, [*corrected, first[7]]).added) == 1
    assert not load(store, first).added


def test_new_rows_are_not_taken_for_games_of_another_file(store):
    games = random_games(110)
    load(store, games[:100])
    load(store, random_games(10, seed=1), "other.csv")
    assert len(load(store, games).added) == 10


def test_files_that_overlap_in_time_add_each_game_once(store):
    games = random_games(100, a_day=5)
    added = [len(load(store, part).added) for part in (games[:60], games[20:80], games)]
    assert added == [60, 20, 20]


@pytest.mark.parametrize("sheet", ["four players, dated", "twenty players"])
def test_dates_or_rare_line_ups_give_away_a_shuffled_longer_version(store, sheet):
    load(store, SHEETS[sheet][:40])
    assert load(store, random.Random(0).sample(SHEETS[sheet], 60)).known == 40


def test_what_only_the_user_can_tell_is_refused_and_settled_by_repeats(store):
    games = SHEETS["four players"]
    load(store, games[:40])
    shuffled = random.Random(0).sample(games, 60)
    with pytest.raises(RatingError, match=r"40 of its 60 games .* `repeats='skip'`"):
        load(store, shuffled)
    assert len(store.games()) == 40
    assert len(load(store, shuffled, repeats="skip").added) == 20
    assert len(load(store, shuffled, repeats="add").added) == 60


def test_a_game_added_by_hand_is_found_in_a_sheet_by_its_date(store):
    dated = game("Ana Bo > Cleo Dirk", date=FIRST_DAY)
    store.add(dated)
    store.add(game("Ana > Bo"))
    receipt = load(store, [game("Ana > Bo"), dated, dated])
    assert (receipt.known, len(receipt.added)) == (1, 2)


def test_a_file_that_joins_earlier_ones_adds_nothing(store):
    months = [random_games(25, seed=seed) for seed in range(3)]
    for number, month in enumerate(months):
        load(store, month, f"{number}.csv")
    assert not load(store, months[2] + months[0] + months[1], "year.csv").added


def test_an_export_of_the_store_adds_nothing(store):
    for played in random_games(10):
        store.add(played)
    store.remove(3)
    assert not load(store, store.games(), "export.csv").added


def test_a_file_is_recognised_after_a_rename_and_a_removal(store):
    games = random_games(30)
    load(store, games)
    store.rename("Bo", "Boris")
    store.remove(5)
    receipt = load(store, games)
    assert (receipt.known, receipt.renamed) == (30, {"Bo": "Boris"})
    assert len(store.games()) == 29
    assert set(store.games().players) == {*FOUR, "Boris"} - {"Bo"}


def test_clusters_continue_within_a_file_and_stay_apart_between_files(store):
    def boards(seed):
        games = random_games(10, club(20), seed=seed)
        return [replace(game, cluster=index // 4) for index, game in enumerate(games)]

    load(store, boards(1)[:6], "a.jsonl")
    load(store, boards(2)[:3], "b.jsonl")
    load(store, boards(1), "a.jsonl")
    assert store.games().clusters.tolist() == [0, 0, 0, 0, 1, 1, 2, 2, 2, 1, 1, 3, 3]


@pytest.mark.parametrize(
    "change",
    [{"weight": 2}, {"margin": 3}, {"tied": True}, {"context": {"home": 1}}, {"date": FIRST_DAY}],
    ids=lambda change: next(iter(change)),
)
def test_a_game_that_differs_in_one_detail_is_another_game(store, change):
    stored = game("Ana Bo > Cleo Dirk", margin=1)
    load(store, [stored])
    assert load(store, [stored], "again.csv", repeats="skip").known == 1
    assert load(store, [replace(stored, **change)], "other.csv", repeats="skip").known == 0
