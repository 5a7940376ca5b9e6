"""Cells that point at one of two sides: `left`, `2`, `yes`, `3-1`, `draw`, or a player's name."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from rating.games.hypergraph import Floats
from rating.games.names import JOINERS
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import parse_number
from rating.readers.cells.sides import Seats, Splitter, given_joiners
from rating.readers.results import Results
from rating.readers.table import Column, Table

_SCORELINE = re.compile(r"\s*(\d{1,9}|½|1/2)\s*[-–:]\s*(\d{1,9}|½|1/2)\s*")
_TIE_MARKS = ("x", "d", "=")


def read_verdicts(table: Table, column: Column, results: Results) -> Floats:
    """For each game: 1 for the first side, -1 for the second, 0 for neither, NaN if unclear."""
    meaning = partial(_meaning, labels=results.labels, numbers=_number_meanings(column))
    column = column.take(results.rows)
    verdicts = _side_named(table, column, results.seats)
    unnamed = np.flatnonzero(np.isnan(verdicts))
    verdicts[unnamed] = column.take(unnamed).map(meaning, np.float64)
    if not (np.abs(verdicts[unnamed]) == 1).any():
        return verdicts
    # A player may be called A or 2, so names come first only if they explain every row.
    by_word = column.map(meaning, np.float64)
    return np.where(np.isnan(by_word), verdicts, by_word)


def numbers_in(column: Column) -> set[float]:
    """Those among the first distinct cells, which are all of them if verdicts are numbers."""
    return {number for number in map(parse_number, column.values[:100]) if not math.isnan(number)}


def _number_meanings(column: Column) -> Mapping[float, int]:
    numbers = numbers_in(column)
    if 2 in numbers:
        return {1: 1, 2: -1, 0: 0}
    return {1: 1, -1: -1, 0: 0} if -1 in numbers else {1: 1, 0: -1, 0.5: 0}


def _meaning(text: str, labels: Mapping[str, int], numbers: Mapping[float, int]) -> float:
    if not math.isnan(number := parse_number(text)):
        return numbers.get(number, math.nan)
    if score := _SCORELINE.fullmatch(text):
        first, second = (parse_number(part.replace("1/2", "½")) for part in score.groups())
        return (first > second) - (first < second)
    phrase = vocabulary.phrase(text)
    if phrase in labels:
        return labels[phrase]
    if phrase in vocabulary.TIE or text.strip().lower() in _TIE_MARKS:
        return 0
    return 1 if phrase in vocabulary.YES else -1 if phrase in vocabulary.NO else math.nan


def _side_named(table: Table, column: Column, seats: Seats) -> Floats:
    """The side that has everyone in the cell, which is tried as several names and then as one."""
    count = len(column.codes)
    verdicts = np.full(count, np.nan)
    seated = [np.sort(seats.within_games(seats.players)[seats.sides == side]) for side in (0, 1)]
    for joiners in given_joiners(table, otherwise=[*JOINERS, "and", "et", "en"]), ():
        games = np.flatnonzero(np.isnan(verdicts))
        named = Splitter(table.roster, joiners).split(column.take(games))
        named = replace(named, games=games[named.games])
        keys = named.within_games(named.players)
        absent = (side.searchsorted(keys) == side.searchsorted(keys, "right") for side in seated)
        first, second = (np.bincount(named.games, gaps, count) == 0 for gaps in absent)
        verdicts[first & ~second], verdicts[second & ~first] = 1, -1
    return verdicts
