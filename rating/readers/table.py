"""The rows under a header, held by column, with what is found wrong in them.

A column keeps each distinct text once, so that a name or a date is parsed once however often it
comes, and everything after that is done on arrays.
"""

import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress, count, islice, zip_longest
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rating.games.hypergraph import Integers, Mask
from rating.games.names import BETWEEN_NAMES, Roster
from rating.games.wording import counted
from rating.readers import limits
from rating.readers.account import MOST_LISTED, BadRows, shown
from rating.readers.cells import vocabulary
from rating.readers.formats.grid import Grid, Row
from rating.readers.header import Header

_ROWS_AT_ONCE = 1000
_RULE = re.compile(r"[\s\-=_:`]*")
_NUMBER_OR_EMPTY = re.compile(r"[\d\s.,+\-−]*")
_LIKE_AN_ASIDE = re.compile(r"[\s\-=_:`]*$|\s*(?:#|(?:sub|sous.)?tota|s[ou]m)", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    """Row `r` holds `values[codes[r]]`. The first value is always the empty text."""

    name: str
    values: Sequence[str]
    codes: Integers

    def map(self, convert: Callable[[str], object], dtype: DTypeLike) -> NDArray[Any]:
        return np.array([convert(value) for value in self.values], dtype)[self.codes]

    def keyed(self, key_of: Callable[[str], str]) -> "Column":
        """Each text replaced by its key, so that texts with the same key share a code."""
        keys = {"": 0}
        codes = self.map(lambda text: keys.setdefault(key_of(text), len(keys)), np.int32)
        return Column(self.name, list(keys), codes)

    def take(self, rows: Integers) -> "Column":
        """These rows, with only the values that they hold."""
        codes = self.codes[rows]
        used = np.bincount(codes, minlength=len(self.values)) > 0
        used[0] = True
        return Column(self.name, list(compress(self.values, used)), (np.cumsum(used) - 1)[codes])

    def filled(self) -> Mask:
        return self.map(lambda value: bool(value.strip()), np.bool_)

    def cell(self, row: int) -> str:
        return self.values[int(self.codes[row])]

    def quoted(self, row: int) -> str:
        return f"{shown(self.cell(row))} under {shown(self.name)}"


class Table:
    """Some columns of a grid. `strays` has, for each row, its cells under no heading."""

    def __init__(
        self, grid: Grid, header: Header, rows: Iterator[tuple[int, Row]], used: Collection[int]
    ) -> None:
        self.grid, self.header, self.options = grid, header, header.options
        self.roster = Roster()
        self.notes: list[str] = []
        self.warnings = list(grid.warnings)
        self.passed_over: Counter[str] = Counter()
        self.dates: NDArray[np.datetime64] | None = None
        self.numbers, self.columns, self.strays = self._load(self._without_asides(rows), used)
        self.bad = np.zeros(len(self), np.bool_)
        self.bad_rows = BadRows(grid.name, grid.unit)
        for number, cause in grid.broken.items():
            self.bad_rows.add(number, cause)

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, index: int) -> Column:
        return self.columns[index]

    def reject(self, rows: Mask | Integers, cause: Callable[[int], str]) -> None:
        """Mark rows as bad. A row keeps the first cause found."""
        marked = np.zeros(len(self), np.bool_)
        marked[rows] = True
        new = np.flatnonzero(marked & ~self.bad)
        self.bad[new] = True
        self.bad_rows.count += len(new)
        for row in new[:MOST_LISTED].tolist():
            self.bad_rows.causes[int(self.numbers[row])] = cause(row)

    def warn(self, rows: Integers, doubt: Callable[[int], str]) -> None:
        """Give one warning for all these rows, about the first."""
        rows = np.unique(rows[~self.bad[rows]])
        if len(rows):
            unit = self.grid.unit
            more = f" (and {counted(len(rows) - 1, f'more {unit}')})" if len(rows) > 1 else ""
            place = f"{self.grid.name}, {unit} {self.numbers[rows[0]]}{more}"
            self.warnings.append(f"{place}: {doubt(int(rows[0]))}.")

    def warn_of_file(self, doubt: str) -> None:
        self.warnings.append(f"{self.grid.name}: {doubt}.")

    def _without_asides(self, rows: Iterator[tuple[int, Row]]) -> Iterator[tuple[int, Row]]:
        heading = "".join(self.header.cells)
        for number, row in rows:
            text = "".join(row).lstrip("\ufeff")
            if text == heading and not self.options.header:
                self.passed_over["repeated header"] += 1
            elif not _LIKE_AN_ASIDE.match(text):
                yield number, row
            elif not _RULE.fullmatch(text):
                if kind := _aside(row):
                    self.passed_over[kind] += 1
                else:
                    yield number, row

    def _load(
        self, rows: Iterator[tuple[int, Row]], used: Collection[int]
    ) -> tuple[Integers, dict[int, Column], Column]:
        names = self.header.names
        named = {index for index, name in enumerate(names) if name}
        # What stands left of the first heading is a row number.
        spoken_for = {*used, *named, *range(min(named, default=0))}
        encoders = {index: _Encoder() for index in used}
        numbers, strays = array("i"), _Encoder()
        while chunk := list(islice(rows, _ROWS_AT_ONCE)):
            numbers.extend([number for number, _ in chunk])
            block = [row for _, row in chunk]
            if len(numbers) * len(used) > limits.CELLS or max(map(len, block)) > limits.COLUMNS:
                raise limits.too_many_cells(self.grid.name)
            columns = list(zip_longest(*block, fillvalue=""))
            empty = ("",) * len(block)
            for index, encoder in encoders.items():
                encoder.extend(columns[index] if index < len(columns) else empty)
            loose = [cells for i, cells in enumerate(columns) if i not in spoken_for and any(cells)]
            strays.extend([_joined(cells) for cells in zip(*loose, strict=True)] or empty)

        kept = np.zeros(len(numbers), np.bool_)
        for encoder in encoders.values():
            kept |= np.asarray(encoder.codes) != 0
        self.passed_over["row"] += int((~kept).sum())
        columns_by_index = {
            index: encoder.column(names[index] or f"column {index + 1}", kept)
            for index, encoder in encoders.items()
        }
        return np.asarray(numbers)[kept], columns_by_index, strays.column("", kept)


class _Encoder:
    def __init__(self) -> None:
        self.index: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
        self.codes = array("i")

    def extend(self, cells: Sequence[str]) -> None:
        self.codes.fromlist(list(map(self.index.__getitem__, cells)))

    def column(self, name: str, kept: Mask) -> Column:
        return Column(name, list(self.index), np.asarray(self.codes)[kept])


def is_blank(row: Row) -> bool:
    """Empty, or a line drawn with dashes or the like."""
    return bool(_RULE.fullmatch("".join(row)))


def _joined(cells: Row) -> str:
    return BETWEEN_NAMES.join(cell for cell in cells if cell.strip())


def _aside(row: Row) -> str | None:
    first, *rest = (cell.strip() for cell in row if cell.strip())
    # A player may be called #1 or Total, but then has an opponent.
    if first.startswith("#") and (not rest or first.startswith("# ")):
        return "comment"
    if vocabulary.phrase(first) in vocabulary.TOTAL and all(map(_NUMBER_OR_EMPTY.fullmatch, rest)):
        return "totals row"
    return None
