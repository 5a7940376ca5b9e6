"""The short cuts for large, regular files give what plain Python does."""

import numpy as np
import pytest

import rating
from rating.readers.cells import sides
from rating.readers.cells.sides import Seats


def listed(seats):
    return list(
        zip(seats.games.tolist(), seats.sides.tolist(), seats.players.tolist(), strict=True)
    )


def seats_of(sizes, side, rng):
    games = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    return Seats(games, np.full(len(games), side), rng.integers(99, size=len(games)))


@pytest.mark.parametrize(
    "sizes",
    [
        ([2, 2, 2], [1, 1, 1]),
        ([2, 1, 3], [2, 2, 2]),
        ([1, 1, 0], [1, 1, 1]),
        ([0, 0], [1, 1]),
        ([1, 1, 1], [0, 0, 0]),
        ([0, 2], [1, 1]),
    ],
)
def test_sides_are_joined_in_order_of_game(sizes):
    rng = np.random.default_rng(0)
    parts = [seats_of(each, side, rng) for side, each in enumerate(sizes)]
    entries = [entry for part in parts for entry in listed(part)]
    assert listed(Seats.joined(parts)) == sorted(entries, key=lambda entry: entry[0])


@pytest.mark.parametrize("games", [[1, 2, 3], [0], [4, 5], [3, 3, 0], [0, 3], []])
def test_games_are_taken_and_numbered_anew(games):
    seats = seats_of([2, 0, 3, 2, 1], 0, np.random.default_rng(1))
    taken = [
        (new, *entry[1:])
        for new, old in enumerate(games)
        for entry in listed(seats)
        if entry[0] == old
    ]
    assert listed(seats.take(np.array(games, int))) == taken


def test_names_are_numbered_alike_in_blocks_on_threads(tmp_path, monkeypatch):
    rng, path = np.random.default_rng(2), tmp_path / "games.csv"
    rows = ("p{}+p{},p{}+p{}".format(*rng.permutation(40)) for _ in range(200))
    path.write_text("\n".join(["winners,losers", *rows]), encoding="utf-8")
    whole = rating.read(path)
    monkeypatch.setattr(sides, "_LETTERS_AT_ONCE", 50)
    in_blocks = rating.read(path)
    assert (in_blocks.players, list(in_blocks)) == (whole.players, list(whole))
