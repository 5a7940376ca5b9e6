"""From what each player got in a game to the game's sides."""

import math

import numpy as np

from rating.games.hypergraph import Floats, Integers, Mask
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import parse_number
from rating.readers.cells.sides import Seats


def parse_mark(text: str, decimal: str = ".") -> float:
    """A number, or 1 and 0 for words such as won and lost."""
    number = parse_number(text, decimal)
    if not math.isnan(number):
        return number
    phrase = vocabulary.phrase(text)
    return 1 if phrase in vocabulary.YES else 0 if phrase in vocabulary.NO else math.nan


def by_sign(games: Integers, players: Integers, points: Floats) -> Seats:
    """Those who gained beat those who paid, and whoever has nought sat out."""
    played = points != 0
    return Seats(games[played], (points[played] < 0).astype(np.int32), players[played])


def by_rank(games: Integers, players: Integers, merits: Floats, count: int) -> tuple[Seats, Mask]:
    """The highest merit first, with equals on one side. Two equals alone are a tie, as marked."""
    order = np.lexsort((-merits, games))
    games, merits = games[order], merits[order]
    is_first = np.diff(games, prepend=-1) != 0
    is_equal = ~is_first & (np.diff(merits, prepend=np.nan) == 0)
    is_tie = is_equal & (np.bincount(games)[games] == 2)
    steps = np.cumsum(is_tie | ~is_equal)
    seats = Seats(games, steps - np.maximum.accumulate(steps * is_first), players[order])
    return seats, np.bincount(games[is_tie], minlength=count) > 0
