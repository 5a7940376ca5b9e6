"""What stands between the deals of a score sheet kept by hand: new headers, sums and carry-overs.

Every cell is looked at here, which a sheet too long to have been kept by hand is spared.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from rating.games.hypergraph import Mask
from rating.games.names import name_key, tidy
from rating.readers import limits
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.dates import parse_date
from rating.readers.cells.draft import Draft
from rating.readers.cells.frame import Frame, NumberedRow
from rating.readers.cells.numbers import parse_number
from rating.readers.evidence.asides import REPEATED_HEADER
from rating.readers.formats.grid import Row
from rating.readers.layouts.sheets.headings import are_names

_ASIDES = vocabulary.SUMMARY | vocabulary.CARRIED


@dataclass(frozen=True)
class Labels:
    """By number, the rows that start a session, carry totals over, or have a strange label.

    `added` are the columns of those who come only under a later header.
    """

    starts: Sequence[int] = ()
    carried: Sequence[int] = ()
    strange: Mapping[int, str] = field(default_factory=dict)
    added: range = range(0)

    def reject_strange(self, draft: Draft, has_scores: Mask) -> None:
        numbers = draft.frame.numbers
        draft.reject(
            np.isin(numbers, list(self.strange)) & has_scores,
            lambda row: (
                f"{shown(self.strange[int(numbers[row])])} stands where deals have a number or a "
                "date, so this may be no deal; if it is one, number it"
            ),
        )


def tidied(frame: Frame, players: Sequence[int]) -> tuple[Frame, Labels]:
    """The sheet as if it had one header, and with its sums taken out."""
    if len(frame) * len(frame.columns) > limits.HAND_KEPT_CELLS:
        return frame, Labels()
    repeats = [(number, frame.headings) for number in frame.asides.get(REPEATED_HEADER, ())]
    headings, rows, starts = _under_one_header(frame, players, sorted(frame.rows() + repeats))
    labels = _labels(frame, headings, min(players), rows)
    if not starts and not labels:
        return frame, Labels()

    deals, sums, carried, strange = [], [], [], {}
    for number, row in rows:
        index, kind = labels.get(number, (0, ""))
        if kind == "totals row":
            sums.append(number)
            continue
        if kind == "carry-over":  # It stays, since running totals go on from it.
            carried.append(number)
            row = [*row[:index], "", *row[index + 1 :]]
        elif kind:
            strange[number] = row[index]
        deals.append((number, row))
    asides = {**frame.asides, REPEATED_HEADER: (), "further header": starts}
    asides["totals row"] = [*asides.get("totals row", ()), *sums]
    added = range(len(frame.headings), len(headings))
    return replace(frame, asides=asides).with_rows(headings, deals), Labels(
        starts, carried, strange, added
    )


def _under_one_header(
    frame: Frame, players: Sequence[int], rows: Sequence[NumberedRow]
) -> tuple[Row, list[NumberedRow], list[int]]:
    """The headings with every later player, the rows moved to fit them, and where headers stood."""
    headings, first = list(frame.headings), min(players)
    known = {name_key(cell): index for index, cell in enumerate(headings) if cell}
    places = {index: index for index in range(len(headings))}
    placed, starts = [], []
    for (number, row), (_, below) in pairwise([*rows, (0, [""] * len(headings))]):
        # A player further left than before means that the columns have slipped.
        has_slipped = any(known.get(name_key(cell), -1) >= first for cell in row[:first])
        if has_slipped or not _is_header(row, below, players):
            placed.append((number, row, places))
            continue
        starts.append(number)
        places = {index: index for index in range(first)}
        for index, cell in enumerate(row[first:], first):
            if key := name_key(cell):
                places[index] = known.setdefault(key, len(headings))
                headings += [tidy(cell)] * (places[index] == len(headings))
        # The session's date may stand in its header.
        if any(lead := ["" if name_key(cell) in known else cell for cell in row[:first]]):
            placed.append((number, lead, places))
    if len(headings) * len(rows) > limits.CELLS or len(headings) > limits.COLUMNS:
        raise limits.too_many_cells(frame.grid.name)
    return headings, [(n, _moved(row, at, len(headings))) for n, row, at in placed], starts


def _is_header(row: Row, below: Row, players: Sequence[int]) -> bool:
    """Different names where the scores stand, with one over each number of the next row."""
    if not are_names([row[index] for index in players]):
        return False
    keys = [key for key in map(name_key, row) if key]
    unheaded = (below[index] for index in players if not row[index])
    return len(set(keys)) == len(keys) and all(math.isnan(parse_number(c)) for c in unheaded)


def _moved(row: Row, places: dict[int, int], width: int) -> Row:
    moved = [""] * width
    for index, cell in enumerate(row):
        if index in places:
            moved[places[index]] = cell
        else:
            moved.append(cell)
    return moved


def _labels(
    frame: Frame, headings: Row, first: int, rows: Sequence[NumberedRow]
) -> dict[int, tuple[int, str]]:
    """The column and kind of each label, left of the players, that does not seem to be a deal's."""
    found: dict[int, tuple[int, str]] = {}
    # A dealer may be called Som.
    players = {name_key(name) for name in headings[first:]}
    for index in range(first):
        cells = {number: row[index] for number, row in rows if row[index]}
        words = {number: set(vocabulary.words(cell)) for number, cell in cells.items()}
        others = [cell for number, cell in cells.items() if not words[number] & _ASIDES]
        are_rare = 2 * (len(cells) - len(others)) <= len(rows)
        is_numbered = are_rare and _are_deal_numbers(others) and index not in frame.ignored
        for number, cell in cells.items():
            # Where such labels are rare, a telling word is enough, as in "Total janvier".
            said = words[number] if are_rare else {vocabulary.phrase(cell)}
            if said & _ASIDES and name_key(cell) not in players:
                found[number] = index, "carry-over" if said & vocabulary.CARRIED else "totals row"
            elif is_numbered and said and not any(map(str.isdigit, cell)):
                found.setdefault(number, (index, "unknown"))
    return found


def _are_deal_numbers(cells: Sequence[str]) -> bool:
    """Dates, or numbers that run on. The 8 and 9 of contracts do not."""
    numbers = [
        int(w)
        for cell in cells
        for w in vocabulary.words(cell)[-1:]
        if w.isdecimal() and len(w) < 9
    ]
    steps = sum(after == before + 1 for before, after in pairwise(numbers))
    return 2 * max(steps, sum(parse_date(cell) is not None for cell in cells)) > len(cells)
