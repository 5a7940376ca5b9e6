"""Points for each deal, or running totals? A sheet is a row a deal and a column a player.

Both sum to zero, so the test is the shape of a deal: partners gain alike and pay alike, and as many
players take part each time. That holds for the right reading and seldom for a wrong one.
"""

import numpy as np
from numpy.typing import NDArray

from rating.games.hypergraph import Floats, Mask
from rating.readers.layouts.proposal import Guess

_MOST_MISFITS = 0.25
# Points change from row to row by twice their own mean square, and totals by ever less.
_JUMPY, _ROWS_TO_SEE_IT = 1.4, 20


def day_starts(dates: NDArray[np.datetime64] | None, rows: int) -> Mask:
    """The rows that open a new day. A row without a date belongs to the day above it."""
    starts = np.zeros(rows, np.bool_)
    if dates is not None:
        dated = np.flatnonzero(~np.isnat(dates))
        starts[dated[1:]] = dates[dated[1:]] != dates[dated[:-1]]
    return starts


def gains(sheet: Floats, cells: str, new_day: Mask, carried: Mask) -> Floats:
    """What each player got in each deal, NaN for the absent, if the sheet holds such `cells`."""
    changes = _changes(sheet, cells, new_day)
    return np.where(carried[:, None], np.nan, changes) if carried.any() else changes


def _changes(sheet: Floats, cells: str, new_day: Mask) -> Floats:
    if cells == "points":
        return sheet
    if cells == "places":
        return -sheet
    days = np.cumsum(new_day & (cells == "daily-totals"))
    result = sheet.copy()
    for player in result.T:
        rows = np.flatnonzero(~np.isnan(player))
        before = np.where(np.diff(days[rows]) == 0, player[rows[:-1]], 0)
        player[rows[1:]] = np.round(player[rows[1:]] - before, 9)
    if len(sheet) and len(set(sheet[0][~np.isnan(sheet[0])])) == 1:
        result[0] *= 0  # The stake that everyone starts with.
    return result


def judge(sheet: Floats, new_day: Mask, carried: Mask) -> list[tuple[str, Guess]]:
    """What the cells may hold, the likeliest first. One is sure if no other fits nearly as well."""
    values = set(np.unique(sheet[~np.isnan(sheet)]).tolist())
    if values <= {0, 1} or (values <= {-1, 0, 1} and len(sheet) > 3):
        return [("points", Guess.NOTHING)]
    kinds = ["points", "totals", "daily-totals"][: 2 + int(new_day.any())]
    readings = {cells: gains(sheet, cells, new_day, carried) for cells in kinds}
    misfits = {cells: _misfits(reading) for cells, reading in readings.items()}
    best = min(misfits, key=misfits.__getitem__)
    signs = {cells: np.sign(np.nan_to_num(reading)) for cells, reading in readings.items()}
    rivals = [cells for cells in readings if (signs[cells] != signs[best]).any()]
    stands_out = all(misfits[rival] > 2 * misfits[best] for rival in rivals)
    if stands_out and misfits[best] <= _MOST_MISFITS * len(sheet):
        return [(best, Guess.NOTHING)]
    sizes = {cells: np.nansum(reading**2) for cells, reading in readings.items()}
    if (
        min(values) < 0
        and len(sheet) >= _ROWS_TO_SEE_IT
        and sizes["totals"] > _JUMPY * sizes["points"]
    ):
        return [("points", Guess.NOTHING)]
    # Totals stay near where they were, while points jump about their mean.
    spread = np.nansum((sheet - np.nanmean(sheet)) ** 2)
    kinds.sort(
        key=lambda cells: spread if cells == "points" else np.nansum(readings[cells][1:] ** 2)
    )
    are_places = (
        values <= set(range(1, sheet.shape[1] + 1)) and (sheet == 1).any(axis=1).mean() > 0.9
    )
    return [(cells, Guess.RESULT) for cells in ["places"] * bool(are_places) + kinds]


def summing_rows(sheet: Floats, everywhere: bool) -> Mask:
    """The rows that sum up all above them, or all since the last such row.

    A deal has one gain and one loss, so a row with more amounts is not such a sum by chance.
    """
    found = np.zeros(len(sheet), np.bool_)
    start = 0 if everywhere else max(len(sheet) - 1, 0)
    total = part = np.array([np.nansum(own) for own in sheet[:start].T])
    since = start
    for row, cells in enumerate(np.nan_to_num(sheet[start:]).round(6), start):
        is_sum = (since > 2 and (cells == part).all()) or (row > 2 and (cells == total).all())
        if is_sum and len({*cells} - {0}) > 2:
            found[row], part, since = True, 0 * part, 0
        else:
            total, part, since = (total + cells).round(6), (part + cells).round(6), since + 1
    return found


def rows_resting_on(bad: Mask, sheet: Floats) -> Mask:
    """The rows in which someone's total goes on from one that is in a bad row, or is lost in it."""
    resting = np.zeros(len(sheet), np.bool_)
    for player in sheet.T if bad.any() else ():
        rows = np.flatnonzero(~np.isnan(player) | bad)
        resting[rows[1:][bad[rows[:-1]]]] = True
    return resting


def _misfits(deals: Floats) -> int:
    deals = deals[np.nan_to_num(deals).any(axis=1)]
    if not len(deals):
        return 0
    high, low = np.nanmax(deals, axis=1, keepdims=True), np.nanmin(deals, axis=1, keepdims=True)
    playing = ((deals == high) | (deals == low)).sum(axis=1)
    present = (~np.isnan(deals)).sum(axis=1)
    if not (low < 0).any():
        fits = (low[:, 0] == 0) & (playing == present)
    else:
        tally = np.bincount(playing)
        usual = np.flatnonzero(tally == tally.max())[-1]
        alike = playing + (deals == 0).sum(axis=1) == present
        fits = alike & (high * low < 0)[:, 0] & ((playing == present) | (playing == usual))
    return int((~fits).sum())
