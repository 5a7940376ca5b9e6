"""Points for each deal, or running totals? A sheet is a row a deal and a column a player.

Both sum to zero, so the test is the shape of a deal: partners gain alike and pay alike, and as many
players take part each time. That holds for the right reading and seldom for a wrong one.
"""

import numpy as np
from numpy.typing import NDArray

from rating.games.hypergraph import Floats, Mask

_ROWS_JUDGED = 2000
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


def judge(sheet: Floats, new_day: Mask, carried: Mask) -> str | None:
    """What the cells hold, if only one reading fits or all that fit give the same games."""
    sheet, new_day, carried = sheet[:_ROWS_JUDGED], new_day[:_ROWS_JUDGED], carried[:_ROWS_JUDGED]
    values = set(np.unique(sheet[~np.isnan(sheet)]).tolist())
    if values <= {0, 1} or (values <= {-1, 0, 1} and len(sheet) > 3):
        return "points"
    readings = {
        cells: gains(sheet, cells, new_day, carried)
        for cells in ("points", "totals", "daily-totals")
    }
    misfits = {cells: _misfits(reading) for cells, reading in readings.items()}
    best = min(misfits, key=misfits.__getitem__)
    signs = {cells: np.sign(np.nan_to_num(reading)) for cells, reading in readings.items()}
    rivals = [cells for cells in readings if (signs[cells] != signs[best]).any()]
    stands_out = all(misfits[rival] > 2 * misfits[best] for rival in rivals)
    if stands_out and misfits[best] <= _MOST_MISFITS * len(sheet):
        return best
    steps = np.nansum(readings["totals"] ** 2)
    if min(values) < 0 and len(sheet) >= _ROWS_TO_SEE_IT and steps > _JUMPY * np.nansum(sheet**2):
        return "points"
    return None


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
