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
EACH_EXACT_CALL, EACH_OTHER_CALL, PASSED_OUT = 0.036, 0.012, 0.012
STACKED = 0.4  # The share of a call's hands that are stacked for it. The policy picks the rest.
# In a stacked hand, the ranges of the log-odds for an ace over a two, and for the long suit.
FOR_FEW_TRICKS = (-6.0, -2.0), (0.0, 1.5)
FOR_MOST_TRICKS = (0.5, 3.5), (1.5, 3.2)
FOR_ALL_TRICKS = (6.0, 16.0), (2.0, 8.0)
# The networks count seats from their own, so one dealer teaches as much as four.
DEALER = Seat.WEST
EVERYONE = 4

_SUITS, _RANKS = np.divmod(np.arange(52), 13)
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
    """A special call goes to the shuffled hands that the policy likes best for it, or is stacked.

    Picked hands show where the policy is too hopeful, and stacked ones where it is too timid.
    """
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
            picked = _stacked(CALLS[call], rng) if rng.random() < STACKED else spare[best]
            hands[number] = np.roll(picked, seats[number] - DEALER.left)
    return Staged(dealt_positions(auctions, hands, DEALER), seats, calls)


def _stacked(call: Call, rng: np.random.Generator) -> Integers:
    """The first hand leans to one suit, and to high or low cards. The rest are fairly shuffled."""
    terms, suit = SPECIALS[call].terms, rng.integers(4) if call.suit is None else call.suit
    leans = FOR_ALL_TRICKS if terms.target == 13 else FOR_MOST_TRICKS
    height, length = FOR_FEW_TRICKS if terms.goal is Goal.EXACTLY else leans
    appeal = rng.uniform(*height) * _RANKS / 12 + rng.uniform(*length) * (suit == _SUITS)
    order = np.argsort(-appeal - rng.gumbel(size=52))
    rng.shuffle(order[13:])
    return np.asarray((1 << 16 * _SUITS + _RANKS)[order].reshape(4, 13).sum(axis=1))
