"""JSON, JSON Lines, and rows or data frames from Python.

Nested objects give columns such as `home:score`, and a list of objects gives a list for each of
its keys. Each such list is also a table of its own, as a workbook has sheets.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, islice, zip_longest
from typing import Any

from rating.errors import RatingError
from rating.readers import limits
from rating.readers.formats.grid import FROM_PYTHON, Column, Grid, Row, as_cell, columns_of
from rating.readers.formats.text import Text, check_line_lengths

# A bracket alone is not enough: a CSV may start with a title or a name such as [red].
_JSON_START = re.compile(rb'\s*(?:(?://|```)[^\n]*\n\s*)*(\{\s*["}]|\[\s*[\[\]{"])')
_NOT_DATA = (b"//", b"```")
_COLLECTIONS = (list, tuple, set, frozenset)
_MOST_TABLES, _DEEPEST, _RECORDS_SEARCHED = 12, 5, 100
_KEYS_OF_A_TABLE = 5

Path = tuple[Any, ...]


def is_json(text: Text) -> bool:
    return bool(_JSON_START.match(text.utf8))


def json_grids(name: str, text: Text) -> list[Grid]:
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
        records: list[Any] = [_parse(line) if line else {} for line in _lines(data)]
        grids = _grids(name, "JSON Lines", records, "line")
    else:
        grids = _document_grids(name, "JSON", document, "record")
    for grid in grids:
        grid.warnings = text.warnings
    return grids


def python_grids(name: str, source: Any) -> list[Grid]:
    if hasattr(source, "itertuples"):
        rows = _pandas_rows(source)
    elif hasattr(source, "iter_rows"):
        rows = (list(map(as_cell, row)) for row in chain([source.columns], source.iter_rows()))
    else:
        return _document_grids(name, FROM_PYTHON, source, "row")
    return [Grid(name, "data frame", partial(columns_of, name, rows), first=0)]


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


def _document_grids(name: str, form: str, document: Any, unit: str) -> list[Grid]:
    """The tables of a list, of `{"games": [...]}`, of a mapping of columns, or of one game."""
    if records := _objects_in(document):
        return _grids(name, form, records, unit)
    if not isinstance(document, Mapping):
        return _grids(name, form, document, unit)
    if paths := _paths([document]):
        paths.sort(key=lambda p: (len(p), p != ("games",), -len(list(_at([document], p)))))
        return [_grid(name, form, _at([document], path), unit, path) for path in paths]
    lists = [value for value in document.values() if isinstance(value, list | tuple)]
    if len(lists) == len(document) and (form == FROM_PYTHON or not _are_sides(lists)):
        return [_grid(name, form, chain([list(document)], zip_longest(*lists)), unit)]
    return [_grid(name, form, [document], unit)]


def _are_sides(lists: Sequence[Sequence[Any]]) -> bool:
    """JSON Lines of one line: `{"winners": [...], "losers": [...]}`, where no name comes twice."""
    names = list(chain.from_iterable(lists))
    return all(isinstance(n, str) and "+" not in n for n in names) and len({*names}) == len(names)


def _objects_in(value: Any) -> Sequence[Any]:
    """A list of objects, or many objects of one kind under their ids. Anything else gives none."""
    if isinstance(value, list | tuple):
        return value if value and isinstance(value[0], Mapping) else ()
    if not isinstance(value, Mapping) or len(value) < _KEYS_OF_A_TABLE:
        return ()
    items = list(value.values())
    are_alike = all(isinstance(i, Mapping) and i.keys() & items[0].keys() for i in items)
    return items if are_alike else ()


def _paths(records: Sequence[Any], above: Path = ()) -> list[Path]:
    """The keys that lead to lists of objects."""
    below: dict[Any, list[Any]] = defaultdict(list)
    tables = set()
    for record in islice(records, _RECORDS_SEARCHED):
        for key, value in record.items() if isinstance(record, Mapping) else ():
            if objects := _objects_in(value):
                tables.add(key)
            below[key] += objects or [value]
    paths = [(*above, key) for key in below if key in tables]
    if len(above) < _DEEPEST:
        paths += [path for key, values in below.items() for path in _paths(values, (*above, key))]
    return paths[:_MOST_TABLES]


def _at(records: Iterable[Any], path: Path) -> Iterator[Any]:
    """The objects at a path. Each takes over what its parent says of them all, such as the date."""
    if not path:
        yield from records
        return
    for parent in (record for record in records if isinstance(record, Mapping)):
        value = parent.get(path[0])
        shared = {key: cell for key, cell in parent.items() if key != path[0]}
        if isinstance(records, list) and len(records) == 1:
            # What stands beside a document's table describes the file, unless it lists names.
            shared = {key: cell for key, cell in shared.items() if _is_list_of_names(cell)}
        children = (
            {**shared, **child} if isinstance(child, Mapping) else child
            for child in _objects_in(value) or ([value] if isinstance(value, Mapping) else [])
        )
        yield from _at(children, path[1:])


def _is_list_of_names(value: Any) -> bool:
    return isinstance(value, list) and len(value) <= _MOST_TABLES and {*map(type, value)} == {str}


def _grids(name: str, form: str, records: Sequence[Any], unit: str) -> list[Grid]:
    inner = [_grid(name, form, _at(records, path), "record", path) for path in _paths(records)]
    return [_grid(name, form, records, unit), *inner]


def _grid(name: str, form: str, records: Iterable[Any], unit: str, path: Path = ()) -> Grid:
    def load() -> list[Column]:
        header, rows = _tabulated(name, records, grid.broken)
        if header:
            grid.first, grid.rows_stand_alone = 0, True
        return columns_of(name, chain([header] if header else [], rows))

    part = ":".join(map(as_cell, path))
    grid = Grid(name, f"{form} under {part}" if part else form, load, part or "top", unit=unit)
    return grid


def _tabulated(name: str, records: Iterable[Any], broken: dict[int, str]) -> tuple[Row, list[Row]]:
    keys: dict[str, int] = {}
    rows: list[Row] = []
    sides = 0
    for number, record in enumerate(records, start=1):
        try:
            if isinstance(record, Mapping):
                cells = {keys.setdefault(k, len(keys)): as_cell(v) for k, v in _flattened(record)}
                rows.append([cells.get(index, "") for index in range(len(keys))])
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
    # Rows of lists of names need no header: they are sides, best first.
    labels = ["winners", "losers"] if sides == 2 else [f"place {n + 1}" for n in range(sides)]
    return list(keys) or labels, rows


def _flattened(record: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        heading = prefix + as_cell(key)
        if isinstance(value, dict):
            yield from _flattened(value, f"{heading}:")
        elif isinstance(value, list) and value and all(isinstance(v, dict) for v in value):
            items = [dict(_flattened(item, f"{heading}:")) for item in value]
            for inner in dict.fromkeys(chain.from_iterable(items)):
                yield inner, [item.get(inner) for item in items]
        else:
            yield heading, value
