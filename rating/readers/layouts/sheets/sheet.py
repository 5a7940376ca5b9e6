"""A score sheet: a column a player, holding points, running totals, 1 and 0, or places."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from rating.errors import RatingError, option
from rating.games.hypergraph import Floats, Integers, Mask
from rating.readers import limits
from rating.readers.cells.draft import Draft
from rating.readers.cells.numbers import is_balanced, read_numbers
from rating.readers.cells.sides import Seats
from rating.readers.cells.verdicts import mark_parser
from rating.readers.evidence.divisions import Side
from rating.readers.layouts.lineups.against_rest import without_dealer
from rating.readers.layouts.proposal import Columns
from rating.readers.layouts.results import Results
from rating.readers.layouts.sheets import headings, sessions, totals
from rating.readers.layouts.standings import OUT, sides_by

_DESCRIPTIONS = {
    "points": "points for each deal",
    "totals": "running totals",
    "daily-totals": "running totals that start anew each day",
    "places": "places",
}
_SCORINGS = {
    ("signs", False): "",
    ("signs", True): ", those who pay winning",
    ("ranks", False): ", more beating fewer",
    ("ranks", True): ", fewer beating more",
    ("declarer", False): ", whoever scores beating the rest",
    ("declarer", True): ", whoever scores losing to the rest",
}
_LACKING = "players", "players with different results"


@dataclass(frozen=True)
class Sheet:
    """`dropped` are the columns that would be players, but for their sums."""

    players: Side
    cells: str = "points"
    scoring: str = "signs"
    lowest_wins: bool = False
    labels: sessions.Labels = field(default_factory=sessions.Labels, compare=False)
    dropped: Side = field(default=(), compare=False)
    is_turned: bool = False

    @property
    def flags(self) -> dict[str, Any]:
        # Those who come under a later header are read in any case.
        first = Columns(
            i for i in self.players if i not in self.labels.added and not self.is_turned
        )
        return {
            "players": first,
            "cells": self.cells,
            "scoring": self.scoring,
            "lowest_wins": self.lowest_wins,
        }

    def read(self, draft: Draft) -> Results:
        players = self._roster(draft)
        gains = self.gains(draft, self.marks(draft))
        is_written = ~np.isnan(gains)
        is_binary = self.cells == "points" and self.scoring != "declarer"
        is_binary = is_binary and all(np.isin(own[own == own], [0, 1]).all() for own in gains.T)
        held = "1 for a win and 0 for a loss" if is_binary else self._description
        draft.notes.append(f"a {'row' if self.is_turned else 'column'} a player, with {held}")

        # A row of noughts is a deal that was passed, but in a sheet of 1 and 0 it lacks a winner.
        rows = np.flatnonzero((is_written if is_binary else is_written & (gains != 0)).any(axis=1))
        if self.scoring == "declarer":
            is_written, gains = self._are_at_table(draft, gains), np.nan_to_num(gains)
        games, at = np.divmod(np.flatnonzero(is_written[rows]).astype(np.int32), len(players))
        scoring = "signs" if is_binary else self.scoring
        points = gains[rows[games], at] - 0.5 * is_binary
        sides, tied = sides_by(scoring, games, points, len(rows))
        seats = Seats(games, sides, players[at])
        if scoring == "declarer":
            by_row = replace(seats, games=rows[games])
            seats = without_dealer(draft, by_row, by_row.where(points != 0))
            seats = replace(seats, games=np.searchsorted(rows, seats.games))
        results = Results(rows, seats.where(seats.sides != OUT), tied=tied, also_read=self.players)
        return replace(results, lacking=_LACKING) if scoring == "ranks" else results

    @property
    def _description(self) -> str:
        how = "" if self.cells == "places" else _SCORINGS[self.scoring, self.lowest_wins]
        return _DESCRIPTIONS[self.cells] + how

    def marks(self, draft: Draft) -> Floats:
        """The cells as numbers, with NaN for the absent and in the rows that sum up others."""
        columns = [draft[index] for index in self.players]
        parse = mark_parser(value for column in columns for value in column.values[:100])
        sheet = np.empty((len(draft), len(columns)), order="F")
        for own, column in zip(sheet.T, columns, strict=True):
            own[:] = read_numbers(draft, column, headings.is_absent, parse)
        for row in np.flatnonzero(draft.bad)[np.isnan(sheet[draft.bad]).sum(axis=1) > 1].tolist():
            # To skip a new header as a bad row would give its players' games to those above.
            if headings.are_names([column.cell(row) for column in columns]):
                raise RatingError(
                    f"{draft.place(np.array([row]))}: there are names where scores belong. If the "
                    "players change here, begin a new file with this as its header, and give both "
                    "files. If not, delete it."
                )
        self.labels.reject_strange(draft, np.asarray(~np.isnan(sheet).all(axis=1)))
        summing = totals.summing_rows(sheet, everywhere=sheet.size <= limits.HAND_KEPT_CELLS)
        draft.warn(summing, "this sums the rows above, and is no game")
        sheet[summing] = np.nan
        sums = np.asarray(sum(np.where(np.isnan(own), 0, own) for own in sheet.T))
        if len(sheet) and is_balanced(sums).mean() > 0.5 and (sheet < 0).any():
            draft.warn(
                ~is_balanced(sums),
                lambda row: f"the points sum to {sums[row]:g}, where other rows sum to zero",
            )
        return sheet

    def gains(self, draft: Draft, sheet: Floats) -> Floats:
        if self.cells == "daily-totals" and draft.dates is None and not self.labels.starts:
            raise RatingError(
                f"{draft.frame.grid.name}: daily totals need dates. Give {option('date_column')}."
            )
        if "totals" in self.cells:
            draft.reject(
                totals.rows_resting_on(draft.bad, sheet), "the totals above it are in a bad row"
            )
        gains = totals.gains(sheet, self.cells, self.new_days(draft), self.carried(draft))
        return -gains if self.lowest_wins and self.cells != "places" else gains

    def new_days(self, draft: Draft) -> Mask:
        starts = totals.day_starts(draft.dates, len(draft))
        firsts = np.searchsorted(draft.frame.numbers, self.labels.starts)
        starts[firsts[firsts < len(draft)]] = True
        return starts

    def carried(self, draft: Draft) -> Mask:
        return np.isin(draft.frame.numbers, self.labels.carried)

    def _roster(self, draft: Draft) -> Integers:
        frame = draft.frame
        numbers = [draft.roster.number(name) for name in headings.player_names(frame, self.players)]
        if len(set(numbers)) < len(numbers):
            same = [i for i, n in zip(self.players, numbers, strict=True) if numbers.count(n) > 1]
            raise frame.doubt(same[:2], "are the same player", "Rename or merge them.")
        if self.dropped:
            draft.warn_of_file(
                f"the column {frame.label(self.dropped)} was not read as a player, since the "
                f"others sum to zero without it. {option('ignore')} or {option('players')} "
                "settles that"
            )
        return np.array(numbers, np.int32)

    def _are_at_table(self, draft: Draft, gains: Floats) -> Mask:
        """An empty cell defends and x sits out. Of many players, only the day's are there."""
        days = np.cumsum(self.new_days(draft) & (len(self.players) > 4))
        seen = np.column_stack([np.bincount(days, ~np.isnan(own))[days] > 0 for own in gains.T])
        is_out = np.column_stack([draft[index].starting("x$") for index in self.players])
        return np.asarray(seen & ~is_out)
