"""What a layout makes of a table, and the checks that every game then goes through."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from rating.errors import RatingError
from rating.games.hypergraph import Floats, Integers, Mask
from rating.readers import limits
from rating.readers.account import shown
from rating.readers.cells.sides import Seats
from rating.readers.table import Table

# Uneven sides this rare are more likely a missing name than a rule of the game.
_RARE = 0.01


@dataclass(frozen=True)
class Results:
    """Game `g` comes from `rows[g]` of the table.

    Sides come best first, unless there are `signs`: then they are as the file has them, and -1
    marks a game that the second side won. `labels` has the words that stand for either side, and
    `lacking` what to call the first or second when a row has no name for it.
    """

    rows: Integers
    seats: Seats
    signs: Floats | None = None
    tied: Mask | None = None
    weights: Floats | None = None
    margins: Floats | None = None
    labels: Mapping[str, int] = field(default_factory=dict)
    lacking: tuple[str, str] = ("winners", "losers")
    # Whether a row that gives no game is worth counting. Not so where games and rows differ.
    covers_rows: bool = True


class Layout(Protocol):
    """A way of writing results, as recognised in a header."""

    @property
    def columns(self) -> Sequence[int]: ...

    def read(self, table: Table) -> Results: ...


def ranked_seats(table: Table, results: Results) -> Seats:
    """The seats with the best side first, each player once a side. Bad games reject their row."""
    seats = results.seats
    sides = seats.sides
    if results.signs is not None:
        sides = np.where(results.signs[seats.games] < 0, 1 - sides, sides)
    order = np.argsort(seats.within_games(sides), kind="stable")
    ranked = Seats(seats.games[order], sides[order], seats.players[order])

    starts = side_starts(ranked)
    side_counts = np.bincount(ranked.games[starts[:-1]], minlength=len(results.rows))
    _check_sizes(table, results.rows, ranked.games[starts[:-1]], np.diff(starts))
    lone = results.rows[side_counts < 2]
    if len(lone):
        has_first = np.zeros(len(table), np.bool_)
        has_first[results.rows[seats.games[seats.sides == 0]]] = True
        table.reject(lone, lambda row: f"there are no {results.lacking[int(has_first[row])]}")
    return _without_repeats(table, results.rows, ranked, side_counts)


def side_starts(seats: Seats) -> Integers:
    """Where each side begins among ranked seats, and where the last one ends."""
    changes = np.diff(seats.within_games(seats.sides), prepend=-1, append=-1)
    return np.flatnonzero(changes) if len(seats.games) else np.zeros(1, np.int32)


def _check_sizes(table: Table, rows: Integers, games: Integers, sizes: Integers) -> None:
    if sizes.max(initial=0) > limits.SIDE_PLAYERS:
        number = table.numbers[rows[games[sizes.argmax()]]]
        raise RatingError(
            f"{table.grid.name}, {table.grid.unit} {number}: a side has {sizes.max():,} players, "
            f"and the limit is {limits.SIDE_PLAYERS:,}. Check that the cell holds names."
        )
    uneven = games[1:][(np.diff(games) == 0) & (np.diff(sizes) != 0)]
    if len(uneven) <= _RARE * len(rows):
        table.warn(
            rows[uneven],
            lambda _: "the sides are uneven, unlike nearly all others. Check for a missing name",
        )


def _without_repeats(table: Table, rows: Integers, seats: Seats, side_counts: Integers) -> Seats:
    keys = seats.within_games(seats.players)
    order = np.argsort(keys, kind="stable")
    again = np.flatnonzero(np.diff(keys[order]) == 0)
    if not len(again):
        return seats
    earlier, later = order[again], order[again + 1]
    same_side = seats.sides[earlier] == seats.sides[later]
    twice, opposed = later[same_side], later[~same_side]

    def name(entries: Integers, row: int) -> str:
        entry = entries[rows[seats.games[entries]] == row][0]
        return shown(table.roster.names[seats.players[entry]])

    in_orders = opposed[side_counts[seats.games[opposed]] > 2]
    table.reject(rows[seats.games[in_orders]], lambda row: f"{name(opposed, row)} has two places")
    table.warn(
        rows[seats.games[twice]],
        lambda row: f"{name(twice, row)} is named twice on one side, and counts once",
    )
    table.warn(
        rows[seats.games[opposed]],
        lambda row: f"{name(opposed, row)} is on both sides, and was kept on both",
    )
    kept = np.ones(len(keys), np.bool_)
    kept[twice] = False
    return Seats(seats.games[kept], seats.sides[kept], seats.players[kept])
