"""Who won, where a game has two sides: by scores, win counts, sets, a verdict or a threshold."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from rating.errors import RatingError, option
from rating.games.hypergraph import Floats, Mask
from rating.games.names import name_key
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.frame import Frame
from rating.readers.cells.numbers import is_missing, never, parse_number, read_counts, read_numbers
from rating.readers.cells.verdicts import mark_parser, read_verdicts, scorelines, sets_ahead
from rating.readers.evidence.pools import is_race
from rating.readers.formats.grid import Column
from rating.readers.layouts.proposal import Columns, Sayable
from rating.readers.layouts.results import Results

_UNFINISHED = ("*", "-:-", "--", "-/-")


class Outcome(Sayable, Protocol):
    def decide(self, draft: Draft, results: Results) -> Results:
        """The same games with their `signs`, after a note on how they were told."""


@dataclass(frozen=True)
class Scores:
    columns: tuple[int, ...]
    lowest_wins: bool = False

    @property
    def flags(self) -> dict[str, Any]:
        return {"score_columns": Columns(self.columns), "lowest_wins": self.lowest_wins}

    def decide(self, draft: Draft, results: Results) -> Results:
        best = ", the lower winning" if self.lowest_wins else ""
        draft.notes.append(f"scores in {draft.frame.label(self.columns)}{best}")
        columns = [draft.at(index, results.rows) for index in self.columns]
        _pass_unplayed(draft, results, _are_blank(columns))
        ours, theirs = (read_numbers(draft, column, never) for column in columns)
        _pass_noughts(draft, results, ours, theirs)
        leads = theirs - ours if self.lowest_wins else ours - theirs
        return replace(led(results, leads), margins=np.abs(leads))


@dataclass(frozen=True)
class Counts:
    """Up to three games a row: the first side's wins, the second's, and the ties."""

    columns: tuple[int, ...]

    @property
    def flags(self) -> dict[str, Any]:
        return {"count_columns": Columns(self.columns)}

    def decide(self, draft: Draft, results: Results) -> Results:
        draft.notes.append(f"win counts in {draft.frame.label(self.columns)}")
        columns = [draft.at(index, results.rows) for index in self.columns]
        _pass_unplayed(draft, results, _are_blank(columns))
        counts = np.column_stack([read_counts(draft, column, never) for column in columns])
        games, kinds = np.nonzero(counts > 0)
        return replace(
            results,
            rows=results.rows[games],
            seats=results.seats.take(games),
            signs=np.where(kinds == 1, -1.0, 1.0),
            tied=kinds == 2,
            weights=counts[games, kinds],
        )


@dataclass(frozen=True)
class Sets:
    """Each set as `6-4` in a column, or each in two columns of numbers, first side first."""

    columns: tuple[int, ...]

    @property
    def flags(self) -> dict[str, Any]:
        return {"set_columns": Columns(self.columns)}

    def decide(self, draft: Draft, results: Results) -> Results:
        draft.notes.append(f"sets in {draft.frame.label(self.columns)}")
        columns = [draft.at(index, results.rows) for index in self.columns]
        _pass_unplayed(draft, results, _are_blank(columns))
        if len(columns) % 2 or any(map(scorelines, columns[0].values[:100])):
            sets = [column.map(sets_ahead, np.float64) for column in columns]
            for column, leads in zip(columns, sets, strict=True):
                unclear = np.isnan(leads) & ~column.map(is_missing, np.bool_)
                draft.reject_cells(column, unclear, "is not a score such as 6-4")
        else:
            points = np.array([read_numbers(draft, column) for column in columns])
            is_half = np.isnan(points[::2]) != np.isnan(points[1::2])
            draft.reject(results.rows[is_half.any(axis=0)], "a set has only one score")
            sets = list(np.sign(points[::2] - points[1::2]))
        results = led(results, leads := np.nansum(sets, axis=0))
        draft.warn(results.rows[leads == 0], "the sets are level, so this was read as a tie")
        return results


@dataclass(frozen=True)
class Verdict:
    """`values` stand for the first side, the second and a tie, where words do not explain them."""

    column: int
    values: tuple[str, ...] = ()

    @property
    def flags(self) -> dict[str, Any]:
        return {"result_column": Columns([self.column]), "result_values": self.values}

    def decide(self, draft: Draft, results: Results) -> Results:
        column = draft.at(self.column, results.rows)
        meant = f", where {shown(self.values[0])} is the first side" if self.values else ""
        draft.notes.append(f"result in {shown(column.name)}{meant}")
        if self.values:
            signs = dict(zip(map(name_key, self.values), (1, -1, 0), strict=False))
            others = -1 if len(signs) == 1 else math.nan
            verdicts = column.map(lambda text: signs.get(name_key(text), others), np.float64)
        else:
            verdicts = read_verdicts(draft, column, results.seats, results.labels)
            draft.pass_over(results.rows[column.map(_UNFINISHED.__contains__, np.bool_)], "row")
            _pass_noughts(draft, results, *column.map(_one_score, np.float64).reshape(-1, 2).T)
        ties = [i for i in draft.frame.free if _is_tie_heading(draft.frame.words[i])][:1]
        for index in ties:
            marks = draft.at(index, results.rows)
            verdicts[marks.map(mark_parser(marks.values[:9]), np.float64) == 1] = 0
        # An empty cell may be a tie, but those at the end of a file are games still to come.
        to_come = np.logical_and.accumulate((np.isnan(verdicts) & ~column.filled())[::-1])[::-1]
        _pass_unplayed(draft, results, to_come)
        draft.reject_cells(column, np.isnan(verdicts), "names neither side, nor a tie")
        return replace(led(results, verdicts), also_read=ties)


@dataclass(frozen=True)
class Threshold:
    """The first side wins with `least` or more: a number, or a column such as the bid."""

    column: int
    least: str

    @property
    def flags(self) -> dict[str, Any]:
        return {"result_column": Columns([self.column]), "won_from": self.least}

    def decide(self, draft: Draft, results: Results) -> Results:
        column = draft.at(self.column, results.rows)
        draft.notes.append(
            f"the first side winning if {shown(column.name)} is {shown(self.least)} or more"
        )
        _pass_unplayed(draft, results, _are_blank([column]))
        numbers = read_numbers(draft, column, never)
        if not math.isnan(number := parse_number(self.least)):
            return led(results, np.where(numbers >= number, 1, -1))
        if not draft.frame.find(self.least):
            raise RatingError(
                f"{draft.frame.grid.name}: {option('won_from')} is no number, and no column."
            )
        index = draft.frame.one(self.least)
        least = read_numbers(draft, draft.at(index, results.rows), never)
        return replace(led(results, np.where(numbers >= least, 1, -1)), also_read=[index])


def given_outcome(frame: Frame) -> Outcome | None:
    flags = frame.flags
    if flags.score_columns:
        return Scores(tuple(map(frame.one, flags.score_columns)), flags.lowest_wins)
    if flags.count_columns:
        return Counts(tuple(map(frame.one, flags.count_columns)))
    if flags.set_columns:
        return Sets(frame.find(*flags.set_columns))
    if flags.result_column and flags.won_from:
        return Threshold(frame.one(flags.result_column), flags.won_from)
    if flags.result_column:
        return Verdict(frame.one(flags.result_column), flags.result_values)
    return None


def led(results: Results, leads: Floats) -> Results:
    """The games as the first side's lead in each decides them."""
    return replace(results, signs=np.where(leads < 0, -1.0, 1.0), tied=leads == 0)


def _are_blank(columns: list[Column]) -> Mask:
    return np.asarray(np.all([column.map(is_missing, np.bool_) for column in columns], axis=0))


def _is_tie_heading(words: Sequence[str]) -> bool:
    return len(said := set(words) - {"is"}) == 1 and said <= vocabulary.TIE


def _one_score(text: str) -> tuple[float, float]:
    return sets[0] if len(sets := scorelines(text)) == 1 else (math.nan, math.nan)


def _pass_unplayed(draft: Draft, results: Results, blank: Mask) -> None:
    """Names without a result are a game still to come, or the partners of those above."""
    blank = blank & ~draft.idle[results.rows]
    if not blank.any():
        return
    lone = np.flatnonzero(blank & ~np.r_[True, blank[:-1]] & ~np.r_[blank[1:], False])
    if len(lone) > 1 and 4 * len(lone) >= np.count_nonzero(~blank):
        cause = "the result is on one of two rows; if they are one game, end the upper names in &"
        draft.reject(results.rows[np.r_[lone - 1, lone]], cause)
        return
    draft.warn(results.rows[blank], "there is no result, so this was left out as not yet played")
    draft.pass_over(results.rows[blank], "row")


def _pass_noughts(draft: Draft, results: Results, ours: Floats, theirs: Floats) -> None:
    """0-0 is no tie in chess, where a point is always given, nor in a race to a number."""
    noughts = (ours == 0) & (theirs == 0)
    others = ~noughts & ~np.isnan(ours + theirs)
    if noughts.any():
        is_chess = (ours + theirs == 1)[others].all() and (0.5 in ours or "white" in results.labels)
        if is_chess or (is_race(ours, theirs) and not (ours == theirs)[others].any()):
            draft.pass_over(results.rows[noughts], "double forfeit" if is_chess else "0-0 row")
