"""A way to read a frame, with what about it is only a guess."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Flag, auto
from typing import Any, Protocol

from rating.readers.cells.draft import Draft
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.results import Results


class Columns(tuple[int, ...]):
    """As the value of a flag, the columns that it names."""


class Sayable(Protocol):
    @property
    def flags(self) -> dict[str, Any]:
        """The flags that say just this, with `Columns` for columns."""


class Layout(Sayable, Protocol):
    """A way of writing results, with the columns that hold them."""

    def read(self, draft: Draft) -> Results:
        """The games. It notes how it read them, and rejects the rows that do not fit."""


class Guess(Flag):
    """What the file does not settle. A reading that rests on a guess is never taken unasked."""

    NOTHING = 0
    DIRECTION = auto()  # Which way round the result is meant.
    RESULT = auto()  # That these columns are the result at all.
    SIDES = auto()  # Who played, or with whom.

    def unless(self, is_sure: object) -> "Guess":
        return Guess.NOTHING if is_sure else self


@dataclass(frozen=True)
class Proposal:
    """`telling` has a column for each result that it reads and that is headed as one."""

    survey: Survey
    layout: Layout
    guess: Guess = Guess.NOTHING
    telling: Sequence[int] = ()


def columns_in(layout: Sayable) -> list[int]:
    named = (value for value in layout.flags.values() if isinstance(value, Columns))
    return list(dict.fromkeys(index for columns in named for index in columns))
