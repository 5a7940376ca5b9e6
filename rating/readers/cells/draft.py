"""One attempt at reading a frame, with what it finds wrong on the way."""

import copy
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from rating.games.hypergraph import Integers, Mask
from rating.games.wording import counted
from rating.readers.account import MOST_LISTED, BadRows, shown
from rating.readers.cells.frame import Frame
from rating.readers.formats.grid import Column

Wording = Callable[[int], str]


class Draft:
    """A row is `bad` if it cannot be read, and `idle` if it is known to hold no game."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.flags, self.roster = frame, frame.flags, frame.roster
        self.notes: list[str] = []
        self.warnings = list(frame.grid.warnings)
        self.passed_over = Counter({kind: len(rows) for kind, rows in frame.asides.items()})
        self.dates: NDArray[np.datetime64] | None = None
        self.bad = np.zeros(len(frame), np.bool_)
        self.idle = self.bad.copy()
        self._causes: list[tuple[Integers, Wording]] = []

    def __len__(self) -> int:
        return len(self.frame)

    def __getitem__(self, index: int) -> Column:
        return self.frame[index]

    def at(self, index: int, rows: Integers) -> Column:
        """A column's cells in the first row of each game."""
        if len(rows) == len(self) and (np.diff(rows) == 1).all():
            return self[index]
        return replace(self[index].take(rows), rows=rows)

    def copy(self) -> "Draft":
        other = copy.copy(self)
        for name in "notes", "warnings", "passed_over", "bad", "idle", "_causes":
            setattr(other, name, getattr(self, name).copy())
        return other

    def reject(self, rows: Mask | Integers, cause: str | Wording) -> None:
        """Mark rows as bad. A row keeps the first cause found."""
        if len(new := self._open(rows, self.bad | self.idle)):
            self.bad[new] = True
            self._causes.append((new, _wording(cause)))

    def reject_cells(self, column: Column, cells: Mask, complaint: str) -> None:
        if not len(found := np.flatnonzero(cells)):
            return
        rows = found if column.rows is None else column.rows[found]

        def cause(row: int) -> str:
            if column.cell(at := found[rows == row][0]):
                return f"{column.quoted(at)} {complaint}"
            return f"there is nothing under {shown(column.name)}"

        self.reject(rows, cause)

    def pass_over(self, rows: Mask | Integers, kind: str) -> None:
        """Count rows that hold no game, whatever else was wrong with them."""
        new = self._open(rows, self.idle)
        self.idle[new], self.bad[new] = True, False
        self.passed_over[kind] += len(new)

    def warn(self, rows: Mask | Integers, doubt: str | Wording) -> None:
        """Give one warning for all these rows, about the first."""
        if len(rows := self._open(rows, self.bad | self.idle)):
            self.warnings.append(f"{self.place(rows)}: {_wording(doubt)(int(rows[0]))}.")

    def warn_of_file(self, doubt: str) -> None:
        self.warnings.append(f"{self.frame.grid.name}: {doubt}.")

    def place(self, rows: Integers) -> str:
        grid = self.frame.grid
        more = f" (and {counted(len(rows) - 1, f'more {grid.unit}')})" if len(rows) > 1 else ""
        return f"{grid.name}, {grid.unit} {self.frame.numbers[rows[0]]}{more}"

    def bad_rows(self) -> BadRows:
        grid = self.frame.grid
        found = BadRows(grid.name, grid.unit, int(self.bad.sum()))
        for number, text in grid.broken.items():
            found.add(number, text)
        for rows, cause in self._causes:
            for row in rows[self.bad[rows]][:MOST_LISTED].tolist():
                found.causes[int(self.frame.numbers[row])] = cause(row)
        return found

    def _open(self, rows: Mask | Integers, settled: Mask) -> Integers:
        marked = np.zeros(len(self), np.bool_)
        marked[rows] = True
        return np.flatnonzero(marked & ~settled)


def _wording(text: str | Wording) -> Wording:
    return (lambda _: text) if isinstance(text, str) else text
