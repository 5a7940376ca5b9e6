"""CSV and its relatives."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from rating.errors import RatingError
from rating.readers.account import shown
from rating.readers.formats.grid import Grid, Row
from rating.readers.formats.text import Text, check_line_lengths

# Rarer in names and numbers first, which settles a draw.
_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_SPELT_OUT = {"tab": "\t", "\\t": "\t", "space": " "}
_EXCEL_HINT = re.compile(rb'"?sep=([\t;,|])"?[\r\n]', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_LINES_SAMPLED = 100


def delimited_grid(name: str, text: Text, separator: str | None) -> Grid:
    check_line_lengths(name, text.utf8)
    separator = _check(separator) if separator else _find_separator(text.utf8)
    form = f"{text.encoding} text with {_SEPARATORS.get(separator, shown(separator))}"
    rows = _rows(name, text.utf8, separator)
    decimal = "," if separator == ";" else "."
    return Grid(name, form, rows, decimal=decimal, warnings=text.warnings)


def _lines(data: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")


def _check(separator: str) -> str:
    separator = _SPELT_OUT.get(separator, separator)
    if len(separator) != 1 or separator in '"\r\n':
        raise RatingError(f"--separator is {shown(separator)}. Give one character, tab or space.")
    return separator


def _find_separator(data: bytes) -> str:
    """The one on the most lines. Spaces are everywhere, so they count only when nothing else is."""
    if hint := _EXCEL_HINT.match(data):
        return hint[1].decode()
    filled = (line.strip(" ") for line in _lines(data) if line.strip() and line[0] != "#")
    lines = [_QUOTED.sub("_", line) for line in islice(filled, _LINES_SAMPLED)]
    counts = {mark: sum(mark in line for line in lines) for mark in _SEPARATORS}
    del counts[" "]
    spaces = sum(" " in line and ">" not in line for line in lines)
    best = max(counts, key=counts.__getitem__)
    return " " if 2 * spaces > len(lines) > 2 * counts[best] else best


def _rows(name: str, data: bytes, separator: str) -> Iterator[Row]:
    if b'" ' in data and separator != " ":
        data = re.sub(rb'" +(?=%b|[\r\n]|\Z)' % re.escape(separator.encode()), b'"', data)
    # Without `strict`, a quote that is never closed would swallow the rest of the file unseen.
    reader = csv.reader(_lines(data), delimiter=separator, skipinitialspace=True, strict=True)
    number = 0
    try:
        for row in reader:
            number += 1
            yield row
    except csv.Error as error:
        cause = "has a quote that is not closed where the cell ends"
        if "field limit" in str(error):
            cause = f"is longer than the limit of {csv.field_size_limit():,} characters, or {cause}"
        raise RatingError(
            f"{name}, row {number + 1}: a cell {cause}. "
            'Put the whole cell in quotes, and write "" for a quote inside it.'
        ) from None
