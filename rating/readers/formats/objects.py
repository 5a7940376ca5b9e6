"""JSON, JSON Lines, and rows or data frames from Python."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, zip_longest
from typing import Any

from rating.errors import RatingError
from rating.readers import limits
from rating.readers.formats.grid import FROM_PYTHON, Grid, Row, as_cell
from rating.readers.formats.text import Text, check_line_lengths

# A bracket alone is not enough: a CSV may start with a title or a name such as [red].
_JSON_START = re.compile(rb'\s*(?:(?://|```)[^\n]*\n\s*)*(\{\s*["}]|\[\s*[\[\]{"])')
_NOT_DATA = (b"//", b"```")
_COLLECTIONS = (list, tuple, set, frozenset)


def is_json(text: Text) -> bool:
    return bool(_JSON_START.match(text.utf8))


def json_grid(name: str, text: Text) -> Grid:
    data = text.utf8
    try:
        document = json.loads(data)
    except (ValueError, RecursionError) as error:
        first = next(line for line in _lines(data) if line)
        if _parse(first) is None:
            place = f", line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
            cause = getattr(error, "msg", "it is nested too deeply or has too long a number")
            raise RatingError(
                f"{name}{place}: this is not valid JSON ({cause}). Correct it, or save it again."
            ) from None
        check_line_lengths(name, data)
        records: Iterator[Any] = (_parse(line) if line else {} for line in _lines(data))
        grid = _records_grid(name, "JSON Lines", records, "line")
    else:
        grid = _records_grid(name, "JSON", _records_in(document, may_be_game=True), "record")
    grid.warnings = text.warnings
    return grid


def python_grid(name: str, source: Any) -> Grid:
    if hasattr(source, "itertuples"):
        return Grid(name, "data frame", _pandas_rows(source), first=0)
    if hasattr(source, "iter_rows"):
        rows = chain([source.columns], source.iter_rows())
        return Grid(name, "data frame", (list(map(as_cell, row)) for row in rows), first=0)
    return _records_grid(name, FROM_PYTHON, _records_in(source, may_be_game=False), "row")


def _lines(data: bytes) -> Iterator[bytes]:
    for line in data.splitlines():
        yield b"" if line.startswith(_NOT_DATA) else line.strip()


def _parse(line: bytes) -> Any:
    try:
        return json.loads(line.decode())
    except (ValueError, RecursionError):
        return None


def _pandas_rows(frame: Any) -> Iterator[Row]:
    # The index comes along: it holds the names of a win matrix, and often the dates.
    yield [as_cell(label) for label in (frame.index.name, *frame.columns)]
    for row in frame.astype(object).where(frame.notna(), None).itertuples(name=None):
        yield list(map(as_cell, row))


def _records_in(document: Any, *, may_be_game: bool) -> Iterable[Any]:
    """The records of a list, of `{"games": [...]}`, of a mapping of columns, or of one game."""
    if not isinstance(document, Mapping):
        return document  # type: ignore[no-any-return]
    lists = [value for value in document.values() if isinstance(value, list | tuple)]
    if tables := [rows for rows in lists if rows and isinstance(rows[0], Mapping)]:
        return max(tables, key=lambda rows: (rows is document.get("games"), len(rows)))
    if len(lists) == len(document) and not (may_be_game and _are_sides(lists)):
        return chain([list(document)], zip_longest(*lists))
    return [document]


def _are_sides(lists: Sequence[Sequence[Any]]) -> bool:
    """JSON Lines of one line: `{"winners": [...], "losers": [...]}`, where no name comes twice."""
    names = list(chain.from_iterable(lists))
    return all(isinstance(n, str) and "+" not in n for n in names) and len({*names}) == len(names)


def _records_grid(name: str, form: str, records: Iterable[Any], unit: str) -> Grid:
    keys: dict[str, int] = {}
    rows: list[Row] = []
    broken: dict[int, str] = {}
    sides = 0
    for number, record in enumerate(records, start=1):
        try:
            if isinstance(record, Mapping):
                rows.append(_keyed_row(record, keys))
            elif isinstance(record, Iterable) and not isinstance(record, str | bytes):
                values = list(record)
                rows.append([as_cell(value) for value in values])
                if (sides or number == 1) and all(isinstance(v, _COLLECTIONS) for v in values):
                    sides = max(sides, len(values))
            else:
                broken[number] = "this is not a record, such as a whole JSON object or a list"
                rows.append(())
        except RecursionError:
            broken[number] = "the record is nested too deeply"
            rows.append(())
        if len(keys) > limits.COLUMNS or (keys and len(keys) * number > limits.CELLS):
            raise limits.too_many_cells(name)
    header = list(keys) or _side_labels(sides)
    if header:
        below = chain([header], rows)
        return Grid(name, form, below, unit, first=0, broken=broken, rows_stand_alone=True)
    return Grid(name, form, iter(rows), unit, broken=broken)


def _side_labels(sides: int) -> list[str]:
    """Rows of lists of names need no header: they are sides, best first."""
    return ["winners", "losers"] if sides == 2 else [f"place {n + 1}" for n in range(sides)]


def _keyed_row(record: Mapping[Any, Any], keys: dict[str, int]) -> Row:
    cells = {keys.setdefault(key, len(keys)): cell for key, cell in _flatten(record)}
    return [cells.get(index, "") for index in range(len(keys))]


def _flatten(record: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in record.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}:")
        else:
            yield prefix + as_cell(key), as_cell(value)
