"""Names in cells: where one ends and the next begins, and who is on which side."""

import ast
import re
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from rating.errors import option
from rating.games.hypergraph import Indices, Integers, Mask, gather
from rating.games.names import (
    BETWEEN_NAMES,
    Roster,
    mark_joiners,
    name_key,
    quote,
    tidy,
    unquote,
)
from rating.games.spreadsheet import unescape_cell
from rating.readers import limits
from rating.readers.account import shown
from rating.readers.cells.draft import Draft
from rating.readers.cells.joiners import find_joiners
from rating.readers.cells.numbers import is_missing
from rating.readers.formats.grid import Column, as_cell

_PRINTED_LIST = re.compile(r"""[\[(]\s*(['"]).*\1,?\s*[\])]|\[\d+\]""")
_BARE_LIST = re.compile(r"[\[(]([^\[\](),]*,[^\[\]()]*)[\])]")
_NOBODY = -1
_LETTERS_AT_ONCE, _BLOCKS_AT_ONCE = 6_000_000, 2
_DASHES = ("-", "–", "—")


@dataclass(frozen=True)
class Seats:
    """One entry for each player of each game, in order of game. Side 0 is the first or best."""

    games: Integers
    sides: Integers
    players: Integers

    @classmethod
    def joined(cls, parts: Sequence["Seats"]) -> "Seats":
        fields = list(zip(*((part.games, part.sides, part.players) for part in parts), strict=True))
        if rows := _rows_if_even(fields[0]):  # Then the parts stand side by side, with no sorting.
            return cls(
                *(np.hstack([of.reshape(rows, -1) for of in each]).ravel() for each in fields)
            )
        games, sides, players = map(np.concatenate, fields)
        return cls(games, sides, players).where(np.argsort(games, kind="stable"))

    def within_games(self, numbers: Integers) -> Integers:
        """A key for each entry that sorts by game, and then by its one of `numbers`."""
        return self.games.astype(np.int64) << 32 | numbers

    def among(self, others: "Seats") -> Mask:
        """The entries whose player is also in the same game of `others`."""
        return np.isin(self.within_games(self.players), others.within_games(others.players))

    def where(self, entries: Mask | Integers) -> "Seats":
        if entries.dtype == np.bool_ and entries.all():
            return self
        return Seats(self.games[entries], self.sides[entries], self.players[entries])

    def take(self, games: Integers) -> "Seats":
        """These games, numbered anew from 0. One may be taken several times."""
        if len(games) and (np.diff(games) == 1).all():  # As when every cell of a column differs.
            run = slice(*self.games.searchsorted(games[[0, -1]] + np.arange(2, dtype=np.int32)))
            return Seats(self.games[run] - games[0], self.sides[run], self.players[run])
        sizes = np.bincount(self.games, minlength=games.max(initial=0) + 1)
        if len(games) and (sizes[games] == (size := sizes[games[0]])).all():  # A short cut.
            firsts = (np.cumsum(sizes, dtype=np.int32) - size)[games].astype(np.int32)
            entries = (firsts[:, None] + np.arange(size, dtype=np.int32)).ravel()
            new = np.arange(len(games), dtype=np.int32).repeat(size)
            return Seats(new, self.sides[entries], self.players[entries])
        entries, new_starts = gather(np.r_[0, np.cumsum(sizes)].astype(np.int32), games)
        new = np.repeat(np.arange(len(games), dtype=np.int32), np.diff(new_starts))
        return Seats(new, self.sides[entries], self.players[entries])


def _rows_if_even(parts: Sequence[Integers]) -> int:
    """How many games there are, if each part has equally many entries for every game. Or else 0."""
    rows = int(parts[0][-1]) + 1 if len(parts[0]) else 0
    for games in parts:
        if not rows or len(games) % rows or (np.arange(rows) != games.reshape(rows, -1).T).any():
            return 0
    return rows


def read_sides(draft: Draft, sides: Sequence[Sequence[int]]) -> Seats:
    """A game for each row. A side in one column is split at joiners; several columns are not."""
    lone = [draft[side[0]] for side in sides if len(side) == 1]
    splitter = Splitter.fitted(draft, lone)
    whole = Splitter(draft.roster, ())
    parts = []
    for number, side in enumerate(sides):
        for index in side:
            seats = (splitter if len(side) == 1 else whole).split(draft[index], draft)
            parts.append(Seats(seats.games, seats.sides + number, seats.players))
    seats = Seats.joined(parts)
    return _without_fillers(draft, seats) if len(lone) < len(sides) else seats


def _without_fillers(draft: Draft, seats: Seats) -> Seats:
    """`None` or 0 is an empty seat if it ever meets itself, as when two play singles."""
    for player, name in enumerate(draft.roster.names):
        if len(name) < 5 and (is_missing(name) or name in ("0", "-1")):
            own = seats.where(seats.players == player)
            if ((np.diff(own.games) == 0) & (np.diff(own.sides) != 0)).any():
                draft.notes.append(f"{shown(name)} for an empty seat")
                seats = seats.where(seats.players != player)
    return seats


class Splitter:
    """Turns cells into players. `whole` are names that hold a joiner and yet are one name."""

    def __init__(self, roster: Roster, joiners: Sequence[str], whole: Iterable[str] = ()) -> None:
        self.joiners, self.whole = joiners, set(whole)
        self.numbers = _Numbers(roster)

    @classmethod
    def fitted(cls, draft: Draft, columns: Sequence[Column]) -> "Splitter":
        """The splitter that suits how these columns are written."""
        return cls(draft.roster, *find_joiners(draft, columns))

    def split(self, column: Column, draft: Draft | None = None) -> Seats:
        """The players in each row's cell, all on side 0. `draft` hears of cells such as `Ana +`."""
        blocks = [
            (np.fromiter(map(self.numbers.__getitem__, spellings), np.int32)[codes], opens)
            for spellings, codes, opens in self._cut_up(self._prepared(column))
        ]
        players, opens = (np.concatenate(parts) for parts in zip(*blocks, strict=True))
        cells, is_named = np.cumsum(opens, dtype=np.int32) - 1, players != _NOBODY
        if draft is not None and not is_named[1:].all():
            for joiner in {"+", "&"}.intersection(self.joiners):
                remedy = f"if it is part of a name, give {option('joiner', 'none')}"
                loose = column.map(partial(_is_loose, joiner=joiner), np.bool_)
                draft.reject_cells(column, loose, f"lacks a name beside a {joiner}; {remedy}")
        cells, players = cells[is_named], players[is_named]
        return Seats(cells, np.zeros_like(players), players).take(column.codes)

    def _cut_up(self, cells: str) -> Iterator[tuple[list[str], Indices, Mask]]:
        """Block by block. Arrow numbers a block's names while Python looks up the last one's."""
        if len(cells) <= _LETTERS_AT_ONCE:
            yield from map(self._cut_block, _blocks(cells))
        else:
            with ThreadPoolExecutor(_BLOCKS_AT_ONCE) as threads:
                yield from threads.map(self._cut_block, _blocks(cells))

    def _cut_block(self, cells: str) -> tuple[list[str], Indices, Mask]:
        """The distinct spellings, which one each name has, and whether it opens a cell."""
        text = mark_joiners(cells, self.joiners).encode(errors="replace")
        # Each name ends in the byte 0 or 1, and 0 ends its cell too.
        letters = np.frombuffer(text, np.uint8)
        ends = np.flatnonzero(letters <= 1)
        return *_number_pieces(text, ends + 1), np.r_[True, letters[ends[:-1]] == 0]

    def _prepared(self, column: Column) -> str:
        """The cells as one text, with quotes around whatever must not be split."""
        cells, text = column.values, column.text
        if not self.joiners:
            return "\0".join(
                cell if BETWEEN_NAMES in cell or cell in _DASHES else quote(unescape_cell(cell))
                for cell in cells
            )
        if self.whole or any(mark in text and f"\0{mark}" in text for mark in "'[("):
            return "\0".join(map(self._protected, cells))
        return text

    def _protected(self, cell: str) -> str:
        cell = unescape_cell(cell)
        if _PRINTED_LIST.fullmatch(cell):
            try:
                return as_cell(ast.literal_eval(cell))
            except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
                return cell
        if bare := _BARE_LIST.fullmatch(cell):
            cell = bare[1]
        if not self.whole:
            return cell
        pieces = mark_joiners(cell, "+").split(BETWEEN_NAMES)
        return BETWEEN_NAMES.join(quote(p) if name_key(p) in self.whole else p for p in pieces)


def _blocks(text: str) -> Iterator[str]:
    """Whole cells, each ended by NUL, and few enough to stay in the processor's cache."""
    start = 0
    while (end := text.find("\0", start + _LETTERS_AT_ONCE) + 1) > 0:
        yield text[start:end]
        start = end
    yield text[start:] + "\0"


def _number_pieces(text: bytes, ends: Integers) -> tuple[list[str], Indices]:
    if len(text) >= limits.BULK_BYTES:
        from rating.readers.formats.bulk import number_pieces

        return number_pieces(text, ends)
    numbers: dict[bytes, int] = {}
    pieces = (text[start:end] for start, end in pairwise([0, *ends.tolist()]))
    codes = [numbers.setdefault(piece, len(numbers)) for piece in pieces]
    return [piece.decode() for piece in numbers], np.array(codes, np.int32)


class _Numbers(dict[str, int]):
    """Each spelling, with the mark that ends it, goes to the roster once."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster

    def __missing__(self, piece: str) -> int:
        spelling = piece[:-1]
        name = "" if spelling.strip() in _DASHES else tidy(unquote(spelling))
        self[piece] = self.roster.number(name) if name else _NOBODY
        return self[piece]


def _is_loose(cell: str, joiner: str) -> bool:
    marked = mark_joiners(cell, joiner)
    has_gap = not all(piece.strip() for piece in marked.split(BETWEEN_NAMES))
    return has_gap and marked != cell and BETWEEN_NAMES not in cell
