"""Tidying that every layout needs: rows that are no games, rows that go on, and pairings."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from rating.games.hypergraph import Integers
from rating.readers import limits
from rating.readers.cells import vocabulary
from rating.readers.cells.frame import Frame, NumberedRow
from rating.readers.formats.grid import Column, Row, row_of

REPEATED_HEADER = "repeated header"

_RULE = r"[\s\-=_:`]+$"
_NUMBER_OR_EMPTY = re.compile(r"[\d\s.,+\-−]*")
_LABELS = "|".join(["#", *(word.split()[0] for word in sorted(vocabulary.TOTAL))])
_AGAINST = re.compile(r"[ _](?:vs\.?|v\.?|versus|tegen|gegen|contre|contra)[ _]", re.IGNORECASE)
_COLUMNS_SEARCHED = 20
_OPEN_ENDS = ("&", "+", "/")


def is_blank(row: Row) -> bool:
    """Empty, or a line drawn with dashes or the like."""
    return bool(re.match(_RULE, " " + "".join(row)))


def sort_out(
    columns: Sequence[Column], start: int, header: Row
) -> tuple[Integers, dict[str, list[int]]]:
    """From `start` on, the rows that may be games, and by kind the others that are not blank.

    Only a row's first filled cell is searched, and the few rows that it marks are looked at whole.
    """
    heading = "".join(header).lstrip("\ufeff")
    opening = next(filter(None, header), "#").lstrip("\ufeff")[:50].partition("$")[0]
    kept = np.arange(len(columns[0].codes)) >= start
    blank, suspects = np.flatnonzero(kept), []
    for column in columns:
        if len(blank) and len(column.values) > 1:
            suspects += blank[
                column.starting(f"{_LABELS}|\ufeff?{re.escape(opening)}")[blank]
            ].tolist()
            blank = blank[(column.starting(_RULE) | ~column.filled())[blank]]
    kept[blank] = False
    asides = defaultdict(list)
    for at in suspects:
        if kind := _kind_of(row_of(columns, at), heading):
            asides[kind].append(at)
            kept[at] = False
    return np.flatnonzero(kept), asides


def _kind_of(row: Row, heading: str) -> str | None:
    if "".join(row).lstrip("\ufeff") == heading:
        return REPEATED_HEADER
    first, *rest = dict.fromkeys(filter(None, row))
    # A player may be called #1 or Total, but then has an opponent.
    if first.startswith("#") and (not rest or first.startswith("# ")):
        return "comment"
    if vocabulary.phrase(first) in vocabulary.TOTAL and all(map(_NUMBER_OR_EMPTY.fullmatch, rest)):
        return "totals row"
    return None


def with_continued_rows(frame: Frame) -> Frame:
    """`Ana &` goes on in the row below, if that row holds nothing but such endings."""
    if len(frame) * len(frame.columns) > limits.HAND_KEPT_CELLS or not any(
        len(value) > 1 and value.endswith(_OPEN_ENDS) for c in frame.columns for value in c.values
    ):
        return frame
    rows: list[NumberedRow] = []
    for number, row in frame.rows():
        above = rows[-1][1] if rows else [""] * len(row)
        if all(bool(cell) == up.endswith(_OPEN_ENDS) for up, cell in zip(above, row, strict=True)):
            joined = [f"{up} {cell}".strip() for up, cell in zip(above, row, strict=True)]
            rows[-1] = rows[-1][0], joined
        else:
            rows.append((number, row))
    return frame.with_rows(frame.headings, rows)


def with_split_pairings(frame: Frame) -> Frame:
    """`Ana vs Bo` gives two more columns, unless one such as `player 1` names them already."""
    for index in frame.free[:_COLUMNS_SEARCHED]:
        pairs = [_AGAINST.split(cell) for cell in frame.below(index)[:20]]
        if not pairs or any(len(pair) != 2 for pair in pairs):
            continue
        names = {name for pair in pairs for name in pair}
        others = (i for i in frame.free if not frame.says(i, vocabulary.WINNERS))
        if any(names.intersection(frame.below(other)) for other in others):
            break
        sides = [frame[index].keyed(partial(_side_of, at=at)) for at in (0, 1)]
        headings = [*frame.headings, "side 1", "side 2"]
        return replace(frame, headings=headings, columns=[*frame.columns, *sides])
    return frame


def _side_of(pairing: str, at: int) -> str:
    return [*_AGAINST.split(pairing, maxsplit=1), ""][at].strip()
