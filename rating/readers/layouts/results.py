"""What a layout makes of a table, and the checks that every game then goes through."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from hashlib import blake2b
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rating.errors import RatingError
from rating.games.hypergraph import Floats, Integers, Mask
from rating.games.names import name_key
from rating.readers import limits
from rating.readers.account import shown
from rating.readers.cells.draft import Draft
from rating.readers.cells.sides import Seats

# Uneven sides this rare are more likely a missing name than a rule of the game.
_RARE = 0.01
_SMALL_GAME = 8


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
    # Columns that were read though no flag of the layout names them.
    also_read: Sequence[int] = ()


def first_alike(*keys: NDArray[Any]) -> Integers:
    """For each entry, the first that has all the same keys."""
    firsts = np.zeros(len(keys[0]), np.int64)
    for key in keys:
        codes = np.unique(key, return_inverse=True)[1]
        _, first, inverse = np.unique(firsts << 32 | codes, return_index=True, return_inverse=True)
        firsts = first[inverse]
    return firsts


def name_hashes(names: Sequence[str]) -> Integers:
    """Numbers whose sums tell sets of players apart."""
    digests = (blake2b(name_key(name).encode(), digest_size=6).digest() for name in names)
    return np.array([int.from_bytes(digest) for digest in digests], np.int64)


def ranked_seats(draft: Draft, results: Results) -> Seats:
    """The seats with the best side first, each player once a side. Bad games reject their row."""
    seats = results.seats
    ranked = seats
    if results.signs is not None:
        ranked = replace(seats, sides=seats.sides ^ (results.signs < 0)[seats.games])
    if ((ranked.sides[1:] < ranked.sides[:-1]) & (ranked.games[1:] == ranked.games[:-1])).any():
        ranked = ranked.where(np.argsort(ranked.within_games(ranked.sides), kind="stable"))

    starts = side_starts(ranked)
    games = ranked.games[starts[:-1]]
    side_counts = np.bincount(games, minlength=len(results.rows))
    _check_sizes(draft, results.rows, games, np.diff(starts))
    lone = results.rows[side_counts < 2]
    if len(lone):
        has_first = np.zeros(len(draft), np.bool_)
        has_first[results.rows[seats.games[seats.sides == 0]]] = True
        draft.reject(lone, lambda row: f"there are no {results.lacking[int(has_first[row])]}")
    return _without_repeats(draft, results.rows, ranked, side_counts)


def side_starts(seats: Seats) -> Integers:
    """Where each side begins among ranked seats, and where the last one ends."""
    is_start = np.ones(len(seats.games) + 1, np.bool_)
    is_start[1:-1] = (seats.games[1:] != seats.games[:-1]) | (seats.sides[1:] != seats.sides[:-1])
    return np.flatnonzero(is_start)


def _check_sizes(draft: Draft, rows: Integers, games: Integers, sizes: Integers) -> None:
    if sizes.max(initial=0) > limits.SIDE_PLAYERS:
        raise RatingError(
            f"{draft.place(rows[games[[sizes.argmax()]]])}: a side has {sizes.max():,} players, "
            f"and the limit is {limits.SIDE_PLAYERS:,}. Check that the cell holds names."
        )
    uneven = games[1:][(np.diff(games) == 0) & (np.diff(sizes) != 0)]
    if len(uneven) <= _RARE * len(rows):
        draft.warn(
            rows[uneven],
            lambda _: "the sides are uneven, unlike nearly all others. Check for a missing name",
        )


def _may_repeat(seats: Seats) -> bool:
    """In small games, to compare each seat with the next few is quicker than to sort."""
    for gap in range(1, _SMALL_GAME):
        are_together = seats.games[gap:] == seats.games[:-gap]
        if not are_together.any():
            return False
        if (are_together & (seats.players[gap:] == seats.players[:-gap])).any():
            break
    return True


def _without_repeats(draft: Draft, rows: Integers, seats: Seats, side_counts: Integers) -> Seats:
    if not _may_repeat(seats):
        return seats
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
        return shown(draft.roster.names[seats.players[entry]])

    in_orders = opposed[side_counts[seats.games[opposed]] > 2]
    draft.reject(rows[seats.games[in_orders]], lambda row: f"{name(opposed, row)} has two places")
    draft.warn(
        rows[seats.games[twice]],
        lambda row: f"{name(twice, row)} is named twice on one side, and counts once",
    )
    draft.warn(
        rows[seats.games[opposed]],
        lambda row: f"{name(opposed, row)} is on both sides, and was kept on both",
    )
    kept = np.ones(len(keys), np.bool_)
    kept[twice] = False
    return Seats(seats.games[kept], seats.sides[kept], seats.players[kept])
