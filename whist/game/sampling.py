"""Deal the unseen cards so that every possible layout is equally likely, and no other can occur.

It counts before it deals. A state says how many unseen cards each place gets, as one number with
a digit for each place, and `ways[state]` is the number of ways to give out that many of the first
unseen cards. Walking back from the full state in proportion to the counts never meets a dead end.
"""

import numpy as np
from numpy.typing import NDArray

from whist.game.knowledge import (
    DISCARDS,
    PLACES,
    Knowledge,
    Layout,
    dealt_hand,
    fits_trou,
    may_have_aces,
)
from whist.kernel.bitboard import ACES, count
from whist.kernel.chance import draw, fraction
from whist.kernel.jit import compiled

Integers = NDArray[np.int64]
Layouts = NDArray[np.int64]  # One layout a row.


def possible_layouts(known: Knowledge, number: int, seed: int) -> Layouts:
    strides = np.cumprod([1, *(known["room"] + 1)])
    ways = np.zeros(strides[-1])
    _count_ways(known, strides, np.zeros(PLACES, np.int64), ways)
    if not ways[-1]:
        raise ValueError("no deal could have led to this view")
    layouts = np.empty((number, PLACES), np.int64)
    _deal_all(known, strides, ways, seed, layouts)
    return layouts


@compiled
def _count_ways(
    known: Knowledge, strides: Integers, given: Integers, ways: NDArray[np.float64]
) -> None:
    ways[0], cards = 1.0, 0
    for state in range(1, len(ways)):
        place = 0
        while given[place] == known.room[place]:  # `given` holds the digits of `state`.
            cards -= given[place]
            given[place] = 0
            place += 1
        given[place] += 1
        cards += 1
        if cards == known.unseen_aces and not _aces_fit(known, given):
            continue
        for place in range(PLACES):
            if given[place] and known.allowed[place] >> known.unseen[cards - 1] & 1:
                ways[state] += ways[state - strides[place]]


@compiled
def _aces_fit(known: Knowledge, given: Integers) -> bool:
    for seat in range(4):
        seen = count(dealt_hand(known, known.seen, seat) & ACES)
        if not may_have_aces(known, seat, seen + given[seat] + given[DISCARDS + seat]):
            return False
    return True


@compiled
def _deal_all(
    known: Knowledge, strides: Integers, ways: NDArray[np.float64], seed: int, layouts: Layouts
) -> None:
    row = attempt = 0
    while row < len(layouts):
        _deal(known, strides, ways, draw(seed, attempt), layouts[row])
        attempt += 1
        row += fits_trou(known, layouts[row])  # The counts miss only a Trou Royal's top heart.


@compiled
def _deal(
    known: Knowledge, strides: Integers, ways: NDArray[np.float64], seed: int, layout: Layout
) -> None:
    for place in range(PLACES):
        layout[place] = known.seen[place]
    state = len(ways) - 1
    for index in range(known.unseen_count - 1, -1, -1):
        card, chosen = known.unseen[index], 0
        left = fraction(draw(seed, index)) * ways[state]
        for place in range(PLACES):
            has_room = count(layout[place] ^ known.seen[place]) < known.room[place]
            if left >= 0 and has_room and known.allowed[place] >> card & 1:
                left -= ways[state - strides[place]]
                chosen = place
        layout[chosen] |= 1 << card
        state -= strides[chosen]
