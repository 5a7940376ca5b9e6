"""Heuristics bid and play many deals in compiled code, just as they would through their views."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from whist.bots.heuristic.auction_map import NOBODY, UNCHARTED, AuctionMap
from whist.bots.heuristic.bidding import CALLS, choose_call, misjudgement
from whist.bots.heuristic.playout import choose_discard, play_out
from whist.game.cards import CARDS
from whist.game.opening import take_seats
from whist.game.tricks import TABLE
from whist.kernel.bitboard import ACES, count
from whist.kernel.jit import compiled

_FIRST_CALL = 256  # An action is this plus a place in CALLS, or else 64 * seat + card.
_ACTIONS = [CARDS.get(play % 64) for play in range(_FIRST_CALL)] + list(CALLS)
NOTATION = np.array([str(action) for action in _ACTIONS], object)

COURSE = np.dtype(
    [
        ("dealer", np.int64),
        ("dealt", np.int64, 4),
        ("seeds", np.int64, 4),
        ("styles", np.float64, (4, 3)),  # For each seat: bid noise, play noise and optimism.
        ("place", np.int64),  # On the map.
        ("length", np.int64),
        ("actions", np.int64, 112),  # An auction has under 50 calls.
        ("table", TABLE),
    ],
    align=True,
)
Courses = NDArray[np.void]


def self_play(
    chart: AuctionMap,
    dealers: ArrayLike,
    dealt: NDArray[np.int64],
    seeds: ArrayLike = 0,
    styles: ArrayLike = 0.0,
) -> Courses:
    """A COURSE for each deal. Unless `styles` say otherwise, the four make no mistakes."""
    courses = np.zeros(len(dealt), COURSE)
    courses["dealer"], courses["dealt"] = dealers, dealt
    courses["seeds"], courses["styles"] = seeds, styles
    done = 0
    while True:
        done, call = _play_all(chart.places, chart.starts, courses, done)
        if done == len(courses):
            return courses
        chart.chart(courses[done]["place"], call)


@compiled
def _play_all(
    places: NDArray[np.void], starts: NDArray[np.int64], courses: Courses, first: int
) -> tuple[int, int]:
    """Returns how many are done and, if not all are, the call that led off the map."""
    for number in range(first, len(courses)):
        course, holder = courses[number], 0
        for seat in range(4):
            if count(course.dealt[seat] & ACES) > count(course.dealt[holder] & ACES):
                holder = seat
        course.place = starts[course.dealer, holder, count(course.dealt[holder] & ACES)]
        course.length = 0
        while places[course.place].speaker != NOBODY:
            call = _call(course, places[course.place])
            if places[course.place].after[call] == UNCHARTED:
                return number, call
            course.place = places[course.place].after[call]
            course.actions[course.length] = _FIRST_CALL + call
            course.length += 1
        course.table = places[course.place].table
        _play(course)
    return len(courses), 0


@compiled
def _call(course: Any, place: Any) -> int:
    seat = place.speaker
    noise, optimism = course.styles[seat, 0], course.styles[seat, 2]
    error = optimism + misjudgement(noise, course.seeds[seat], -1 - course.length)
    hand, is_eldest = course.dealt[seat], seat == (course.dealer + 1) % 4
    return choose_call(place.legal, place.suit, place.bid, place.in_team, hand, is_eldest, error)


@compiled
def _play(course: Any) -> None:
    table, seeds, styles, turn = course.table, course.seeds, course.styles, -1 - course.length
    hands = np.empty(4, np.int64)
    for seat in range(4):
        hands[seat] = course.dealt[seat]
    take_seats(table, hands)
    if table.tricks_left == 12:
        for step in range(1, 5):
            seat = (course.dealer + step) % 4
            card = choose_discard(hands[seat], styles[seat, 1], seeds[seat], turn)
            hands[seat] ^= 1 << card
            course.actions[course.length] = card
            course.length += 1
    noises = styles[0, 1], styles[1, 1], styles[2, 1], styles[3, 1]
    each_seed = seeds[0], seeds[1], seeds[2], seeds[3]
    course.length += play_out(table, hands, noises, each_seed, course.actions[course.length :])
