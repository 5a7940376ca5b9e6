"""What each column of a frame holds, as its first rows show."""

import copy
import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, wraps
from itertools import groupby
from typing import Any, Concatenate, ParamSpec, TypeVar

import numpy as np

from rating.errors import option
from rating.games.hypergraph import Floats
from rating.games.names import name_key, split_side
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.dates import parse_date, read_dates
from rating.readers.cells.draft import Draft
from rating.readers.cells.frame import Frame
from rating.readers.cells.numbers import is_missing, parse_number
from rating.readers.cells.verdicts import scorelines

SAMPLE_ROWS = 1000
_COLUMNS_SURVEYED = 200
_LONGEST_SIDE = 300

Names = frozenset[str]
_NOBODY: Names = frozenset()
P = ParamSpec("P")
T = TypeVar("T")


class Survey:
    """Everything is worked out when first asked for, and once.

    Unless it `is_guessing`, layouts may skip the long search for what no heading points to.
    """

    is_guessing = False

    def __init__(self, frame: Frame) -> None:
        self.frame, self.flags = frame, frame.flags
        self._names: dict[tuple[int, ...], list[Names]] = {}
        self.findings: dict[object, Any] = {}

    @cached_property
    def sample(self) -> "Survey":
        return self if len(self.frame) <= SAMPLE_ROWS else Survey(self.frame.head(SAMPLE_ROWS))

    def guessing(self) -> "Survey":
        other = copy.copy(self)
        other.is_guessing = True
        return other

    def draft(self) -> Draft:
        """A fresh attempt, with the dates read."""
        return self._dated.copy()

    @cached_property
    def date(self) -> int | None:
        """The column called date, or one such as `day` or `match date`, if it holds dates."""
        frame = self.frame
        if self.flags.date_column:
            return frame.one(self.flags.date_column)
        likely = [
            index
            for index in frame.free
            if frame.phrases[index] in vocabulary.DAY or frame.says(index, vocabulary.DATE)
        ]
        called = frame.matching(vocabulary.DATE)
        dated = (i for i in called + likely if any(map(parse_date, frame.below(i))))
        return next(dated, None)

    @cached_property
    def free(self) -> list[int]:
        """The columns that a layout may use."""
        return [i for i in self.frame.free if i != self.date and i not in self.side_tables]

    @cached_property
    def numbers(self) -> dict[int, Floats]:
        """The columns that hold numbers for the most part."""
        found = {}
        for index in self.free[:_COLUMNS_SURVEYED]:
            column = self.sample.frame[index]
            numbers = column.map(parse_number, np.float64)
            count = np.count_nonzero(~np.isnan(numbers))
            if count > 0.7 * np.count_nonzero(~column.map(is_missing, np.bool_)):
                found[index] = numbers
        return found

    @cached_property
    def texts(self) -> list[int]:
        """The columns that may hold names: not numbers, dates, scores or yes and no."""
        answers = vocabulary.YES | vocabulary.NO | vocabulary.TIE

        def is_name(cell: str) -> bool:
            is_answer = vocabulary.phrase(cell) in answers
            return not (
                is_answer or len(cell) > _LONGEST_SIDE or scorelines(cell) or parse_date(cell)
            )

        return [
            index
            for index in self.free[:_COLUMNS_SURVEYED]
            if index not in self.numbers
            and (cells := self.frame.below(index)[:30])
            and 2 * sum(map(is_name, cells)) >= len(cells)
        ]

    def names(self, *indices: int) -> list[Names]:
        """For each row, the keys of the names in these columns."""
        if indices in self._names:
            return self._names[indices]
        if len(indices) == 1:
            column = self.sample.frame[indices[0]]
            sides = [_keys(value) for value in column.values]
            rows = [sides[code] for code in column.codes.tolist()]
        else:
            columns = [[_NOBODY] * len(self.sample.frame), *map(self.names, indices)]
            rows = [_NOBODY.union(*row) for row in zip(*columns, strict=True)]
        return self._names.setdefault(indices, rows)

    def share_among(self, index: int, others: Iterable[int]) -> float:
        """How often a column's cell names players who are in other columns of its row."""
        pairs = zip(self.names(index)[:200], self.names(*others)[:200], strict=True)
        among = [own <= rest for own, rest in pairs if own - vocabulary.TIE]
        return sum(among) / len(among) if among else 0

    def is_roll(self, index: int) -> bool:
        """No cell of the column comes twice."""
        return len(cells := self.frame.below(index)) == len(set(cells))

    def is_counter(self, index: int) -> bool:
        """Whole numbers that go up one at a time, as those of deals, or that are years."""
        numbers = self.numbers.get(index, np.zeros(0))
        numbers = numbers[~np.isnan(numbers)]
        steps = np.diff(numbers)
        if len(steps) < 2 or numbers.min() < 0:
            return False
        if numbers.min() > 1900 and numbers.max() < 2100 and np.mean(steps == 0) > 0.7:
            return True
        runs_on = np.isin(steps, [0, 1]) | (numbers[1:] == numbers[0])
        return bool(runs_on.all() and np.mean(steps < 0) <= 0.25 and len({*numbers}) > 2)

    @cached_property
    def side_tables(self) -> set[int]:
        """Columns beyond an empty one that list players once each, as a table of standings does."""
        frame = self.sample.frame
        is_used = [
            bool(h) or len(c.values) > 1 for h, c in zip(frame.headings, frame.columns, strict=True)
        ]
        blocks = [
            list(run) for used, run in groupby(range(len(is_used)), is_used.__getitem__) if used
        ]
        if not 1 < len(blocks) < 20:
            return set()

        def height(block: Sequence[int]) -> int:
            return max(int(frame[index].filled().sum()) for index in block)

        def is_roll(block: Sequence[int]) -> bool:
            others = [index for other in blocks if other is not block for index in other]
            cells = [
                cell for index in others for cell in (frame.headings[index], *frame.below(index))
            ]
            elsewhere = _NOBODY.union(*map(_keys, set(cells)))
            texts = [own for index in block if (own := frame.below(index)) and _is_text(own[-1])]
            named = [own for own in texts if _keys(own[-1]) & elsewhere]
            return len(named) == 1 and len({*named[0]}) == len(named[0])

        rolls = list(filter(is_roll, blocks))
        usual = max(map(height, [block for block in blocks if block not in rolls] or blocks))
        return {index for block in rolls if height(block) != usual for index in block}

    @cached_property
    def _dated(self) -> Draft:
        draft = Draft(self.frame)
        if self.date is not None:
            draft.dates = read_dates(draft, self.frame[self.date])
        for index in self.frame.matching(vocabulary.DATE) if self.date is None else ():
            if cells := [cell for cell in self.frame.below(index) if not is_missing(cell)]:
                draft.warn_of_file(
                    f"the dates were not read, since {shown(cells[0])} is none. Write it as "
                    f"2026-03-31, or give {option('ignore', self.frame.headings[index])}"
                )
        return draft


def once(find: Callable[Concatenate[Survey, P], T]) -> Callable[Concatenate[Survey, P], T]:
    """Keep what a function finds with the survey, since several layouts ask for it."""

    @wraps(find)
    def remembered(survey: Survey, /, *args: P.args, **kwargs: P.kwargs) -> T:
        if (key := (find, *args)) not in survey.findings:
            survey.findings[key] = find(survey, *args, **kwargs)
        return survey.findings[key]  # type: ignore[no-any-return]

    return remembered


def _keys(cell: str) -> Names:
    names = split_side(cell[: 10 * _LONGEST_SIDE].strip("[]()"))
    return frozenset(name_key(name.strip("'")) for name in names) - {"", "-", "–", "—"}


def _is_text(cell: str) -> bool:
    return math.isnan(parse_number(cell))
