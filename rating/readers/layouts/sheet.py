"""A score sheet: a column a player, holding points, running totals, 1 and 0, or places."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from rating.errors import RatingError
from rating.games.hypergraph import Floats, Mask
from rating.games.names import name_key
from rating.readers.account import all_shown, shown
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import is_missing, parse_number, read_numbers
from rating.readers.extras import Extras
from rating.readers.header import Header
from rating.readers.layouts import totals
from rating.readers.layouts.standings import by_rank, by_sign, parse_mark
from rating.readers.results import Layout, Results
from rating.readers.table import Column, Table

_NEVER_PLAYERS = vocabulary.TOTAL | vocabulary.MADE | vocabulary.DEALER
_NEVER_PLAYERS |= vocabulary.SCORE | vocabulary.WINS | vocabulary.LOSERS | vocabulary.PLACE
_COUNTERS = vocabulary.GAME | vocabulary.NUMBERING | vocabulary.DAY
_DESCRIPTIONS = {
    "points": "points for each deal",
    "totals": "running totals",
    "daily-totals": "running totals that start anew each day",
    "places": "places",
}
_NEARLY_ALL = 0.8


@dataclass(frozen=True)
class Sheet:
    """By number, `carried` are rows of earlier totals and `doubted` those with a strange label."""

    columns: Sequence[int]
    carried: Sequence[int] = ()
    doubted: Mapping[int, str] = field(default_factory=dict)
    passed_over: Mapping[str, int] = field(default_factory=dict)

    def read(self, table: Table) -> Results:
        columns = [table[index] for index in self.columns]
        if not table.options.players:
            columns = [c for c in columns if holds_marks(c.values[:1000], if_empty=True)]
        sheet = np.empty((len(table), len(columns)))
        for place, column in enumerate(columns):
            sheet[:, place] = read_numbers(table, column, _is_absent, parse_mark)
        _refuse_headers(table, columns, sheet)
        carried = self._settle_labels(table, sheet)
        if not table.options.players and (odd := _odd_one_out(sheet)) is not None:
            table.warn_of_file(
                f"the column {shown(columns.pop(odd).name)} was not read as a player, since the "
                "others sum to zero without it. --ignore or --players settles that"
            )
            sheet = np.delete(sheet, odd, axis=1)
        if _ends_in_its_sum(sheet):
            table.warn(
                np.array([len(sheet) - 1]), lambda _: "this sums the rows above, and is no game"
            )
            sheet[-1] = np.nan
        _doubt_sums(table, sheet)

        new_day = totals.day_starts(table.dates, len(table))
        cells = _settle_cells(table, columns, sheet, new_day, carried)
        if "totals" in cells:
            table.reject(
                np.flatnonzero(table.bad[:-1]) + 1, lambda _: "the totals above it are in a bad row"
            )
        gains = totals.gains(sheet, cells, new_day, carried)
        is_binary = cells == "points" and bool(np.isin(gains[~np.isnan(gains)], [0, 1]).all())
        held = "1 for a win and 0 for a loss" if is_binary else _DESCRIPTIONS[cells]
        table.notes.append(
            f"a {'row' if table.grid.unit == 'column' else 'column'} a player, with {held}"
        )

        # A row of noughts is a deal that was passed, but in a sheet of 1 and 0 it lacks a winner.
        rows = np.flatnonzero((~np.isnan(gains) if is_binary else np.nan_to_num(gains)).any(axis=1))
        gains = gains[rows]
        games, at = np.nonzero(~np.isnan(gains))
        players = np.array([table.roster.number(column.name) for column in columns], np.int32)
        points = gains[games, at]
        if is_binary:
            return Results(rows, by_sign(games, players[at], points - 0.5))
        if cells != "places" and (points < 0).any():
            return Results(rows, by_sign(games, players[at], points))
        seats, tied = by_rank(games, players[at], points, len(rows))
        return Results(
            rows, seats, tied=tied, lacking=("players", "players with different results")
        )

    def _settle_labels(self, table: Table, sheet: Floats) -> Mask:
        """Reject the doubted rows that hold scores, and give the rows that were carried over."""
        table.passed_over.update(self.passed_over)
        doubted = np.flatnonzero(np.isin(table.numbers, list(self.doubted)))
        table.reject(
            doubted[~np.isnan(sheet[doubted]).all(axis=1)],
            lambda row: (
                f"{shown(self.doubted[int(table.numbers[row])])} stands where deals have a number "
                "or a date, so this may be no deal; if it is one, number it"
            ),
        )
        return np.isin(table.numbers, self.carried)


def recognise(header: Header) -> Layout | None:
    if header.options.players:
        return _checked(header, header.find(*header.options.players))
    columns = candidates(header)
    marked = [i for i in columns if holds_marks(header.below(i), if_empty=False)]
    # A player may be called 007, but a row of scores is no header.
    numbers = np.array([parse_number(header.names[index]) for index in marked])
    if len(marked) < 2 or (numbers <= 0).any() or ((numbers > 0).all() and not header.is_first):
        return None
    # Two columns of numbers beside two of text are more likely two sides and their scores.
    if len(marked) == 2 and sum(bool(header.below(index)) for index in columns) >= 4:
        return None
    # A title is followed by more text, and the header by marks.
    first = [cell for index, cell in enumerate(header.sample[0]) if index in marked]
    if not holds_marks(first, if_empty=True):
        return None
    return _checked(
        header, [i for i in columns if i in marked or holds_marks(header.below(i), True)]
    )


def candidates(header: Header) -> list[int]:
    """The columns whose headings may be players."""
    # Marge is a margin in French and Dutch, but here more likely a player.
    taken = Extras.find(header, header.matching({"marge"})).columns
    return [i for i in header.free if i not in taken and not _is_bookkeeping(header, i)]


def _refuse_headers(table: Table, columns: Sequence[Column], sheet: Floats) -> None:
    """To skip a new header as a bad row would give its players' games to those above."""
    bad = np.flatnonzero(table.bad)
    for row in bad[np.isnan(sheet[bad]).sum(axis=1) > 1].tolist():
        if are_names([column.cell(row) for column in columns]):
            raise RatingError(
                f"{table.grid.name}, {table.grid.unit} {table.numbers[row]}: there are names where "
                "scores belong. If the players change here, begin a new file with this as its "
                "header, and give both files. If not, delete it."
            )


def _checked(header: Header, columns: Sequence[int]) -> Sheet:
    seen: dict[str, int] = {}
    for index in columns:
        if (other := seen.setdefault(name_key(header.names[index]), index)) != index:
            raise header.doubt([other, index], "are the same player", "Rename or merge them.")
    return Sheet(columns)


def _is_absent(text: str) -> bool:
    return is_missing(text) or text.strip().lower() == "x"


def are_names(cells: Sequence[str]) -> bool:
    """Two different names or more, and no number."""
    if not all(math.isnan(parse_number(cell)) for cell in cells):
        return False
    names = {c for c in cells if not _is_absent(c) and math.isnan(parse_mark(c))}
    return sum(any(map(str.isalpha, name)) for name in names) > 1


def holds_marks(cells: Sequence[str], if_empty: bool) -> bool:
    marks = [not math.isnan(parse_mark(cell)) for cell in cells if not _is_absent(cell)]
    return 2 * sum(marks) >= len(marks) if marks else if_empty


def _is_bookkeeping(header: Header, index: int) -> bool:
    """A column of sums, stakes or deal numbers. A player called No or Pot would have losses."""
    name = header.names[index]
    if vocabulary.phrase(name) in _NEVER_PLAYERS or name == "#":
        return True
    numbers = [parse_number(cell) for cell in header.below(index)]
    if vocabulary.phrase(name) in vocabulary.KITTY:
        return not any(number < 0 for number in numbers)
    is_counter = vocabulary.words(name) and _COUNTERS.issuperset(vocabulary.words(name))
    return bool(is_counter) and not any(number <= 0 for number in numbers[1:])


def balanced(sums: Floats) -> Mask:
    return np.abs(sums) < 1e-6


def _odd_one_out(sheet: Floats) -> int | None:
    """The one column that keeps the rows from summing to zero, such as the value of each deal."""
    sheet = np.nan_to_num(sheet[:2000])
    sheet = sheet[sheet.any(axis=1)]
    sums = sheet.sum(axis=1, keepdims=True)
    if len(sheet) < 3 or not (sheet < 0).any() or balanced(sums).mean() >= 0.5:
        return None
    mended = balanced(sums - sheet).mean(axis=0)
    # Less proof is needed against a column that only ever gains.
    odd = np.flatnonzero((mended >= _NEARLY_ALL) | ((mended > 0.5) & (sheet > 0).all(axis=0)))
    return int(odd[0]) if len(odd) == 1 else None


def _doubt_sums(table: Table, sheet: Floats) -> None:
    sums = np.nansum(sheet, axis=1)
    if len(sheet) and balanced(sums).mean() > 0.5:
        table.warn(
            np.flatnonzero(~balanced(sums)),
            lambda row: f"the points sum to {sums[row]:g}, where other rows sum to zero",
        )


def _ends_in_its_sum(sheet: Floats) -> bool:
    """A deal has one gain and one loss, so a row with more amounts is not one by chance."""
    above = np.nansum(sheet[:-1], axis=0)
    return (
        len(sheet) > 3 and len({*above} - {0}) > 2 and np.allclose(above, np.nan_to_num(sheet[-1]))
    )


def _settle_cells(
    table: Table, columns: Sequence[Column], sheet: Floats, new_day: Mask, carried: Mask
) -> str:
    good = ~table.bad
    given, seen = table.options.cells, totals.judge(sheet[good], new_day[good], carried[good])
    if given == "daily-totals" and table.dates is None:
        raise RatingError(f"{table.grid.name}: daily totals need dates. Give --date-column.")
    if given and seen and given != seen:
        readings = (
            np.sign(totals.gains(sheet, cells, new_day, carried)) for cells in (given, seen)
        )
        if not np.array_equal(next(readings), next(readings), equal_nan=True):
            table.warn_of_file(f"the cells look like {_DESCRIPTIONS[seen]}. Check --cells")
    if cells := given or seen:
        return cells
    raise RatingError(
        f"{table.grid.name}: the columns {all_shown(column.name for column in columns)} look like "
        "players, but could hold points for each deal or running totals. Give --cells points or "
        "--cells totals (or daily-totals, or places), and --players if some are not players. "
        "If none are, name the sides with --winners and --losers, or --side-a and --side-b."
    )
