"""CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import islice

from rating.errors import RatingError, option
from rating.readers import limits
from rating.readers.account import shown
from rating.readers.formats.grid import Column, Grid, Row, columns_of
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
    load = partial(_columns, name, text.utf8, separator)
    decimal = "," if separator == ";" else "."
    return Grid(name, form, load, decimal=decimal, warnings=text.warnings)


def _lines(data: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")


def _check(separator: str) -> str:
    separator = _SPELT_OUT.get(separator, separator)
    if len(separator) != 1 or separator in '"\r\n':
        raise RatingError(
            f"{option('separator')} is {shown(separator)}. Give one character, tab or space."
        )
    return separator


def _find_separator(data: bytes) -> str:
    """The one on the most lines, and as often on each. Spaces count only when nothing else does."""
    if hint := _EXCEL_HINT.match(data):
        return hint[1].decode()
    filled = (line.strip(" ") for line in _lines(data) if line.strip() and line[0] != "#")
    lines = [_QUOTED.sub("_", line) for line in islice(filled, _LINES_SAMPLED)]
    counts = {mark: sum(mark in line for line in lines) for mark in _SEPARATORS}
    del counts[" "]
    spaces = sum(" " in line and ">" not in line for line in lines)
    best = max(counts, key=lambda mark: (counts[mark], _lines_alike(lines, mark)))
    return " " if 2 * spaces > len(lines) > 2 * counts[best] else best


def _lines_alike(lines: list[str], mark: str) -> int:
    return max(Counter(line.count(mark) for line in lines).values(), default=0)


def _columns(name: str, data: bytes, separator: str) -> list[Column]:
    if len(data) >= limits.BULK_BYTES and (columns := _in_bulk(data, separator)):
        return columns
    return columns_of(name, _rows(name, data, separator))


def _in_bulk(data: bytes, separator: str) -> list[Column] | None:
    """None for text that only `_rows` takes or can find fault with, such as ragged rows."""
    mark = separator.encode()
    has_odd_quotes = b'"' in data and (data.count(b'"') % 2 or b' "' in data or b'" ' in data)
    if has_odd_quotes or separator == " " or len(mark) > 1:
        return None
    # Titles are shorter than the rows below them, so the first lines are made up to full width.
    lines = list(islice(io.BytesIO(data), _LINES_SAMPLED))
    widths = [_QUOTED.sub("", line.decode()).count(separator) + 1 for line in lines]
    width = max(widths)
    if width > limits.COLUMNS or len(data) > limits.TEXT_CELLS:
        return None
    head = [
        line.rstrip(b"\r\n") + mark * (width - own) + b"\n"
        for line, own in zip([b"", *lines], [1, *widths], strict=True)
    ]
    padded = b"".join([*head, memoryview(data)[sum(map(len, lines)) :]])

    from rating.readers.formats.bulk import parse_columns

    return parse_columns(padded, separator, width)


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
