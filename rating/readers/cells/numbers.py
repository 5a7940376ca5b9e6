"""Numbers as people write them: 1.5, 1,5, 1 234,5, −4, (4)."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable

import numpy as np

from rating.errors import option
from rating.games.hypergraph import Floats, Mask
from rating.readers import limits
from rating.readers.cells.draft import Draft
from rating.readers.formats.grid import Column

_MISSING = frozenset(["", "-", "–", "—", ".", "/", "na", "n/a", "nan", "null", "none", "abs"])
_PLAIN = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_NEGATED = re.compile(r"\((.*)\)|(.*)-|- +(.*)")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ',.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_EITHER_WAY = re.compile(r"\W*[1-9]\d{0,2}([.,])\d{3}\W*")
_LAST_MARK = re.compile(r"\d([.,])\d+\W*$")
_SIGNS = str.maketrans("−–’", "--'")
_MARKS = {"point": ".", "comma": ","}


def is_missing(text: str) -> bool:
    return text.strip().lower() in _MISSING


def parse_number(text: str, decimal: str = ".") -> float:
    """NaN unless it is one. `decimal` matters only for the likes of 1,250."""
    if not (decimal == "." and _PLAIN.fullmatch(text)):
        text = _plain(text.strip(), decimal)
        if not _PLAIN.fullmatch(text):
            return math.nan
    number = float(text)
    return number if abs(number) <= limits.LARGEST_NUMBER else math.nan


def _plain(text: str, decimal: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("½", ".5")).translate(_SIGNS)
    if negated := _NEGATED.fullmatch(text):
        text = "-" + negated[negated.lastindex or 0]
    grouped = _GROUPED.fullmatch(text)
    if grouped and (grouped[1] != decimal or not _EITHER_WAY.fullmatch(text)):
        text = text.replace(grouped[1], "")
    return text.replace(",", ".")


def read_numbers(
    draft: Draft,
    column: Column,
    may_lack: Callable[[str], bool] = is_missing,
    parse: Callable[[str, str], float] = parse_number,
) -> Floats:
    """A number for each cell, or NaN where `may_lack` allows it. Other rows are rejected."""
    decimal = _MARKS.get(draft.flags.decimal or "") or _decimal_mark(column.values)
    if decimal is None:
        decimal = draft.frame.grid.decimal
        doubtful = column.map(lambda text: _doubtful_mark(text) not in (None, decimal), np.bool_)
        remedy = " or ".join(option("decimal", mark) for mark in _MARKS)
        draft.reject_cells(column, doubtful, f"may have decimals or thousands; give {remedy}")
    numbers = [parse(text, decimal) for text in column.values]
    lacking = [
        math.isnan(n) and not may_lack(v) for n, v in zip(numbers, column.values, strict=True)
    ]
    if any(lacking):
        draft.reject_cells(column, np.array(lacking)[column.codes], "is not a number")
    return np.array(numbers, np.float64)[column.codes]


def never(_: str) -> bool:
    return False


def read_counts(draft: Draft, column: Column, may_lack: Callable[[str], bool]) -> Floats:
    counts = read_numbers(draft, column, may_lack)
    draft.reject_cells(column, counts < 0, "is negative")
    return counts


def is_balanced(sums: Floats) -> Mask:
    return np.abs(sums) < 1e-6


def _doubtful_mark(text: str) -> str | None:
    found = _EITHER_WAY.fullmatch(text)
    return found[1] if found else None


def _decimal_mark(values: Iterable[str]) -> str | None:
    """The mark of the first number that can be read in only one way."""
    for value in values:
        mark = _LAST_MARK.search(value)
        if mark and not _doubtful_mark(value) and value.count(mark[1]) == 1:
            return mark[1]
    return None
