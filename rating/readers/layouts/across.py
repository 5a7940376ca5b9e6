"""A score sheet on its side: a row a player, and a column a deal."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, zip_longest

import numpy as np

from rating.games.names import name_key
from rating.readers import limits
from rating.readers.cells import vocabulary
from rating.readers.cells.dates import parse_date
from rating.readers.cells.numbers import parse_number
from rating.readers.cells.vocabulary import phrase, words
from rating.readers.formats.grid import Grid, Row, cell_at
from rating.readers.header import Header
from rating.readers.layouts.sheet import are_names, balanced, holds_marks


def names_column(header: Header) -> int | None:
    """The column of players, if the headings beside it are deals or their cells sum to zero."""
    columns = (i for i in range(len(header.names)) if i not in header.ignored)
    names = next((i for i in columns if are_names(header.below(i))), None)
    if names is None or header.options.players:
        return None
    keys = [name_key(cell) for cell in header.below(names)]
    if len(set(keys)) < len(keys) or not set(keys).isdisjoint(map(name_key, header.names)):
        return None
    deals = [
        index
        for index in header.free
        if index > names
        and phrase(header.names[index]) not in vocabulary.SUMMARY
        and holds_marks(header.below(index), if_empty=False)
    ]
    if len(deals) < 2:
        return None
    headings = [header.names[index] for index in deals]
    if all(vocabulary.GAME.intersection(words(heading)) for heading in headings):
        return names
    if phrase(header.names[names]) in vocabulary.PLAYER and (
        headings[:2] == ["1", "2"] or all(map(_is_date, headings))
    ):
        return names
    return names if _sums_to_zero_downwards(header.sample, deals) else None


def turned(grid: Grid, header: Header, names: int, below: Iterator[Row]) -> Grid:
    """The grid from its header down and its names rightwards, with rows for columns."""
    rows = list(islice(below, limits.COLUMNS))
    if len(rows) == limits.COLUMNS:
        raise limits.too_many_cells(grid.name)
    headings = list(header.cells[names + 1 :])
    corner = "date" if any(map(_is_date, headings)) else ""
    columns = zip_longest([corner, *headings], *(row[names:] for row in rows), fillvalue="")
    kept = (
        () if i > names and i in header.ignored else column
        for i, column in enumerate(columns, names)
    )
    return replace(grid, rows=kept, unit="column", first=names + 1)


def _is_date(text: str) -> bool:
    return not text.isdigit() and parse_date(text) is not None


def _sums_to_zero_downwards(rows: Sequence[Row], columns: Sequence[int]) -> bool:
    cells = np.nan_to_num([[parse_number(cell_at(row, i)) for i in columns] for row in rows])
    down, along = (balanced(cells.sum(axis)) & cells.any(axis) for axis in (0, 1))
    return bool(down.mean() > 0.5 >= along.mean())
