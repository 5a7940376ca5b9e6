"""The deals of self-play. Some are staged, so that rare contracts are played and defended too.

Left to itself, a policy that plays a contract badly never calls it, and so never learns it.
"""

from typing import NamedTuple

import numpy as np

from whist.bots.heuristic.auction_map import NOBODY, AuctionMap
from whist.bots.heuristic.bidding import CALLS
from whist.bots.learned.playouts import Integers, dealt_positions, weigh_all
from whist.bots.learned.policy import Policies
from whist.bots.learned.position import Positions
from whist.game.calls import SPECIALS, Call
from whist.game.cards import Seat
from whist.game.contracts import Goal
from whist.game.dealing import shuffled_hands

# Shares of all deals. One that is passed out is a Chasse.
EACH_EXACT_CALL, EACH_OTHER_CALL, PASSED_OUT = 0.04, 0.008, 0.012
DEALER = (
    Seat.WEST
)  # The networks count seats from their own, so one dealer teaches as much as four.
EVERYONE = 4

_SHARES = {
    CALLS.index(call): EACH_EXACT_CALL if kind.terms.goal is Goal.EXACTLY else EACH_OTHER_CALL
    for call, kind in SPECIALS.items()
}


class Staged(NamedTuple):
    """In each position, a `seat` may be told which `call` to make first."""

    positions: Positions
    seat: Integers
    call: Integers


def stage(auctions: AuctionMap, policies: Policies, deals: int, rng: np.random.Generator) -> Staged:
    """A special call goes to the hands, among many shuffled, that the policy likes best for it."""
    seeds = rng.integers(1 << 62, size=3 * deals).tolist()
    hands = np.array([shuffled_hands(seed, int(DEALER)) for seed in seeds])
    hands, spare = hands[:deals], hands[deals:]
    scores = weigh_all(policies, dealt_positions(auctions, spare, DEALER)).scores
    regrets = scores.max(axis=1, keepdims=True) - scores

    shares = {**_SHARES, CALLS.index(Call.PASS): PASSED_OUT}
    calls = rng.choice([*shares, NOBODY], deals, p=[*shares.values(), 1 - sum(shares.values())])
    seats = np.where(calls == NOBODY, NOBODY, EVERYONE)
    for call in _SHARES:
        numbers = np.flatnonzero(calls == call)
        seats[numbers] = rng.integers(4, size=len(numbers))
        for number, best in zip(numbers, regrets[:, call].argsort(kind="stable"), strict=False):
            hands[number] = np.roll(spare[best], seats[number] - DEALER.left)
    return Staged(dealt_positions(auctions, hands, DEALER), seats, calls)
