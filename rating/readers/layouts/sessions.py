"""What stands between the deals of a score sheet kept by hand: new headers, sums and carry-overs.

Every cell is looked at here, which a sheet too long to have been kept by hand is spared.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from rating.games.names import name_key
from rating.readers import limits
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import parse_number
from rating.readers.formats.grid import Row, cell_at
from rating.readers.header import Header
from rating.readers.layouts.sheet import Sheet, are_names, candidates
from rating.readers.table import is_blank

Numbered = tuple[int, Row]

_ASIDES = vocabulary.SUMMARY | vocabulary.CARRIED


def tidied(
    header: Header, layout: Sheet, rows: Iterator[Numbered]
) -> tuple[Header, Sheet, Iterator[Numbered]]:
    """The sheet as if it had one header, and with its sums taken out."""
    most = limits.HAND_KEPT_CELLS // len(header.cells)
    head = list(islice(rows, most + 1))
    if len(head) > most:
        return header, layout, chain(head, rows)
    head = [row for row in head if not is_blank(row[1])]
    first = min(layout.columns)
    cells, head, passed_over = _under_one_header(header, layout.columns, head)
    labels = _labels(replace(header, cells=cells), first, head)

    deals, carried, doubted = [], [], {}
    for number, row in head:
        index, kind = labels.get(number, (0, ""))
        if kind == "totals row":
            passed_over[kind] += 1
            continue
        if kind == "carry-over":  # It stays, since running totals go on from it.
            carried.append(number)
            row = [*row[:index], "", *row[index + 1 :]]
        elif kind:
            doubted[number] = row[index]
        deals.append((number, row))
    if len(cells) > len(header.cells):
        added = range(len(header.cells), len(cells))
        header = replace(header, cells=cells, sample=[row for _, row in deals])
        layout = Sheet([*layout.columns, *(i for i in candidates(header) if i in added)])
    layout = replace(layout, carried=carried, doubted=doubted, passed_over=passed_over)
    return header, layout, iter(deals)


def _under_one_header(
    header: Header, players: Sequence[int], rows: Sequence[Numbered]
) -> tuple[Row, list[Numbered], Counter[str]]:
    """The header with every later player added, and each row's cells moved to their columns."""
    cells, first = list(header.cells), min(players)
    known = {name_key(cell): index for index, cell in enumerate(cells) if cell.strip()}
    sessions: list[tuple[dict[int, int], list[Numbered]]] = [
        ({i: i for i in range(len(cells))}, [])
    ]
    for (number, row), (_, below) in zip(rows, [*rows[1:], (0, ())], strict=False):
        # A player further left than before means that the columns have slipped.
        if not _is_header(row, below, players) or any(
            known.get(name_key(cell), -1) >= first for cell in row[:first]
        ):
            sessions[-1][1].append((number, row))
            continue
        places = {index: index for index in range(first)}
        for index, cell in enumerate(row[first:], first):
            if key := name_key(cell):
                places[index] = known.setdefault(key, len(cells))
                cells += [cell] * (places[index] == len(cells))
        # The session's date may stand in its header.
        lead = ["" if name_key(cell) in known else cell for cell in row[:first]]
        sessions.append((places, [(number, lead)] if any(lead) else []))
    if len(sessions) == 1:
        return cells, list(rows), Counter()
    if len(cells) * len(rows) > limits.CELLS or len(cells) > limits.COLUMNS:
        raise limits.too_many_cells(header.source)
    moved = [(n, _moved(row, places, len(cells))) for places, deals in sessions for n, row in deals]
    return cells, moved, Counter({"further header": len(sessions) - 1})


def _is_header(row: Row, below: Row, players: Sequence[int]) -> bool:
    """Different names where the scores stand, with one over each number of the next row."""
    if not are_names([cell_at(row, index) for index in players]):
        return False
    keys = [key for key in map(name_key, row) if key]
    unheaded = (cell_at(below, index) for index in players if not cell_at(row, index))
    return len(set(keys)) == len(keys) and all(math.isnan(parse_number(c)) for c in unheaded)


def _moved(row: Row, places: dict[int, int], width: int) -> Row:
    moved = [""] * width
    for index, cell in enumerate(row):
        if index in places:
            moved[places[index]] = cell
        else:
            moved.append(cell)
    return moved


def _labels(header: Header, first: int, rows: Sequence[Numbered]) -> dict[int, tuple[int, str]]:
    """The column and kind of each label, left of the players, that does not seem to be a deal's."""
    found: dict[int, tuple[int, str]] = {}
    # A dealer may be called Som.
    players = {name_key(name) for name in header.names[first:]}
    for index in range(first):
        cells = {n: cell for n, row in rows if (cell := cell_at(row, index))}
        words = {n: set(vocabulary.words(cell)) for n, cell in cells.items()}
        others = {n: any(map(str.isdigit, cells[n])) for n in cells if not words[n] & _ASIDES}
        # Among numbers or dates, a telling word is enough, as in "Total janvier".
        is_numbered = 2 * sum(others.values()) > len(others) or not others
        is_numbered &= 2 * (len(cells) - len(others)) <= len(rows)
        is_read = index not in header.ignored
        for number, cell in cells.items():
            said = words[number] if is_numbered else {vocabulary.phrase(cell)}
            if said & _ASIDES and name_key(cell) not in players:
                found[number] = index, "carry-over" if said & vocabulary.CARRIED else "totals row"
            elif is_numbered and is_read and said and not others.get(number, True):
                found.setdefault(number, (index, "unknown"))
    return found
