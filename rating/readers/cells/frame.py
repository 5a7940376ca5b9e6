"""The rows under a header, and the ways to find a column among them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from rating.errors import RatingError
from rating.games.hypergraph import Integers
from rating.games.names import Roster, name_key
from rating.readers.account import all_shown
from rating.readers.cells.vocabulary import heading_words, phrase
from rating.readers.flags import EXTRAS, RESULT, WHO, ReadingFlags
from rating.readers.formats.grid import Column, Grid, Row, columns_of, row_of

NumberedRow = tuple[int, Row]

_CELLS_SEEN = 200


@dataclass(frozen=True, eq=False)
class Frame:
    """Columns are known by their index. `numbers` are those of the rows in the file.

    `titles` are the filled rows above the header, and `asides` the numbers of the rows below it
    that were taken out, by kind. Every reading of a frame numbers its players in one `roster`.
    """

    grid: Grid
    flags: ReadingFlags
    headings: Sequence[str]
    columns: Sequence[Column]
    numbers: Integers
    header_row: int = 0
    titles: Sequence[NumberedRow] = ()
    asides: Mapping[str, Sequence[int]] = field(default_factory=dict)
    roster: Roster = field(default_factory=Roster)

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, index: int) -> Column:
        return self._named[index]

    def head(self, rows: int) -> "Frame":
        if len(self) <= rows:
            return self
        columns = [column.take(slice(rows)).keyed(str) for column in self.columns]
        return replace(self, columns=columns, numbers=self.numbers[:rows])

    def rows(self) -> list[NumberedRow]:
        return [
            (number, row_of(self.columns, at)) for at, number in enumerate(self.numbers.tolist())
        ]

    def with_rows(self, headings: Sequence[str], rows: Sequence[NumberedRow]) -> "Frame":
        columns = columns_of(self.grid.name, [[""] * len(headings), *(row for _, row in rows)])
        return replace(
            self,
            headings=[*headings, *[""] * (len(columns) - len(headings))],
            columns=[replace(column, codes=column.codes[1:]) for column in columns],
            numbers=np.array([number for number, _ in rows], np.int64),
        )

    @cached_property
    def words(self) -> list[tuple[str, ...]]:
        return [heading_words(heading) for heading in self.headings]

    @cached_property
    def phrases(self) -> list[str]:
        return [phrase(heading) for heading in self.headings]

    @cached_property
    def ignored(self) -> set[int]:
        """A letter counts only where it is needed, since a file may lack a heading to ignore."""
        return {
            index
            for name in self.flags.ignore
            for index in self.find(name)
            if self.headed(name) or self.refer(index) != self.headings[index]
        }

    @cached_property
    def free(self) -> list[int]:
        """The columns with a heading or a cell, that no flag speaks for."""
        taken = self.ignored.union(self.find(*self.flags.columns(WHO, RESULT, EXTRAS)))
        return [
            index
            for index, column in enumerate(self.columns)
            if index not in taken and (self.headings[index] or len(column.values) > 1)
        ]

    def headed(self, name: str) -> list[int]:
        """The columns of this name, or failing that of the same words."""
        exact = self._by_key.get(name_key(name))
        if exact or not (wanted := phrase(name)):
            return exact or []
        return [index for index, other in enumerate(self.phrases) if other == wanted]

    def find(self, *names: str | None) -> tuple[int, ...]:
        """The columns of these headings, letters or numbers."""
        found = (i for name in names if name for i in self.headed(name) or self._at_place(name))
        return tuple(dict.fromkeys(found))

    def one(self, name: str) -> int:
        first, *others = self.find(name)
        if others:
            remedy = f"Give the letter of one, such as {letters(first)}."
            raise self.doubt([first, *others], "have the same name", remedy)
        return first

    def refer(self, index: int) -> str:
        """What `find` knows as this column and no other."""
        names = self.headings[index], letters(index), str(index + 1), f"column {index + 1}"
        return next((name for name in names if self.find(name) == (index,)), names[0])

    def matching(self, phrases: Collection[str]) -> list[int]:
        return [index for index in self.free if self.phrases[index] in phrases]

    def says(self, index: int, words: Collection[str]) -> bool:
        return any(word in words for word in self.words[index])

    def below(self, index: int) -> list[str]:
        """The filled cells among the first of a column."""
        column = self.columns[index]
        return [column.values[code] for code in column.codes[:_CELLS_SEEN].tolist() if code]

    def label(self, indices: Iterable[int]) -> str:
        return all_shown(self[index].name for index in indices)

    def doubt(self, indices: Iterable[int], cause: str, remedy: str) -> RatingError:
        return RatingError(f"{self.grid.name}: the columns {self.label(indices)} {cause}. {remedy}")

    def _at_place(self, name: str) -> list[int]:
        return [index] if (index := self._places.get(name)) is not None else []

    @cached_property
    def _places(self) -> dict[str, int]:
        return {
            name: index
            for index in range(len(self.columns))
            for name in (letters(index), str(index + 1), f"column {index + 1}")
        }

    @cached_property
    def _named(self) -> list[Column]:
        return [
            replace(column, name=heading or f"column {letters(index)}")
            for index, (heading, column) in enumerate(zip(self.headings, self.columns, strict=True))
        ]

    @cached_property
    def _by_key(self) -> dict[str, list[int]]:
        columns: dict[str, list[int]] = {}
        for index, heading in enumerate(self.headings):
            if heading:
                columns.setdefault(name_key(heading), []).append(index)
        return columns


def letters(index: int) -> str:
    """A column as a spreadsheet calls it: A, B, ... Z, AA."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
