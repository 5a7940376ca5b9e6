"""A win matrix: each cell counts the wins of its row's player over its column's."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rating.games.names import name_key
from rating.games.spreadsheet import unescape_cell
from rating.readers.account import all_shown
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import is_missing, parse_number, read_counts
from rating.readers.cells.sides import Seats
from rating.readers.header import Header
from rating.readers.results import Layout, Results
from rating.readers.table import Table


@dataclass(frozen=True)
class Matrix:
    names: int
    opponents: Sequence[int]

    @property
    def columns(self) -> list[int]:
        return [self.names, *self.opponents]

    def read(self, table: Table) -> Results:
        table.notes.append("a win matrix, each row's wins over each column")
        names = table[self.names]
        losers = np.array([table.roster.number(table[index].name) for index in self.opponents])
        keys = {name_key(name): player for player, name in enumerate(table.roster.names)}
        winners = names.map(lambda name: keys.get(_key(name), -1), np.int32)
        table.reject(winners < 0, lambda row: f"{names.quoted(row)} has no column of its own")
        repeated = np.ones(len(table), np.bool_)
        repeated[np.unique(winners, return_index=True)[1]] = False
        table.reject(repeated, lambda row: f"{names.quoted(row)} has a row already")
        if rowless := [table.roster.names[player] for player in np.setdiff1d(losers, winners)]:
            table.warn_of_file(f"there is no row for {all_shown(rowless)}, so only losses count")

        counts = np.column_stack([read_counts(table, table[i], _is_void) for i in self.opponents])
        rows, columns = np.nonzero((counts > 0) & (winners >= 0)[:, None])
        table.reject(rows[winners[rows] == losers[columns]], lambda _: "a player beats themself")
        seats = Seats(
            games=np.arange(len(rows)).repeat(2),
            sides=np.tile([0, 1], len(rows)),
            players=np.column_stack([winners[rows], losers[columns]]).ravel(),
        )
        return Results(rows, seats, weights=counts[rows, columns], covers_rows=False)


def recognise(header: Header) -> Layout | None:
    """Known by a column that names the other columns, once each, with nothing on the diagonal."""
    columns = {name_key(header.names[index]): index for index in header.free}
    for names in range(len(header.names)):
        labels = [_key(cell) for cell in header.below(names)]
        diagonal = [
            row[index] if index < len(row) else ""
            for row in header.sample
            if names < len(row) and (index := columns.get(_key(row[names]))) is not None
        ]
        if (
            len(diagonal) >= max(2, 0.6 * len(labels))
            and len(set(labels)) >= len(labels) - 1
            and 2 * sum(_is_void(c) or parse_number(c) == 0 for c in diagonal) > len(diagonal)
        ):
            opponents = [i for i in header.free if i != names and _is_opponent(header, i, labels)]
            return Matrix(names, opponents) if opponents else None
    return None


def _is_opponent(header: Header, index: int, labels: Sequence[str]) -> bool:
    name = header.names[index]
    if vocabulary.phrase(name) in vocabulary.TOTAL:
        return False
    cells = header.below(index)
    return name_key(name) in labels or not cells or any(parse_number(c) >= 0 for c in cells)


def _key(cell: str) -> str:
    return name_key(unescape_cell(cell))


def _is_void(text: str) -> bool:
    return is_missing(text) or text.strip().lower() in ("x", "×", "*", "\\")
