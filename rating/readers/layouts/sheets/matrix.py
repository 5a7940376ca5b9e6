"""A cross table: each cell has the wins of its row's player over its column's, or their score."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rating.games.hypergraph import Floats
from rating.games.names import name_key
from rating.games.spreadsheet import unescape_cell
from rating.readers.account import all_shown
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.frame import Frame
from rating.readers.cells.numbers import is_missing, parse_number, read_counts
from rating.readers.cells.sides import Seats
from rating.readers.cells.verdicts import scorelines, sets_ahead
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.proposal import Columns, Proposal
from rating.readers.layouts.results import Results
from rating.readers.layouts.two_sides.outcomes import led

FLAGS = {"cells", "player_column", "players"}

_LABELS_SOUGHT = 50


@dataclass(frozen=True)
class Matrix:
    names: int
    opponents: Sequence[int]

    @property
    def flags(self) -> dict[str, Any]:
        return {
            "player_column": Columns([self.names]),
            "players": Columns(self.opponents),
            "cells": "wins",
        }

    def read(self, draft: Draft) -> Results:
        names = draft[self.names]
        theirs = np.array([draft.roster.number(draft[index].name) for index in self.opponents])
        keys = {name_key(draft.roster.names[player]): player for player in theirs}
        ours = names.map(lambda name: keys.get(_key(name), -1), np.int32)
        draft.reject_cells(names, ours < 0, "has no column of its own")
        repeated = np.ones(len(draft), np.bool_)
        repeated[np.unique(ours, return_index=True)[1]] = False
        draft.reject_cells(names, repeated, "has a row already")
        has_scores = any(
            scorelines(cell) for i in self.opponents[:3] for cell in draft.frame.below(i)
        )
        cells = self._leads(draft) if has_scores else self._wins(draft)
        if not has_scores and (
            rowless := [draft.roster.names[p] for p in np.setdiff1d(theirs, ours)]
        ):
            draft.warn_of_file(f"there is no row for {all_shown(rowless)}, so only losses count")

        rows, columns = np.nonzero(~np.isnan(cells) & (ours >= 0)[:, None])
        pairs, values = np.column_stack([ours[rows], theirs[columns]]), cells[rows, columns]
        draft.reject(rows[pairs[:, 0] == pairs[:, 1]], "a player beats themself")
        if has_scores:
            # Where every score comes again the other way round, each is one game written twice.
            told = dict(zip(map(tuple, pairs.tolist()), values.tolist(), strict=True))
            if all(told.get((b, a)) == -lead for (a, b), lead in told.items()):
                once = pairs[:, 0] < pairs[:, 1]
                rows, pairs, values = rows[once], pairs[once], values[once]
        seats = Seats(np.arange(len(rows)).repeat(2), np.tile([0, 1], len(rows)), pairs.ravel())
        if has_scores:
            return led(Results(rows, seats, covers_rows=False), values)
        return Results(rows, seats, weights=values, covers_rows=False)

    def _wins(self, draft: Draft) -> Floats:
        draft.notes.append("a win matrix, each row's wins over each column")
        counts = np.column_stack([read_counts(draft, draft[i], _is_void) for i in self.opponents])
        return np.where(counts > 0, counts, np.nan)

    def _leads(self, draft: Draft) -> Floats:
        draft.notes.append("a cross table, each row's score against each column")
        leads = [draft[index].map(sets_ahead, np.float64) for index in self.opponents]
        for index, own in zip(self.opponents, leads, strict=True):
            unclear = np.isnan(own) & ~draft[index].map(_is_void, np.bool_)
            draft.reject_cells(draft[index], unclear, "is not a score such as 3-1")
        return np.column_stack(leads)


def propose(survey: Survey) -> Iterator[Proposal]:
    """Known by a column that names the other columns, once each, with nothing on the diagonal."""
    frame, flags = survey.frame, survey.flags
    if flags.layout and flags.cells != "wins":
        return
    given = frame.find(*flags.players)
    headed = given or [index for index in frame.free if frame.headings[index]]
    columns = {name_key(frame.headings[index]): index for index in headed}
    for names in frame.find(*flags.player_column) or range(len(frame.columns))[:_LABELS_SOUGHT]:
        labels = [_key(frame[names].cell(row)) for row in range(min(len(frame), _LABELS_SOUGHT))]
        diagonal = [
            frame[columns[key]].cell(row) for row, key in enumerate(labels) if key in columns
        ]
        labels = list(filter(None, labels))
        is_empty = [_is_void(cell) or parse_number(cell) == 0 for cell in diagonal]
        fits = len(diagonal) >= max(2, 0.6 * len(labels)) and len(set(labels)) >= len(labels) - 1
        if flags.player_column or (fits and 2 * sum(is_empty) > len(diagonal)):
            everyone = set(map(_key, frame[names].values))
            if opponents := given or [
                i for i in headed if i != names and _is_opponent(frame, i, everyone)
            ]:
                yield Proposal(survey, Matrix(names, opponents))
            return


def _is_opponent(frame: Frame, index: int, labels: set[str]) -> bool:
    if name_key(frame.headings[index]) in labels:
        return frame.phrases[index] not in vocabulary.TOTAL
    if frame.says(index, vocabulary.SUMMARY | vocabulary.KNOWN - vocabulary.FILLERS - {"a", "b"}):
        return False
    cells = frame.below(index)
    return frame.headings[index] != "#" and (not cells or any(parse_number(c) >= 0 for c in cells))


def _key(cell: str) -> str:
    return name_key(unescape_cell(cell))


def _is_void(text: str) -> bool:
    return is_missing(text) or not text.lower().strip("x×*\\-")
