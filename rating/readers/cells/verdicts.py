"""Cells that say how a game went: `left`, `2`, `yes`, `W`, `3-1`, `6-4 6-2`, `draw`, or a name."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

import numpy as np

from rating.games.hypergraph import Floats
from rating.games.names import JOINERS
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.joiners import given_joiners
from rating.readers.cells.numbers import parse_number
from rating.readers.cells.sides import Seats, Splitter
from rating.readers.formats.grid import Column

_SCORE = r"(\d{1,9}(?:[.,]5|½)?|½)f?"
_SCORELINE = re.compile(rf"{_SCORE} ?[-–:] ?{_SCORE}")
_BETWEEN_SETS = re.compile(r'\(\d+\)|[\s,;/|()\[\]"\x01]')
_BRACKETED = re.compile(r"\([^()]*\)")
_LIST_OF_TWO = re.compile(r'^"(\d+)"\x01"(\d+)"\x01$')
_FORFEITS = {"+-": "1-0", "+:-": "1-0", "+/-": "1-0", "-+": "0-1", "-:+": "0-1", "-/+": "0-1"}
_VALUES_SEEN = 100


def scorelines(text: str) -> list[tuple[float, float]]:
    """The sets of `6-4 3-6 (10-2)`, or the one score of `2-1 (0-1)`. Other text has none."""
    text = _FORFEITS.get(text, _LIST_OF_TWO.sub(r"\1-\2", text).lower().replace("1/2", "½"))
    if _SCORELINE.fullmatch(outside := _BRACKETED.sub("", text).strip()):
        text = outside
    if _BETWEEN_SETS.sub("", _SCORELINE.sub("", text)):
        return []
    return [(parse_number(a), parse_number(b)) for a, b in _SCORELINE.findall(text)]


def sets_ahead(text: str) -> float:
    sets = scorelines(text)
    return sum((a > b) - (a < b) for a, b in sets) if sets else math.nan


def word_reader(cells: Iterable[str]) -> Callable[[str], float]:
    """What gives 1, 0 or -1 for won, tied or lost. A letter is read by the others beside it."""
    used = {cell.lower() for cell in cells if len(cell) == 1 and cell.isalpha()} - {"x"}
    fitting = (letters for letters in vocabulary.LETTERS if used.issubset(letters))
    meanings = dict(zip(next(fitting, "wdl"), (1, 0, -1), strict=True))

    def read(text: str) -> float:
        said = vocabulary.phrase(text)
        if said in vocabulary.TIE or text == "=":
            return 0
        if said in vocabulary.YES | vocabulary.NO:
            return 1 if said in vocabulary.YES else -1
        return meanings.get(said, math.nan)

    return read


def mark_parser(cells: Iterable[str]) -> Callable[..., float]:
    """What gives a player's mark: a number, or 1, a half and 0 for won, tied and lost."""
    read_word = word_reader(cells)

    def parse(text: str, decimal: str = ".") -> float:
        number = parse_number(text, decimal)
        return (read_word(text) + 1) / 2 if math.isnan(number) else number

    return parse


def verdict_reader(column: Column, labels: Mapping[str, int]) -> Callable[[str], float]:
    """What gives 1 for the first side, -1 for the second, 0 for neither, and NaN if unclear."""
    cells = column.values[:_VALUES_SEEN]
    read_word = word_reader(cell for cell in cells if vocabulary.phrase(cell) not in labels)
    numbers = numbers_in(column)
    if labels.get("0") == 1 and labels.get("1") == -1:
        by_number = {0.0: 1, 1: -1, -1: 0, 0.5: 0}
    elif 2 in numbers:
        by_number = {1: 1, 2: -1, 0: 0}
    else:
        by_number = {1: 1, -1: -1, 0: 0} if -1 in numbers else {1: 1, 0: -1, 0.5: 0}

    def read(text: str) -> float:
        if not math.isnan(number := parse_number(text)):
            return by_number.get(number, math.nan)
        if not math.isnan(lead := sets_ahead(text)):
            return (lead > 0) - (lead < 0)
        said = vocabulary.phrase(text)
        # As in "red wins".
        side = " ".join(word for word in said.split() if word not in vocabulary.WINS)
        if meaning := labels.get(said) or labels.get(side):
            return meaning
        return 0 if said == "x" else read_word(text)

    return read


def read_verdicts(draft: Draft, column: Column, seats: Seats, labels: Mapping[str, int]) -> Floats:
    """The verdict of each game's cell, which may also name the players of a side."""
    meaning = verdict_reader(column, labels)
    verdicts = _side_named(draft, column, seats)
    unnamed = np.flatnonzero(np.isnan(verdicts))
    verdicts[unnamed] = column.take(unnamed).map(meaning, np.float64)
    if not (np.abs(verdicts[unnamed]) == 1).any():
        return verdicts
    # A player may be called A or 2, so names come first only if they explain every row.
    by_word = column.map(meaning, np.float64)
    return np.where(np.isnan(by_word), verdicts, by_word)


def numbers_in(column: Column) -> set[float]:
    """Those among the first distinct cells, which are all of them if verdicts are numbers."""
    return {n for n in map(parse_number, column.values[:_VALUES_SEEN]) if not math.isnan(n)}


def _side_named(draft: Draft, column: Column, seats: Seats) -> Floats:
    """The side that has everyone in the cell, which is tried as several names and then as one."""
    count = len(column.codes)
    verdicts = np.full(count, np.nan)
    seated = [seats.where(seats.sides == side) for side in (0, 1)]
    for joiners in given_joiners(draft, otherwise=[*JOINERS, "and", "et", "en"]), (), " -_|":
        games = np.flatnonzero(np.isnan(verdicts))
        named = Splitter(draft.roster, joiners).split(column.take(games))
        if np.isin(named.players, seats.players).any():
            named = replace(named, games=games[named.games])
            first, second = (np.bincount(named.games, ~named.among(s), count) == 0 for s in seated)
            verdicts[first & ~second], verdicts[second & ~first] = 1, -1
    return verdicts
