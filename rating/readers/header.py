"""A row that may be the header, and the ways to find columns in it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from rating.errors import RatingError
from rating.games.names import name_key, tidy
from rating.games.spreadsheet import unescape_cell
from rating.readers.account import all_shown
from rating.readers.cells.vocabulary import phrase
from rating.readers.flags import Options
from rating.readers.formats.grid import Row, cell_at


@dataclass(frozen=True)
class Header:
    """`sample` holds the first filled rows below it. `source` is the name of the file."""

    source: str
    cells: Row
    sample: Sequence[Row]
    options: Options
    is_first: bool

    @cached_property
    def names(self) -> list[str]:
        return [tidy(unescape_cell(cell)) for cell in self.cells]

    @cached_property
    def phrases(self) -> list[str]:
        return [phrase(name) for name in self.names]

    @cached_property
    def ignored(self) -> set[int]:
        return {index for name in self.options.ignore for index in self.all_called(name)}

    @cached_property
    def free(self) -> list[int]:
        """The named columns that no flag speaks for."""
        options = self.options
        taken = self.ignored.union(self.find(*options.layout_columns, *options.extra_columns))
        return [index for index, name in enumerate(self.names) if name and index not in taken]

    def all_called(self, name: str) -> list[int]:
        """The columns of this name, or failing that of the same words."""
        exact = self._by_key.get(name_key(name))
        if exact or not (wanted := phrase(name)):
            return exact or []
        return [index for index, other in enumerate(self.phrases) if other == wanted]

    def find(self, *names: str | None) -> list[int]:
        return list(dict.fromkeys(i for name in names if name for i in self.all_called(name)))

    def one(self, name: str) -> int:
        first, *others = self.all_called(name)
        if others:
            raise self.doubt([first, *others], "have the same name", "Rename all but one.")
        return first

    def matching(self, phrases: Collection[str]) -> list[int]:
        return [index for index in self.free if self.phrases[index] in phrases]

    def below(self, index: int) -> list[str]:
        """The filled cells of a column in the sample."""
        return [cell for row in self.sample if (cell := cell_at(row, index))]

    def label(self, indices: Iterable[int]) -> str:
        return all_shown(self.names[index] or f"column {index + 1}" for index in indices)

    def doubt(self, indices: Iterable[int], cause: str, remedy: str) -> RatingError:
        return RatingError(f"{self.source}: the columns {self.label(indices)} {cause}. {remedy}")

    @cached_property
    def _by_key(self) -> dict[str, list[int]]:
        columns: dict[str, list[int]] = {}
        for index, name in enumerate(self.names):
            columns.setdefault(name_key(name), []).append(index)
        return columns
