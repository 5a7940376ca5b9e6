"""Dates in the spellings of people, spreadsheets and programs. The time of day is dropped."""

import datetime
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from rating.errors import option
from rating.games.wording import counted
from rating.readers.cells.draft import Draft
from rating.readers.cells.numbers import is_missing
from rating.readers.cells.vocabulary import MONTHS, words
from rating.readers.formats.grid import SPREADSHEET_EPOCH, Column

_TIME = re.compile(r"[T\s](?:at\s|à\s|om\s)?\d{1,2}[:hu]\d\d.*")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.] ?(\d\d?)[-/.] ?(\d\d?)|(\d\d)(\d\d))(?:\.0)?(?:$|[T ])")
_YEAR_LAST = re.compile(r"(?:[^\W\d]+[.,]* )?(\d\d?)([-/. ]) ?(\d\d?)[-/. ] ?(\d{4}|\d\d)")
_COUNT = re.compile(r"(\d{5}|\d{9,10}|\d{12,13})(?:[.,]\d+)?")
_UNIX_EPOCH = datetime.date(1970, 1, 1)
_NO_DAY = np.iinfo(np.int64).min


def read_dates(draft: Draft, column: Column) -> NDArray[np.datetime64]:
    column = _without_times(column)
    order = draft.flags.date_order or _find_order(draft, column)
    if any(map(_year_last, column.values[:100])):
        draft.notes.append(f"dates with the {'day' if order == 'dmy' else 'month'} first")
    dates = _dates(column, order, draft.frame.grid.epoch)
    if np.isnat(dates).any():
        draft.reject_cells(
            column,
            np.isnat(dates) & ~column.map(lambda text: is_missing(text) or "?" in text, np.bool_),
            f"is not a date; write it as 2026-03-31, or give {option('date_order')}, "
            f"or name the column in {option('ignore')}",
        )
        dates = _continued(draft, column, dates)
    draft.warn(
        dates > np.datetime64(latest_day()),
        lambda row: f"{dates[row]} is in the future. Check the date",
    )
    return dates


def latest_day() -> datetime.date:
    """The last day on which a game can have been played, in any time zone."""
    return datetime.date.today() + datetime.timedelta(days=1)


def _continued(
    draft: Draft, column: Column, dates: NDArray[np.datetime64]
) -> NDArray[np.datetime64]:
    """A date is often written only on the first row of its session."""
    if draft.frame.grid.rows_stand_alone:
        return dates
    is_written = column.filled()
    continued = dates[np.maximum.accumulate(np.arange(len(dates)) * is_written)]
    if filled := int((~is_written & ~np.isnat(continued)).sum()):
        draft.notes.append(f"{counted(filled, 'empty date')} taken from the one before")
    return continued


def parse_date(
    text: str, order: str = "dmy", epoch: datetime.date = SPREADSHEET_EPOCH
) -> datetime.date | None:
    text = _TIME.sub("", text).strip()
    try:
        if parts := _YEAR_FIRST.match(text):
            year, month, day = (int(part) for part in parts.groups() if part)
        elif parts := _year_last(text):
            day, month, year = int(parts[1]), int(parts[3]), _full_year(parts[4])
            if order == "mdy":
                day, month = month, day
        elif parts := _COUNT.fullmatch(text):
            return _counted_date(parts[1], epoch)
        else:
            year, month, day = _spelt_out(words(text))
        return datetime.date(year, month, day)
    except (ValueError, OverflowError):
        return None


def _without_times(column: Column) -> Column:
    """A million moments are a few thousand days, which are quicker to parse."""
    return column.keyed(lambda text: _TIME.sub("", text))


def _dates(
    column: Column, order: str, epoch: datetime.date = SPREADSHEET_EPOCH
) -> NDArray[np.datetime64]:
    def day_number(text: str) -> int:
        date = parse_date(text, order, epoch)
        return (date - _UNIX_EPOCH).days if date else _NO_DAY

    return column.map(day_number, np.int64).view("datetime64[D]")


def _year_last(text: str) -> re.Match[str] | None:
    return _YEAR_LAST.fullmatch(text.strip(", \t"))


def _find_order(draft: Draft, column: Column) -> str:
    """What the dates themselves show, or else the likelier order with a warning."""
    dates = [found for value in column.values if (found := _year_last(value))]
    days_first = sum(int(date[1]) > 12 for date in dates)
    months_first = sum(int(date[3]) > 12 for date in dates)
    if days_first or months_first:
        return "dmy" if days_first >= months_first else "mdy"
    # No country writes the month first with dots.
    doubtful = [date for date in dates if int(date[1]) != int(date[3]) and date[2] != "."]
    if not doubtful:
        return "dmy"
    order = min(["dmy", "mdy"], key=lambda order: _days_travelled(_dates(column, order)))
    example = doubtful[0][0]
    other = "mdy" if order == "dmy" else "dmy"
    draft.warn_of_file(
        f"the dates could have the day or the month first, and {example} was read as "
        f"{parse_date(example, order)}. Give {option('date_order', order)} to confirm that, or "
        f"{option('date_order', other)}"
    )
    return order


def _days_travelled(dates: NDArray[np.datetime64]) -> int:
    """Games follow each other closely, and the wrong order scatters them over the year."""
    return int(np.abs(np.diff(dates[~np.isnat(dates)].view(np.int64))).sum())


def _full_year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) > 2 else year + (2000 if year < 69 else 1900)


def _counted_date(digits: str, epoch: datetime.date) -> datetime.date:
    """A spreadsheet counts days, and Unix seconds or milliseconds."""
    if len(digits) == 5:
        return epoch + datetime.timedelta(days=int(digits))
    seconds = int(digits) // (1000 if len(digits) > 10 else 1)
    return _UNIX_EPOCH + datetime.timedelta(seconds=seconds)


def _spelt_out(parts: Sequence[str]) -> tuple[int, int, int]:
    """The year, month and day of `lundi 2 mars 2026` or `Mar 2nd, 2026`."""
    # The last month counts, since "mar." before it is a French Tuesday.
    *_, month = (month for part in parts if (month := _month(part)))
    day, year = (part for part in parts if part.isdigit())
    if len(day) == 4:
        day, year = year, day
    return _full_year(year), month, int(day)


def _month(word: str) -> int | None:
    found = {n for names, n in MONTHS.items() if f",{word}" in f",{names}"}
    return found.pop() if len(found) == 1 and len(word) >= 3 else None
