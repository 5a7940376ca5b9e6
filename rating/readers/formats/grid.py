"""Columns of text: what every kind of table is turned into before anything is made of it.

A column keeps each distinct text once, so that a name or a date is parsed once however often it
comes, and everything after that is done on arrays.
"""

import datetime
import math
import re
from abc import abstractmethod
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, count, islice, zip_longest
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rating.games.hypergraph import Integers, Mask
from rating.games.names import BETWEEN_NAMES, quote
from rating.readers import limits
from rating.readers.account import shown

Row = Sequence[str]

FROM_PYTHON = "from Python"
SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)
_ROWS_AT_ONCE = 1000


class PackedTexts(Sequence[str]):
    """So many texts, and so few of them alike, that they stay in one buffer, repeats and all."""

    @abstractmethod
    def joined(self) -> str: ...

    @abstractmethod
    def where(self, used: Mask) -> "PackedTexts": ...


@dataclass(frozen=True, eq=False)
class Column:
    """Cell `c` holds `values[codes[c]]`, without outer spaces. The first value is the empty text.

    Cell `c` is in row `c`, unless `rows` says otherwise.
    """

    name: str
    values: Sequence[str]
    codes: Integers
    rows: Integers | None = None

    @cached_property
    def text(self) -> str:
        """The values with NUL between them, to be searched all at once."""
        values = self.values
        return values.joined() if isinstance(values, PackedTexts) else "\0".join(values)

    def map(self, convert: Callable[[str], object], dtype: DTypeLike) -> NDArray[Any]:
        return np.array([convert(value) for value in self.values], dtype)[self.codes]

    def starting(self, pattern: str) -> Mask:
        """The filled cells that start with a regular expression, in any case. `$` ends a cell."""
        found = set(re.findall(f"(?i)\0((?:{pattern})[^\0]*)".replace("$", "(?![^\0])"), self.text))
        return self.map(found.__contains__, np.bool_) if found else np.zeros(len(self.codes), bool)

    def keyed(self, key_of: Callable[[str], str]) -> "Column":
        """Each text replaced by its key, so that texts with the same key share a code."""
        keys = {"": 0}
        codes = self.map(lambda text: keys.setdefault(key_of(text), len(keys)), np.int32)
        return replace(self, values=list(keys), codes=codes)

    def take(self, cells: Integers | slice) -> "Column":
        """These cells as a column of their own, with only the values that they hold."""
        codes = self.codes[cells]
        used = np.zeros(len(self.values), np.bool_)
        used[codes] = used[0] = True
        if isinstance(self.values, PackedTexts):
            values: Sequence[str] = self.values.where(used)
        else:
            values = list(compress(self.values, used.tobytes()))
        return Column(self.name, values, (np.cumsum(used, dtype=np.int32) - 1)[codes])

    def filled(self) -> Mask:
        return np.asarray(self.codes != 0)

    def cell(self, at: int) -> str:
        return self.values[int(self.codes[at])]

    def quoted(self, at: int) -> str:
        return f"{shown(self.cell(at))} under {shown(self.name)}"


@dataclass
class Grid:
    """A table as it was saved. Its rows are numbered from `first`, and called `unit`.

    `form` says what the source was, and `part` which sheet or list of it. `broken` has the cause
    for each row that could not be parsed. `decimal` is the mark that this kind of file is sure to
    use in a number such as 1,250. Where `rows_stand_alone`, as records do, the first row is the
    header, and an empty cell never means "as above".
    """

    name: str
    form: str
    load: Callable[[], list[Column]]
    part: str = ""
    is_sheet: bool = False
    unit: str = "row"
    first: int = 1
    decimal: str = "."
    epoch: datetime.date = SPREADSHEET_EPOCH
    broken: dict[int, str] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    rows_stand_alone: bool = False

    @cached_property
    def columns(self) -> list[Column]:
        return self.load()


def columns_of(name: str, rows: Iterable[Row]) -> list[Column]:
    """Rows of any lengths as columns of one length."""
    codes: dict[int, array[int]] = {}
    indexes: dict[int, dict[str, int]] = {}
    height = width = 0
    rows = iter(rows)
    while block := list(islice(rows, _ROWS_AT_ONCE)):
        width = max(width, *map(len, block))
        if width > limits.COLUMNS:
            raise limits.too_many_cells(name)
        for at, cells in enumerate(zip_longest(*block, [""] * width, fillvalue="")):
            if at not in codes and any(cells):
                codes[at] = array("i", bytes(4 * height))
                indexes[at] = defaultdict(count(1).__next__, {"": 0})
            if at in codes:
                codes[at].fromlist(list(map(indexes[at].__getitem__, cells[:-1])))
            if len(codes) * height > limits.TEXT_CELLS:
                raise limits.too_many_cells(name, limits.TEXT_CELLS)
        height += len(block)
    empty = Column("", [""], np.zeros(height, np.int32))
    return [
        Column("", list(indexes[at]), np.asarray(codes[at])).keyed(str.strip)
        if at in codes
        else empty
        for at in range(width)
    ]


def row_of(columns: Sequence[Column], at: int) -> list[str]:
    return [column.cell(at) for column in columns]


def as_cell(value: object) -> str:
    """The text of a value from a workbook, JSON or Python. A list holds whole names."""
    if isinstance(value, str):
        # These two are kept for marking where cells and names end. NUL is mere padding anyway.
        return value.replace("\0", "").replace(BETWEEN_NAMES, "\ufffd")
    if value is None:
        return ""
    if isinstance(value, float):
        return "" if math.isnan(value) else str(value).removesuffix(".0")
    if isinstance(value, datetime.date | np.datetime64):
        text = value.isoformat() if isinstance(value, datetime.date) else str(value)
        return "" if text == "NaT" else text
    if isinstance(value, list | tuple | set | frozenset):
        items = sorted(value, key=str) if isinstance(value, set | frozenset) else value
        if any(isinstance(item, list | tuple) for item in items):
            return ">".join(map(as_cell, items))
        return "".join(quote(as_cell(item)) + BETWEEN_NAMES for item in items)
    if hasattr(value, "tolist"):
        return as_cell(value.tolist())
    return str(value)
