"""How names, points and dates stand in a score sheet's cells, before Excel saves it and after."""

import datetime
import re
from collections.abc import Iterable
from functools import lru_cache

_PLAIN_NAME = re.compile(r"[^\W\d_]+(?:[ '’-][^\W\d_]+)*")
_JOINING_WORD = re.compile(" (?:and|et|en) ")
_QUOTED_OR_NOT = re.compile(r'\s*"((?:[^"]|"")*)"\s*|([^>]+)')
_WHOLE_NUMBER = re.compile(r"([+-]?\d{1,12})(?:[.,]0{1,2})?")
_IN_ACCOUNTS = re.compile(r"^(?:\((.*)\)|(.*)-)$")  # Negative, as (11) or 11-.
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)


def quoted(name: str) -> str:
    """In quotes, if it could be taken for a formula, a number, a date or several names."""
    if _PLAIN_NAME.fullmatch(name) and not _JOINING_WORD.search(name):
        return name
    return '"' + name.replace('"', '""') + '"'


def side_cell(names: Iterable[str]) -> str:
    return "+".join(map(quoted, names))


def seating_cell(names: Iterable[str]) -> str:
    return " > ".join(map(quoted, names))


def parse_seating(cell: str) -> list[str]:
    found = _QUOTED_OR_NOT.findall(cell)
    return [in_quotes.replace('""', '"') or bare.strip() for in_quotes, bare in found]


def parse_whole_number(cell: str) -> int | None:
    number = _WHOLE_NUMBER.fullmatch(_IN_ACCOUNTS.sub(r"-\1\2", cell.strip().replace("−", "-")))
    return int(number[1]) if number else None


@lru_cache
def is_day(cell: str, day: datetime.date) -> bool:
    """Whether the cell is this day, in any of the orders in which spreadsheets write it."""
    parts = [int(part) for part in re.findall(r"\d{1,8}", cell)[:3]]
    spellings = [[day.year, day.month, day.day], [(day - _SPREADSHEET_EPOCH).days]]
    for year in (day.year, day.year % 100):
        spellings += [[day.day, day.month, year], [day.month, day.day, year]]
    return parts in spellings
