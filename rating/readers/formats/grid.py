"""Rows of text: what every kind of table is turned into before anything is made of it."""

import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from rating.games.names import BETWEEN_NAMES, quote

Row = Sequence[str]

FROM_PYTHON = "from Python"


@dataclass
class Grid:
    """`rows` can be gone through once, and are numbered from `first` as their `unit`.

    `form` says what the source was. `broken` has the cause for each row that could not be parsed.
    `decimal` is the mark that this kind of file is sure to use in a number such as 1,250.
    Where `rows_stand_alone`, as records do, an empty cell never means "as above".
    """

    name: str
    form: str
    rows: Iterator[Row]
    unit: str = "row"
    first: int = 1
    decimal: str = "."
    broken: dict[int, str] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    rows_stand_alone: bool = False


def cell_at(row: Row, index: int) -> str:
    return row[index].strip() if index < len(row) else ""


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
