"""Which row is the header: each of the first that may be, as a frame."""

import difflib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import accumulate

import numpy as np

from rating.errors import RatingError, option
from rating.games.names import name_key, split_side, tidy
from rating.games.spreadsheet import unescape_cell
from rating.readers import limits
from rating.readers.account import all_shown, shown
from rating.readers.cells import vocabulary
from rating.readers.cells.dates import parse_date
from rating.readers.cells.frame import Frame
from rating.readers.cells.numbers import is_missing, parse_number
from rating.readers.evidence.asides import (
    is_blank,
    sort_out,
    with_continued_rows,
    with_split_pairings,
)
from rating.readers.flags import EXTRAS, RESULT, WHO, ReadingFlags
from rating.readers.formats.grid import Column, Grid, Row, row_of

_TITLE_ROWS, _ROWS_SEEN, _COLUMNS_SEEN, _MOST_TRIED = 30, 80, 100, 5


class NoResults(RatingError):
    """A table holds nothing that could be read as games. In a workbook, another sheet may."""


@dataclass(frozen=True)
class Header:
    """The headings of row `at` of the grid. At -1 they are given, or there are none."""

    at: int
    cells: tuple[str, ...]


class Headers:
    """The likely headers of a grid: `tried` in order, of which `likeliest` are asked about."""

    def __init__(self, grid: Grid, flags: ReadingFlags) -> None:
        self.grid, self.flags = grid, flags
        filled = np.zeros(len(grid.columns[0].codes) if grid.columns else 0, np.bool_)
        for column in grid.columns:
            filled |= column.filled()
        rows = (
            (at, tuple(row_of(grid.columns, at)))
            for at in np.flatnonzero(filled)[:_ROWS_SEEN].tolist()
        )
        self._rows = {at: row for at, row in rows if not is_blank(row)}
        if not self._rows:
            causes = [f" ({grid.unit} {number}: {cause})" for number, cause in grid.broken.items()]
            raise NoResults(f"{grid.name}: it is empty{''.join(causes[:1])}. Check the file.")
        self.tried, self.likeliest = self._by_flags(*self._candidates())

    def frame(self, header: Header) -> Frame:
        grid = self.grid
        kept, asides = sort_out(grid.columns, header.at + 1, self._rows.get(header.at, ()))
        empty = Column("", [""], np.zeros(len(kept), np.int32))
        is_run = len(kept) and kept[-1] - kept[0] == len(kept) - 1
        columns = [
            column.take(slice(kept[0], kept[-1] + 1) if is_run else kept) for column in grid.columns
        ]
        above = [(at + grid.first, row) for at, row in self._rows.items() if at < header.at]
        frame = replace(
            self._bare(header),
            columns=columns + [empty] * (len(header.cells) - len(columns)),
            numbers=kept + grid.first,
            header_row=0 if header.at < 0 else header.at + grid.first,
            titles=above if header.cells == self._rows.get(header.at) else above[:-1],
            asides={kind: [at + grid.first for at in rows] for kind, rows in asides.items()},
        )
        return with_split_pairings(with_continued_rows(frame))

    def _candidates(self) -> tuple[list[Header], list[Header]]:
        if self.flags.header or self.flags.header_row == 0:
            return ([Header(-1, self.flags.header)],) * 2
        if self.grid.rows_stand_alone:
            return ([Header(*next(iter(self._rows.items())))],) * 2
        if self.flags.header_row:
            if (at := self.flags.header_row - self.grid.first) not in self._rows:
                raise NoResults(
                    f"{self.grid.name}: {option('header_row')} is not among the first filled rows."
                )
            return ([self._under_groups(at)],) * 2
        top = list(self._rows)[:_TITLE_ROWS]
        first = next((at for at in top if len({*self._rows[at]} - {""}) > 1), top[0])
        others = list(filter(self._is_like_a_header, top))
        games = [row for at, row in self._rows.items() if at > first and at not in others]
        merits = {at: _merit(self._rows[at], games) for at in [first, *others]}
        best = min(at for at, merit in merits.items() if merit >= 0.6 * max(merits.values()))
        rows = {first, best, *[at for at in others if merits[at]][:_MOST_TRIED]}
        tried = [self._under_groups(at) for at in sorted(rows)]
        # The upper of two rows of headings says too little by itself.
        tried = [h for h in tried if not any(self._is_group_of(h.at, other) for other in tried)]
        likeliest = [next((header for header in tried if header.at >= best), tried[-1])]
        if self._is_like_a_game(first) and (best == first or self._is_like_a_game(best)):
            return tried, [Header(-1, ()), tried[0]]
        return tried, likeliest

    def _by_flags(
        self, tried: list[Header], likeliest: list[Header]
    ) -> tuple[list[Header], list[Header]]:
        """Where flags name columns, the header is the first row with the most of those names."""
        wanted = self.flags.columns(WHO, RESULT, EXTRAS)
        if not wanted:
            return tried, likeliest
        headers = [*likeliest, *tried]
        if not (self.flags.header or self.flags.header_row is not None):
            headers += [Header(at, self._rows[at]) for at in list(self._rows)[:_TITLE_ROWS]]
        frames = [self._bare(header) for header in headers]
        hits = [sum(bool(frame.headed(name)) for name in wanted) for frame in frames]
        fitting = [n for n, count in enumerate(hits) if count == max(hits)]
        best = min(fitting, key=lambda n: headers[n].at) if max(hits) else 0
        # A frame may have columns that its header lacks, as when `Ana vs Bo` is split.
        missing = [name for name in wanted if not frames[best].find(name)]
        if missing := missing and [n for n in missing if not self.frame(headers[best]).find(n)]:
            frame = frames[best if headers[best].cells else -1]
            names = list(filter(None, frame.headings))
            close = difflib.get_close_matches(missing[0], names, n=3)
            hint = f"closest: {all_shown(close)}" if close else f"columns: {all_shown(names, 20)}"
            raise NoResults(
                f"{self.grid.name}: there is no column {shown(missing[0])}. The {hint}."
            )
        return [headers[best]], [headers[best]]

    def _bare(self, header: Header) -> Frame:
        headings = [tidy(unescape_cell(cell)) for cell in header.cells]
        if len(headings) > limits.COLUMNS:
            raise limits.too_many_cells(self.grid.name)
        headings += [""] * (len(self.grid.columns) - len(headings))
        columns = [Column("", [""], np.zeros(0, np.int32))] * len(headings)
        return Frame(self.grid, self.flags, headings, columns, np.zeros(0, np.int64))

    def _is_like_a_header(self, at: int) -> bool:
        """Two of its cells, or its only one, are known words or stand over numbers."""
        row = self._rows[at][:_COLUMNS_SEEN]
        below = [other for later, other in self._rows.items() if later > at][:3]
        signs = [
            _is_known(cell)
            or (
                any(_kind(other[index]) == "number" for other in below)
                and _kind(cell) == "text"
                and not is_missing(cell)
            )
            for index, cell in enumerate(row)
            if cell
        ]
        return sum(signs) >= min(2, len(self.grid.columns))

    def _is_like_a_game(self, at: int) -> bool:
        """Most cells are numbers over numbers, dates over dates, or names that come again."""
        row = self._rows[at][:_COLUMNS_SEEN]
        if 3 * sum(map(_is_known, row)) >= sum(map(bool, row)):
            return False
        below = [other for later, other in self._rows.items() if later > at]
        kinds = [
            (cell, {_kind(other[i]) for other in below[:3]}) for i, cell in enumerate(row) if cell
        ]
        if any(_kind(cell) == "text" and under == {"number"} for cell, under in kinds):
            return False
        alike = [
            _kind(cell) in under
            and (_kind(cell) != "text" or any(self._names[n] > at for n in _names_in(cell)))
            for cell, under in kinds
        ]
        return 2 * sum(alike) >= len(alike)

    @cached_property
    def _names(self) -> dict[str, int]:
        """The last row in which each name comes."""
        cells = ((at, cell) for at, row in self._rows.items() for cell in row[:_COLUMNS_SEEN])
        return {name: at for at, cell in cells for name in _names_in(cell)}

    def _under_groups(self, at: int) -> Header:
        """Headings that repeat are told apart by those above them, as `Team 1` over two names."""
        row, upper = self._rows[at], self._rows.get(at - 1, ("",) * len(self._rows[at]))
        filled = list(filter(None, row))
        repeated = [cell for cell in filled if filled.count(cell) > 1]
        is_text = all(_kind(cell) == "text" for cell in filled) or all(map(_is_known, repeated))
        if len({*upper} - {""}) > 1 and repeated and is_text:
            groups: Iterator[str] = accumulate(upper, lambda left, cell: cell or left)
            joined = [
                f"{up} {cell}".strip() if cell != up else up
                for up, cell in zip(groups, row, strict=True)
            ]
            spans = len({*upper} - {""}) < len({*joined})
            if spans and not self._is_like_a_game(at):
                return Header(at, tuple(joined))
        return Header(at, row)

    def _is_group_of(self, at: int, header: Header) -> bool:
        return header.at == at + 1 and header.cells != self._rows[header.at]


def _merit(row: Row, games: Sequence[Row]) -> int:
    """One for each text that its column does not hold again, and one more for a known word."""
    texts = {
        cell
        for index, cell in enumerate(row[:_COLUMNS_SEEN])
        if _kind(cell) == "text" and all(other[index] != cell for other in games)
    }
    return len(texts) + sum(map(_is_known, texts))


@lru_cache(maxsize=4096)
def _kind(cell: str) -> str:
    if not math.isnan(parse_number(cell)):
        return "number"
    return cell and ("date" if parse_date(cell) else "text")


def _is_known(cell: str) -> bool:
    return any(len(w) > 2 and w in vocabulary.KNOWN for w in vocabulary.heading_words(cell[:60]))


def _names_in(cell: str) -> Sequence[str]:
    return [name_key(name) for name in split_side(cell[:200])]
