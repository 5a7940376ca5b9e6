"""A score sheet on its side: a row a player, and a column a deal."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rating.games.names import name_key, tidy
from rating.games.spreadsheet import unescape_cell
from rating.readers import limits
from rating.readers.cells import vocabulary
from rating.readers.cells.dates import parse_date
from rating.readers.cells.frame import Frame
from rating.readers.cells.numbers import is_balanced, parse_number
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.sheets.headings import are_names, holds_marks


def turned(survey: Survey) -> Frame | None:
    """The frame with rows for columns, if its headings are deals or its columns sum to zero."""
    frame = survey.frame
    if frame.flags.players or len(frame) >= limits.COLUMNS:
        return None
    names = next((index for index in survey.free if are_names(frame.below(index))), None)
    if names is None:
        return None
    keys = [name_key(cell) for cell in frame.below(names)]
    if len(set(keys)) < len(keys) or not set(keys).isdisjoint(map(name_key, frame.headings)):
        return None
    deals = [
        index
        for index in frame.free
        if index > names and frame.phrases[index] not in vocabulary.SUMMARY
    ]
    marked = [i for i in deals if frame.headings[i] and holds_marks(frame.below(i), if_empty=False)]
    if len(marked) < 2 or not _are_deals(survey, names, marked):
        return None
    corner = "date" if any(_is_date(frame.headings[index]) for index in marked) else ""
    rows = range(len(frame))
    headings = [corner, *(tidy(unescape_cell(frame[names].cell(row))) for row in rows)]
    lying = [(i + 1, [frame.headings[i], *map(frame[i].cell, rows)]) for i in deals]
    grid = replace(frame.grid, unit="column")
    return replace(frame, grid=grid, titles=(), asides={}).with_rows(headings, lying)


def _are_deals(survey: Survey, names: int, columns: Sequence[int]) -> bool:
    frame = survey.sample.frame
    headings = [frame.headings[index] for index in columns]
    if all(frame.says(index, vocabulary.GAME) for index in columns):
        return True
    if frame.phrases[names] in vocabulary.PLAYER and (
        headings[:2] == ["1", "2"] or all(map(_is_date, headings))
    ):
        return True
    cells = np.nan_to_num([frame[index].map(parse_number, np.float64) for index in columns])
    along, down = (is_balanced(cells.sum(axis)) & cells.any(axis) for axis in (0, 1))
    return bool(down.mean() > 0.5 >= along.mean())


def _is_date(text: str) -> bool:
    return not text.isdigit() and parse_date(text) is not None
