"""Who took part in each game: a row for each, a column for each seat, or a list in one cell."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rating.games.hypergraph import Integers, Mask, gather
from rating.games.names import BETWEEN_NAMES, mark_joiners, name_key, unquote
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.sides import Seats, Splitter
from rating.readers.formats.grid import Column
from rating.readers.layouts.proposal import Columns
from rating.readers.layouts.results import first_alike

FLAGS = {"player_column", "game_column"}

_MAY_BELONG = "a bad row beside it may belong to its game"
_LIST_MARKS = (BETWEEN_NAMES, ";", "|", ",")


@dataclass(frozen=True)
class Entrants:
    """An entrant is a player, or a side written in one cell. Game `g` starts in `rows[g]`.

    Entrant `e` is in game `games[e]`, and is cell `e` of each of `cells`. `seats` has the players
    of each entrant, as if that were a game.
    """

    rows: Integers
    games: Integers
    seats: Seats
    cells: Sequence[Column]

    def seated(self, sides: Integers) -> Seats:
        """Everyone on the side of their entrant."""
        entrants = self.seats.games
        return Seats.joined([Seats(self.games[entrants], sides[entrants], self.seats.players)])


@dataclass(frozen=True)
class Lineup:
    """With `game` columns, the rows that share them are one game. Without, each row is."""

    players: tuple[int, ...]
    game: tuple[int, ...] = ()

    @property
    def flags(self) -> dict[str, Any]:
        return {"game_column": Columns(self.game), "player_column": Columns(self.players)}

    def read(self, draft: Draft, *beside: Sequence[int]) -> Entrants:
        """The entrants, with a cell for each from each group of columns `beside` the players."""
        label = draft.frame.label
        if self.game:
            draft.notes.append(f"a row for each {label(self.players)} of a {label(self.game)}")
        else:
            draft.notes.append(f"players in {label(self.players)}")
        rows, (names, *cells) = _unfolded(draft, [self.players, *beside], bool(self.game))
        draft.reject_cells(names, ~names.filled(), "")
        is_one_name = (self.game or self.players[1:]) and not draft.flags.joiner
        is_one_name = is_one_name and not draft.frame.says(self.players[0], vocabulary.TEAM)
        splitter = Splitter(draft.roster, ()) if is_one_name else Splitter.fitted(draft, [names])
        firsts = group_rows(draft, self.game)
        starts = np.unique(firsts[rows])
        return Entrants(
            starts, np.searchsorted(starts, firsts[rows]), splitter.split(names, draft), cells
        )

    def spread_faults(self, draft: Draft) -> None:
        """A game is kept whole or not at all."""
        if self.game:
            firsts = group_rows(draft, self.game)
            # A row that is alone may have a slip in its label, and be missing from the next game.
            sizes = np.bincount(firsts)[firsts]
            is_short = sizes < np.median(sizes)
            draft.reject(_are_beside((sizes == 1) & ~draft.idle) & is_short, _MAY_BELONG)
            draft.reject(np.isin(firsts, firsts[draft.bad]), "another row of its game is bad")


def group_rows(draft: Draft, game: Sequence[int]) -> Integers:
    """For each row, the first row of its game. Numbering may start anew each day."""
    if not game:
        return np.arange(len(draft))
    keys: list[NDArray[Any]] = [] if draft.dates is None else [draft.dates]
    lost = (
        np.zeros(len(draft), np.bool_) if draft.dates is None else np.isnat(draft.dates) & draft.bad
    )
    for index in game:
        column = draft[index].keyed(name_key)
        written = column.filled()
        # A label may be written only in the first row of its game.
        if 2 * written.sum() <= len(draft) and not draft.frame.grid.rows_stand_alone:
            column = replace(
                column, codes=column.codes[np.maximum.accumulate(np.arange(len(draft)) * written)]
            )
        draft.reject_cells(column, ~column.filled(), "")
        lost |= ~column.filled() & ~draft.idle
        keys.append(column.codes)
    broken = np.array(list(draft.frame.grid.broken), np.int64)
    draft.reject(
        _are_beside(lost) | np.isin(draft.frame.numbers, [broken - 1, broken + 1]), _MAY_BELONG
    )
    return first_alike(*keys)


def _are_beside(rows: Mask) -> Mask:
    return np.asarray(np.r_[rows[1:], False] | np.r_[False, rows[:-1]])[: len(rows)]


def _unfolded(
    draft: Draft, groups: Sequence[Sequence[int]], keep_gaps: bool
) -> tuple[Integers, list[Column]]:
    """Each entrant's row, and for each group of columns one column with a cell for each entrant."""
    mark = None if keep_gaps or groups[0][1:] else _list_mark(draft, groups)
    parts = [_listed(draft[group[0]], mark) if mark else _stacked(draft, group) for group in groups]
    counts = np.diff(parts[0][1])
    rows = np.repeat(np.arange(len(draft)), counts)
    nth = np.arange(len(rows)) - parts[0][1][rows]
    columns = []
    for column, starts in parts:
        own = np.diff(starts)
        draft.reject(own != counts, f"{shown(column.name)} does not have one entry for each player")
        codes = np.where(
            nth < own[rows],
            np.r_[column.codes, 0][np.minimum(starts[rows] + nth, len(column.codes))],
            0,
        )
        columns.append(replace(column, codes=codes))
    is_there = np.any([column.filled() for column in columns], axis=0)
    kept = np.flatnonzero((is_there | keep_gaps) & ~draft.idle[rows])
    return rows[kept], [replace(c, codes=c.codes[kept], rows=rows[kept]) for c in columns]


def _list_mark(draft: Draft, groups: Sequence[Sequence[int]]) -> str | None:
    texts = [draft[group[0]].text for group in groups]
    shared = (mark for mark in _LIST_MARKS if all(mark in text for text in texts))
    return next(shared, None) if groups[1:] else None


def _stacked(draft: Draft, group: Sequence[int]) -> tuple[Column, Integers]:
    """The cells row by row, and where each row's begin."""
    values = {"": 0}
    codes = [
        draft[i].map(lambda text: values.setdefault(text, len(values)), np.int32) for i in group
    ]
    name = draft[group[0]].name + (" or beside it" if group[1:] else "")
    column = Column(name, list(values), np.column_stack(codes).ravel())
    return column, np.arange(len(draft) + 1) * len(group)


def _listed(column: Column, mark: str) -> tuple[Column, Integers]:
    """The items of each cell's list, and where each row's begin."""
    values = {"": 0}
    lists = [
        [values.setdefault(item, len(values)) for item in items(text, mark)]
        for text in column.values
    ]
    starts = np.cumsum([0, *map(len, lists)], dtype=np.int32)
    places, row_starts = gather(starts, column.codes)
    codes = np.array([code for each in lists for code in each], np.int32)[places]
    return Column(column.name, list(values), codes), row_starts


def items(text: str, mark: str) -> list[str]:
    """A list from JSON keeps each item in quotes, and a list of lists has > between them."""
    if mark == BETWEEN_NAMES and f"{mark}>" in text:
        return [f"{side.removesuffix(mark)}{mark}" for side in text.split(f"{mark}>")]
    if mark == BETWEEN_NAMES:
        found = text.split(mark)[:-1]
        return [
            unquote(item) if mark_joiners(unquote(item)) == unquote(item) else item
            for item in found
        ]
    return [
        item.strip(" '")
        for item in mark_joiners(text.strip("[]()"), mark).split(BETWEEN_NAMES)
        if text
    ]


def any_items(text: str) -> list[str]:
    return next((items(text, mark) for mark in _LIST_MARKS if mark in text), [])
