"""Whether two lists of games are versions of one file, or only look alike.

A game alone cannot say: four players have only fourteen possible results, so the same one comes
up again and again. The evidence is in the dates and the order of whole lists.
"""

import datetime
import math
import operator
from array import array
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from rating.games.hypergraph import Game

# Fewer games than this can be alike by coincidence.
_SEVERAL = 4
_LONG_RUN = 20
_NEGLIGIBLE_CHANCE = 1e-4


class Fingerprint(NamedTuple):
    """A game without what saving it again may change: the order of partners, last decimals."""

    date: datetime.date | None
    result: int


Games = Sequence[Fingerprint]


def fingerprint(game: Game) -> Fingerprint:
    sides = [sorted(side) for side in game.sides]
    details = [f"{game.weight:.9g} {game.margin or 0:.9g} {game.tied}"]
    for name, effect in sorted(game.context.items()):
        category, value = effect if isinstance(effect, tuple) else ("", effect)
        details.append(f"{name} {category} {value:.9g}")
    # As text, since -1 and -2 have the same hash.
    return Fingerprint(game.date, hash(repr((sorted(sides) if game.tied else sides, details))))


def are_versions(old: Games, new: Games, shared: Counter[Fingerprint], same_name: bool) -> bool:
    """Judge two lists that have most of the shorter one in common."""
    # One date proves little of two lists, which may be two sittings on the same day.
    dates = {game.date for game in shared} - {None}
    return (
        len(dates) >= min(2, len(old))
        or is_continued(old, new, same_name)
        or _is_corrected(old, new)
        or _is_reordered(old, new, shared)
    )


def is_continued(old: Games, new: Games, same_name: bool) -> bool:
    """Whether the old list stands whole in the new one: at an end or, if it is long, anywhere."""
    part, whole = (array("q", map(hash, games)).tobytes() for games in (old, new))
    if len(old) >= _LONG_RUN:
        return part in whole
    at_an_end = whole.startswith(part) or whole.endswith(part)
    return at_an_end and (same_name or len(old) >= _SEVERAL)


def equal_rows(old: Games, new: Games) -> list[int]:
    """The rows that agree, counted from the top and, past the best place to turn, from the bottom.

    So rows may have been put in or taken out at one place. Each index suits both lists.
    """
    from_top = list(accumulate(map(operator.eq, old, new), initial=0))
    from_bottom = list(accumulate(map(operator.eq, reversed(old), reversed(new)), initial=0))
    rows = min(len(old), len(new))
    turn = max(range(rows, -1, -1), key=lambda row: from_top[row] + from_bottom[rows - row])
    return [row for row in (*range(turn), *range(turn - rows, 0)) if old[row] == new[row]]


def _is_corrected(old: Games, new: Games) -> bool:
    agreeing, rows, counts = len(equal_rows(old, new)), min(len(old), len(new)), Counter(new)
    chance = sum(counts[game] for game in old) / (len(old) * len(new))
    return agreeing >= 0.75 * rows and _is_beyond_chance(agreeing, rows, chance)


def _is_reordered(old: Games, new: Games, shared: Counter[Fingerprint]) -> bool:
    if shared.total() == len(old) == len(new):
        return len(shared) >= _SEVERAL
    shorter, longer = sorted((old, new), key=len)
    # Good-Turing: an unrelated game is in the list about as often as the list's own games recur.
    # A short list cannot show that, so some imagined games that all recur are counted in.
    recurring = sum(count for count in Counter(longer).values() if count > 1)
    chance = (recurring + _LONG_RUN) / (len(longer) + _LONG_RUN)
    return _is_beyond_chance(shared.total(), len(shorter), chance)


def _is_beyond_chance(hits: int, tries: int, chance: float) -> bool:
    """Whether C(tries, hits) * chance^hits, which bounds the binomial tail, is negligible."""
    ways = math.lgamma(tries + 1) - math.lgamma(hits + 1) - math.lgamma(tries - hits + 1)
    return ways + hits * math.log(chance) < math.log(_NEGLIGIBLE_CHANCE)
