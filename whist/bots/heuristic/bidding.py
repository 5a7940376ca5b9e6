"""The heuristic's calls. Compiled code knows a call by its place in `CALLS`."""

from functools import cache
from typing import NamedTuple

from whist.bots.heuristic.appraisal import exact_risk, is_solid, tricks_alone, tricks_in_team
from whist.game.auction import Auction
from whist.game.calls import SPECIALS, Call
from whist.game.cards import bits_of
from whist.game.tricks import NO_SUIT
from whist.kernel.chance import draw, fraction, pick
from whist.kernel.jit import compiled

CALLS = tuple(Call)
PASS, FIRST, ALONE, FOLD = map(CALLS.index, (Call.PASS, Call.FIRST, Call.ALONE, Call.FOLD))
SOLO_CHELEM = CALLS.index(Call.SOLO_CHELEM)
# Add a suit to these.
PROPOSE = CALLS.index(Call.PROPOSE_SPADES)
FOLLOW = CALLS.index(Call.FOLLOW_SPADES)
ABONDANCE = CALLS.index(Call.ABONDANCE_SPADES)
BID = CALLS.index(Call.BID_6) - 6  # Add the tricks.

# Near the point where no seat gains by moving any of them half a trick on its own. They are
# bold, because the defenders lose more often than not.
SHARE_TO_PROPOSE = 3.4
SHARE_TO_FOLLOW = 1.9
SHARE_OF_PROPOSER = 4.9  # What a follower counts on.
TRICKS_FOR_ABONDANCE = 8.6
SLACK = 1.0  # How far under its bid a side may expect to be.


class ExactCall(NamedTuple):
    """A call for an exact count of tricks, to be made with an `exact_risk` under `limit`."""

    call: int
    target: int
    discards: int
    limit: float


def _exact_call(call: Call, limit: float) -> ExactCall:
    terms = SPECIALS[call].terms
    return ExactCall(CALLS.index(call), terms.target or 0, int(terms.discards), limit)


# In order of preference. The heuristic never calls a contract that is not here.
EXACT_CALLS = (
    _exact_call(Call.GRANDE_MISERE_SUR_TABLE, 0.03),
    _exact_call(Call.GRANDE_MISERE, 0.22),
    _exact_call(Call.PICCOLO, 0.22),
    _exact_call(Call.PETITE_MISERE, 0.33),
    _exact_call(Call.PICCOLO, 0.48),
    _exact_call(Call.PICOLISSIMO, 0.58),
)
MISJUDGEMENTS = (-1.5, -1.0, -0.5, 0.5, 1.0, 1.5)  # In tricks.


class Situation(NamedTuple):
    """The auction as the player to speak meets it: the first arguments of `choose_call`."""

    legal: int  # A set of calls.
    suit: int = NO_SUIT  # That of the player's side, if it has one.
    bid: int = 0  # What that side can declare next.
    in_team: bool = False


@cache
def situation(auction: Auction) -> Situation:
    legal, side = bits_of(map(CALLS.index, auction.legal)), auction.side
    if side is None:
        return Situation(legal)
    bid = auction.legal[-1].tricks or side.bid
    return Situation(legal, int(side.suit), bid, side.follower is not None)


@compiled
def misjudgement(noise: float, seed: int, turn: int) -> float:
    drawn = draw(seed, turn)
    return MISJUDGEMENTS[pick(drawn, len(MISJUDGEMENTS))] if fraction(drawn) < noise else 0.0


@compiled
def choose_call(
    legal: int, suit: int, bid: int, in_team: bool, hand: int, is_eldest: bool, error: float
) -> int:
    """The call in a `Situation`, for a player who rates the hand `error` tricks too high."""
    spare = -99.0  # Tricks beyond what the side's bid asks for.
    if suit != NO_SUIT:
        with_partner = tricks_in_team(hand, suit) + SHARE_OF_PROPOSER
        spare = (with_partner if in_team else tricks_alone(hand, suit)) + error + SLACK - bid
    if legal >> FOLD & 1:
        return BID + bid if spare >= 0 and legal >> BID + bid & 1 else FOLD
    special = _special_call(legal, hand, is_eldest, error) if legal >> SOLO_CHELEM & 1 else PASS
    if special != PASS:
        return special
    follow, fit = _best_suit(legal >> FOLLOW, hand)
    propose, share = _best_suit(legal >> PROPOSE, hand)
    if legal >> ALONE & 1 and spare >= max(fit + error - SHARE_TO_FOLLOW, 0):
        return ALONE
    if fit + error >= SHARE_TO_FOLLOW and share < fit + 2:
        return FOLLOW + follow
    if share + error >= SHARE_TO_PROPOSE:
        return PROPOSE + propose
    return FIRST if legal >> FIRST & 1 else PASS


@compiled
def _special_call(legal: int, hand: int, is_eldest: bool, error: float) -> int:
    if is_solid(hand, is_eldest):
        return SOLO_CHELEM
    trump, tricks = 0, -99.0
    for suit in range(4):
        if tricks_alone(hand, suit) >= tricks:
            trump, tricks = suit, tricks_alone(hand, suit)
    if tricks + error >= TRICKS_FOR_ABONDANCE:
        return ABONDANCE + trump if legal >> ABONDANCE + trump & 1 else PASS
    # Misjudging a hand stretches a limit, so a wild call still needs a hand that looks the part.
    stretch, misere_risk = 1 + error / 2, exact_risk(hand, 0, 0)
    for call, target, discards, limit in EXACT_CALLS:
        # A card set aside takes away a risk of 1 at most, which rules out most hands cheaply.
        is_open = legal >> call & 1 and misere_risk - target - discards < limit * stretch
        if is_open and exact_risk(hand, target, discards) < limit * stretch:
            return call
    return PASS


@compiled
def _best_suit(suits: int, hand: int) -> tuple[int, float]:
    """Of this set of suits, the one in which the hand would help a team most, and by how much."""
    best, best_share = NO_SUIT, -99.0
    for suit in range(4):
        if suits >> suit & 1 and tricks_in_team(hand, suit) > best_share:
            best, best_share = suit, tricks_in_team(hand, suit)
    return best, best_share
