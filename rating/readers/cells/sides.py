"""Names in cells: where one ends and the next begins, and who is on which side."""

import ast
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from rating.games.hypergraph import Integers, gather
from rating.games.names import (
    BETWEEN_NAMES,
    JOINERS,
    Roster,
    mark_joiners,
    name_key,
    quote,
    split_side,
    tidy,
    unquote,
)
from rating.games.spreadsheet import unescape_cell
from rating.readers.account import shown
from rating.readers.cells.vocabulary import words
from rating.readers.formats.grid import as_cell
from rating.readers.table import Column, Table

_WORD_JOINERS = ("and", "et", "en", "-")
_PRINTED_LIST = re.compile(r"""[\[(]\s*(['"]).*\1,?\s*[\])]|\[\d+\]""")
_BARE_LIST = re.compile(r"[\[(]([^\[\](),]*,[^\[\]()]*)[\])]")
# Kept apart, since a pattern that starts with a fixed character is searched for much faster.
_LOOSE_PLUS = re.compile(r"\+\s*(?:[+\0]|$)"), re.compile(r"\0\s*\+")
_CELLS_AT_ONCE = 20_000
_NOBODY = -1
_DASHES = ("-", "–", "—")


@dataclass(frozen=True)
class Seats:
    """One entry for each player of each game, in order of game. Side 0 is the first or best."""

    games: Integers
    sides: Integers
    players: Integers

    @classmethod
    def joined(cls, parts: Sequence["Seats"]) -> "Seats":
        games = np.concatenate([part.games for part in parts])
        order = np.argsort(games, kind="stable")
        return cls(
            games[order],
            np.concatenate([part.sides for part in parts])[order],
            np.concatenate([part.players for part in parts])[order],
        )

    def within_games(self, numbers: Integers) -> Integers:
        """A key for each entry that sorts by game, and then by its one of `numbers`."""
        return self.games.astype(np.int64) << 32 | numbers

    def take(self, games: Integers) -> "Seats":
        """These games, numbered anew from 0. One may be taken several times."""
        starts = np.searchsorted(
            self.games, np.arange(games.max(initial=0) + 2, dtype=self.games.dtype)
        )
        entries, new_starts = gather(starts.astype(np.int32), games)
        new = np.repeat(np.arange(len(games), dtype=np.int32), np.diff(new_starts))
        return Seats(new, self.sides[entries], self.players[entries])


def read_sides(table: Table, sides: Sequence[Sequence[int]]) -> Seats:
    """A game for each row. A side in one column is split at joiners; several columns are not."""
    lone = [table[side[0]] for side in sides if len(side) == 1]
    splitter = Splitter.fitted(table, lone)
    whole = Splitter(table.roster, ())
    parts = []
    for number, side in enumerate(sides):
        for index in side:
            seats = (splitter if len(side) == 1 else whole).split(table[index])
            parts.append(Seats(seats.games, seats.sides + number, seats.players))
    return Seats.joined(parts)


def given_joiners(table: Table, otherwise: Sequence[str] = ()) -> list[str]:
    """What `--joiner` says stands between names."""
    joiner = table.options.joiner
    if not joiner:
        return list(otherwise)
    return [] if joiner == "none" else [joiner.strip() or " "]


class Splitter:
    """Turns cells into players. `whole` are names that hold a joiner and yet are one name."""

    def __init__(self, roster: Roster, joiners: Sequence[str], whole: Iterable[str] = ()) -> None:
        self.joiners, self.whole = joiners, set(whole)
        self.numbers = _Numbers(roster)

    @classmethod
    def fitted(cls, table: Table, columns: Sequence[Column]) -> "Splitter":
        """The splitter that suits how these columns are written."""
        joiner = table.options.joiner
        if joiner == "none" or (not joiner and any("model" in words(c.name) for c in columns)):
            return cls(table.roster, ())
        cells = list(chain.from_iterable(column.values for column in columns))
        text = "\0".join(cells)
        if joiner:
            joiners, whole = given_joiners(table), set()
        else:
            joiners = [mark for mark in JOINERS if _splits(text, mark)]
            whole = _names_beside_plus(cells) if "+" in joiners and joiners[1:] else set()
            joiners += _word_joiners(cells, text)
            _doubt_joiners(table, columns, cells, joiners, whole)
        if "+" in joiners and any(pattern.search(text) for pattern in _LOOSE_PLUS):
            for column in columns:
                _reject_loose_plus(table, column)
        if joiners:
            table.notes.append(f"names joined by {' '.join(map(_visible, joiners))}")
        return cls(table.roster, joiners, whole)

    def split(self, column: Column) -> Seats:
        """The players in each row's cell, all on side 0."""
        parts = []
        for start in range(0, len(column.values), _CELLS_AT_ONCE):
            text = self._prepared(column.values[start : start + _CELLS_AT_ONCE])
            text = mark_joiners(text, self.joiners)
            names = text.replace("\0", BETWEEN_NAMES).split(BETWEEN_NAMES)
            players = np.fromiter(map(self.numbers.__getitem__, names), np.int32, len(names))
            # Each name follows the byte 0 or 1, and 0 opens a new cell.
            marks = np.frombuffer(b"\1" + text.encode(errors="replace"), np.uint8)
            parts.append((start + np.cumsum(marks[marks <= 1] == 0, dtype=np.int32), players))
        cells, named = map(np.concatenate, zip(*parts, strict=True))
        cells, named = cells[named != _NOBODY], named[named != _NOBODY]
        return Seats(cells, np.zeros_like(named), named).take(column.codes)

    def _prepared(self, cells: Sequence[str]) -> str:
        """The cells as one text, with quotes around whatever must not be split."""
        if not self.joiners:
            cells = [
                cell
                if BETWEEN_NAMES in cell or cell.strip() in _DASHES
                else quote(unescape_cell(cell))
                for cell in cells
            ]
            return "\0".join(cells)
        text = "\0".join(cells)
        if self.whole or any(f"\0{mark}" in f"\0{text}" for mark in "'[("):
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


class _Numbers(dict[str, int]):
    """Each spelling goes to the roster once."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster

    def __missing__(self, spelling: str) -> int:
        name = "" if spelling.strip() in _DASHES else tidy(unquote(spelling))
        self[spelling] = self.roster.number(name) if name else _NOBODY
        return self[spelling]


def _visible(joiner: str) -> str:
    return {"\n": "line breaks", " ": "spaces"}.get(joiner) or tidy(joiner)


def _splits(text: str, joiner: str) -> bool:
    return joiner in text and mark_joiners(text, [joiner]) != text


def _names_beside_plus(cells: Sequence[str]) -> set[str]:
    """In `Smith, J + Bo` the comma is part of a name, unless Smith or J also plays without it."""
    pieces = {p for cell in cells if "+" in cell for p in split_side(cell, "+") if '"' not in cell}
    parts = {name_key(piece): split_side(piece) for piece in pieces}
    if all(len(names) == 1 for names in parts.values()):
        return set()
    alone = {key for key, names in parts.items() if len(names) == 1}
    for cell in cells:
        if "+" not in cell and name_key(cell) not in parts:
            alone.update(map(name_key, split_side(cell)))
    return {
        key for key, names in parts.items() if names[1:] and alone.isdisjoint(map(name_key, names))
    }


def _word_joiners(cells: Sequence[str], text: str) -> list[str]:
    """`Ana and Bo` are two players if they also play apart, unlike `Trinidad and Tobago`."""
    spaced = [f" {word} " for word in _WORD_JOINERS if f" {word} " in text]
    return [joiner for joiner in spaced if not _held_together(cells, joiner, JOINERS)]


def _held_together(cells: Sequence[str], joiner: str, joiners: Sequence[str]) -> str | None:
    """An example, if for the most part the names around a joiner do not also come without it."""
    if len(cells) > _CELLS_AT_ONCE:
        joined = [cell for cell in cells if joiner in cell]
        return joined[0] if len(joined) <= _CELLS_AT_ONCE / 2 else None
    others = [mark for mark in joiners if mark != joiner]
    pieces = {name_key(piece): piece for cell in cells for piece in split_side(cell, others)}
    groups = {frozenset(split_side(key, [joiner])): piece for key, piece in pieces.items()}
    seen = Counter(chain.from_iterable(groups))
    several = [group for group in groups if len(group) > 1]
    held = [groups[group] for group in several if any(seen[name] == 1 for name in group)]
    return held[0] if 2 * len(held) > len(several) else None


def _doubt_joiners(
    table: Table,
    columns: Sequence[Column],
    cells: Sequence[str],
    joiners: Sequence[str],
    whole: set[str],
) -> None:
    if whole:
        table.warn_of_file(
            f"{shown(min(whole))} was read as one name, since its parts never play apart. "
            "If it is several, put + between them"
        )
        return
    for joiner in (mark for mark in ",/&" if mark in joiners):
        # Teams that change make most cells differ.
        repeats = len(cells) - len(columns) < len(table) * len(columns)
        if repeats and (example := _held_together(cells, joiner, joiners)):
            # --joiner allows one joiner only.
            remedy = (
                "If it is part of a name, put that name in double quotes within its cell"
                if joiners[1:]
                else f'Give --joiner none if it is one name, or --joiner "{joiner}" if not'
            )
            table.warn_of_file(
                f'{shown(example)} was split into players at "{joiner}", though such parts seldom '
                f"play apart. {remedy}"
            )


def _reject_loose_plus(table: Table, column: Column) -> None:
    def is_loose(cell: str) -> bool:
        marked = mark_joiners(cell, "+")
        has_gap = not all(piece.strip() for piece in marked.split(BETWEEN_NAMES))
        return has_gap and marked != cell and BETWEEN_NAMES not in cell

    table.reject(
        column.map(is_loose, np.bool_),
        lambda row: (
            f"{column.quoted(row)} lacks a name beside a +; "
            "if the + is part of a name, give --joiner none"
        ),
    )
