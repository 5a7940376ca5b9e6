"""Heuristics bid and play many deals in compiled code, just as they would through their views."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from whist.bots.heuristic.auction_map import NOBODY, UNEXPLORED, AuctionMap
from whist.bots.heuristic.bidding import CALLS, choose_call, misjudgement
from whist.bots.heuristic.playout import choose_discard, play_out
from whist.game.cards import CARDS
from whist.game.opening import most_aces, take_seats
from whist.game.tricks import TABLE, must_discard
from whist.kernel.jit import compiled

_FIRST_CALL = 256  # An action is this plus a place in CALLS, or else 64 * seat + card.
_ACTIONS = [CARDS.get(play % 64) for play in range(_FIRST_CALL)] + list(CALLS)
NOTATION = np.array([str(action) for action in _ACTIONS], object)

STYLE = np.dtype([(name, np.float64) for name in ("bid_noise", "play_noise", "optimism")])
PLAYED_DEAL = np.dtype(
    [
        ("dealer", np.int64),
        ("dealt", np.int64, 4),
        ("seeds", np.int64, 4),
        ("styles", STYLE, 4),
        ("place", np.int64),  # Where the auction has got to on the map.
        ("length", np.int64),  # The number of actions.
        ("actions", np.int64, 112),  # An auction has under 50 calls.
        ("table", TABLE),
    ],
    align=True,
)
PlayedDeals = NDArray[np.void]


def self_play(
    auction_map: AuctionMap,
    dealers: ArrayLike,
    dealt: NDArray[np.int64],
    seeds: ArrayLike = 0,
    styles: ArrayLike = 0.0,
) -> PlayedDeals:
    """The record of each deal. Unless `styles` say otherwise, the four make no mistakes."""
    deals = np.zeros(len(dealt), PLAYED_DEAL)
    deals["dealer"], deals["dealt"] = dealers, dealt
    deals["seeds"], deals["styles"] = seeds, styles
    done = 0
    while True:
        done, call = _play_all(auction_map.places, auction_map.starts, deals, done)
        if done == len(deals):
            return deals
        auction_map.explore(deals[done]["place"], call)


@compiled
def _play_all(
    places: NDArray[np.void], starts: NDArray[np.int64], deals: PlayedDeals, first: int
) -> tuple[int, int]:
    """Returns how many are done and, if not all are, the call that led off the map."""
    for number in range(first, len(deals)):
        deal = deals[number]
        announcer, aces = most_aces(deal.dealt)
        deal.place = starts[deal.dealer, announcer, aces]
        deal.length = 0
        while places[deal.place].speaker != NOBODY:
            call = _call(deal, places[deal.place])
            if places[deal.place].after[call] == UNEXPLORED:
                return number, call
            deal.place = places[deal.place].after[call]
            deal.actions[deal.length] = _FIRST_CALL + call
            deal.length += 1
        deal.table = places[deal.place].table
        if deal.table.tricks_left:
            _play(deal)
    return len(deals), 0


@compiled
def _call(deal: Any, place: Any) -> int:
    seat = place.speaker
    style = deal.styles[seat]
    error = style.optimism + misjudgement(style.bid_noise, deal.seeds[seat], -1 - deal.length)
    hand, is_eldest = deal.dealt[seat], seat == (deal.dealer + 1) % 4
    return choose_call(place.legal, place.suit, place.bid, place.in_team, hand, is_eldest, error)


@compiled
def _play(deal: Any) -> None:
    table, seeds, styles, turn = deal.table, deal.seeds, deal.styles, -1 - deal.length
    hands = np.empty(4, np.int64)
    for seat in range(4):
        hands[seat] = deal.dealt[seat]
    take_seats(table, hands)
    for step in range(4):
        seat = (table.turn + step) % 4
        if must_discard(table, hands[seat]):
            card = choose_discard(hands[seat], styles[seat].play_noise, seeds[seat], turn)
            hands[seat] ^= 1 << card
            deal.actions[deal.length] = card
            deal.length += 1
    noises = styles[0].play_noise, styles[1].play_noise, styles[2].play_noise, styles[3].play_noise
    each_seed = seeds[0], seeds[1], seeds[2], seeds[3]
    deal.length += play_out(table, hands, noises, each_seed, deal.actions[deal.length :])
