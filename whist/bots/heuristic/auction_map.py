"""The auction as an array that compiled code can walk. It is drawn as far as it has been walked."""

import threading
from functools import cache

import numpy as np
from numpy.typing import NDArray

from whist.bots.heuristic.bidding import CALLS, situation
from whist.game.auction import Auction, open_auction
from whist.game.cards import SEATS, Seat
from whist.game.contracts import Contract
from whist.game.opening import blank_table, contract_to_play
from whist.game.rules import Rules
from whist.game.tricks import TABLE

NOBODY = -1
UNEXPLORED = 0  # The first place is never a successor, so fresh zeros can mean this.

PLACE = np.dtype(
    [
        ("speaker", np.int64),
        ("legal", np.int64),
        ("suit", np.int64),
        ("bid", np.int64),
        ("in_team", np.bool_),
        ("after", np.int32, len(CALLS)),
        ("table", TABLE),  # Where NOBODY speaks. A void deal has no tricks to play.
    ],
    align=True,
)


class AuctionMap:
    """Each place stands for an auction. `starts` go by dealer, a seat, and its number of aces."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.places: NDArray[np.void] = np.zeros(64, PLACE)
        self.contracts: list[Contract | None] = []
        self._auctions: list[tuple[Auction, Seat]] = []
        self._numbers: dict[tuple[Auction, Seat], int] = {}
        self._lock = threading.Lock()
        self.starts = np.empty((4, 4, 5), np.int64)
        for dealer, seat, aces in np.ndindex(self.starts.shape):
            auction = open_auction(SEATS[dealer], SEATS[seat], aces)
            self.starts[dealer, seat, aces] = self._number(auction, SEATS[dealer])

    def explore(self, number: int, call: int) -> None:
        """Find out where a call leads from a place."""
        with self._lock:
            auction, dealer = self._auctions[number]
            successor = self._number(auction.after(CALLS[call]), dealer)
            self.places[number]["after"][call] = successor

    def place_of(self, auction: Auction, dealer: Seat) -> int:
        with self._lock:
            return self._number(auction, dealer)

    def _number(self, auction: Auction, dealer: Seat) -> int:
        number = self._numbers.setdefault((auction, dealer), len(self._auctions))
        if number < len(self._auctions):
            return number
        if number == len(self.places):
            self.places = np.concatenate([self.places, np.zeros_like(self.places)], dtype=PLACE)
        place, contract = self.places[number], contract_to_play(auction, self.rules)
        place["speaker"] = auction.waiting[0] if auction.waiting else NOBODY
        if auction.waiting:
            place["legal"], place["suit"], place["bid"], place["in_team"] = situation(auction)
        elif contract:
            place["table"] = blank_table(contract, dealer, self.rules)
        self._auctions.append((auction, dealer))
        self.contracts.append(contract)
        return number


@cache
def auction_map(rules: Rules) -> AuctionMap:
    return AuctionMap(rules)
