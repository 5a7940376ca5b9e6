"""From what each player got in a game to the game's sides."""

import numpy as np

from rating.games.hypergraph import Floats, Integers, Mask
from rating.readers.layouts.proposal import Guess

OUT = -1


def sides_by(scoring: str, games: Integers, merits: Floats, count: int) -> tuple[Integers, Mask]:
    """Each entrant's side from 0 for the best, or `OUT`, and which of `count` games are ties.

    By `signs`, those who gained beat those who paid, and whoever has nought sat out. By `ranks`,
    more beats fewer and equals make a side, or a tie if only two played. By `declarer`, whoever
    gained or paid played against the others.
    """
    untied = np.zeros(count, np.bool_)
    if scoring == "signs":
        return np.where(merits == 0, np.int32(OUT), merits < 0), untied
    if scoring == "declarer":
        has_lost = np.bincount(games, merits < 0, count)[games] > 0
        return np.where(merits == 0, ~has_lost, merits < 0).astype(np.int32), untied
    order = np.lexsort((-merits, games))
    games, merits = games[order], merits[order]
    is_first = np.diff(games, prepend=-1) != 0
    is_equal = ~is_first & (np.diff(merits, prepend=np.nan) == 0)
    is_tie = is_equal & (np.bincount(games)[games] == 2)
    steps = np.cumsum(is_tie | ~is_equal)
    sides = np.empty(len(order), np.int32)
    sides[order] = steps - np.maximum.accumulate(steps * is_first)
    return sides, np.bincount(games[is_tie], minlength=count) > 0


def find_scorings(games: Integers, merits: Floats) -> list[tuple[str, Guess]]:
    """The scorings that suit these numbers, the likeliest first."""
    gains, losses, noughts = (np.bincount(games, m) for m in (merits > 0, merits < 0, merits == 0))
    played = gains + losses > 0
    if not played.any():
        return []
    two_way = np.mean((gains * losses > 0)[played])
    # Only one side's points are written.
    is_even = np.bincount(games, merits**2) * np.bincount(games) == np.bincount(games, merits) ** 2
    if np.mean(is_even[played]) > 0.5:
        return [("declarer", Guess.SIDES)]
    if not losses.any():
        return [("ranks", Guess.NOTHING)]
    if two_way >= 0.8:
        return [("signs", Guess.NOTHING), ("ranks", Guess.SIDES)]
    if two_way >= 0.5:
        return [("signs", Guess.SIDES), ("ranks", Guess.SIDES)]
    # Nought may be a win, or a seat at the table, or a poor score.
    is_sure = np.mean((noughts > 0)[played]) < 0.2 and two_way < 0.3 and gains[played].all()
    return [("ranks", Guess.SIDES.unless(is_sure))]
