"""The auction, from the first announcement to the contract.

Calls do not depend on the cards, so an auction is a small immutable value. Each phase has a pair
of methods: one says what is wrong with a call, and one gives the auction after a legal call.
"""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from enum import StrEnum
from functools import cache, cached_property
from typing import Any

from whist.game.calls import BID, FOLLOW, PROPOSE, SPECIALS, Call
from whist.game.cards import CLOCKWISE_FROM, Seat, Suit
from whist.game.contracts import TROUS, Contract, ContractKind

OPENING_BID_ALONE = ContractKind.ALONE.terms.target or 0
OPENING_BID_TEAM = ContractKind.TEAM.terms.target or 0


class Phase(StrEnum):
    """How far a deal has got. The first four are the auction's, and a deal may skip most of them.

    In the two rounds players propose and follow suits, and in the bidding rival sides raise.
    Answers are the calls after a special hand or a Trou. Only a Petite Misère has a discard.

    >>> import whist
    >>> whist.Deal.shuffled(seed=1).phase
    <Phase.FIRST_ROUND: 'first round'>
    """

    FIRST_ROUND = "first round"
    SECOND_ROUND = "second round"
    BIDDING = "bidding"
    ANSWERS = "answers"
    DISCARD = "discard"
    PLAY = "play"
    OVER = "over"


# The calls that belong to each phase, in the order in which they are offered.
_VOCABULARY = {
    Phase.FIRST_ROUND: (Call.PASS, Call.FIRST, *PROPOSE, *FOLLOW, *SPECIALS),
    Phase.SECOND_ROUND: (Call.PASS, Call.ALONE, *FOLLOW),
    Phase.BIDDING: (Call.FOLD, *BID.values()),
    Phase.ANSWERS: (Call.PASS, *SPECIALS),
}


@dataclass(frozen=True, slots=True)
class Side:
    """A proposed suit and those behind it. `raises` is the round of its last declared bid."""

    suit: Suit
    proposer: Seat
    follower: Seat | None = None
    raises: int = 0

    @property
    def opening_bid(self) -> int:
        return OPENING_BID_ALONE if self.follower is None else OPENING_BID_TEAM

    @property
    def bid(self) -> int:
        return self.opening_bid + self.raises

    @property
    def speaker(self) -> Seat:
        return self.proposer if self.follower is None else self.follower

    @property
    def contract(self) -> Contract:
        if self.follower is None:
            return Contract(ContractKind.ALONE, (self.proposer,), self.suit, self.bid)
        return Contract(ContractKind.TEAM, (self.proposer, self.follower), self.suit, self.bid)


@dataclass(frozen=True, eq=False)
class Auction:
    """`contract` is the one that stands so far. Once the phase is OVER, `None` is a void deal."""

    phase: Phase
    waiting: tuple[Seat, ...] = ()  # Who is still to speak in this round, in order.
    still_in: tuple[Seat, ...] = ()  # In the first round, who has spoken and not passed.
    sides: tuple[Side, ...] = ()  # From the lowest suit up.
    round: int = 0
    contract: Contract | None = None
    trou: Contract | None = None

    @cached_property
    def legal(self) -> tuple[Call, ...]:
        return tuple(call for call in _VOCABULARY.get(self.phase, ()) if not self.objection(call))

    def objection(self, call: Call) -> str | None:
        """Why the player to speak may not make this call, or `None` if it is legal."""
        match self.phase:
            case Phase.FIRST_ROUND | Phase.SECOND_ROUND:
                return self._objection_to_announcement(call)
            case Phase.BIDDING:
                return self._objection_to_bid(call)
            case Phase.ANSWERS:
                return self._objection_to_answer(call)
        return "the auction is over"

    def after(self, call: Call) -> Auction:
        """The auction after a legal call. Each step is worked out once, and then looked up."""
        if not (successor := self._successors.get(call)):
            successor = self._successors[call] = _shared(self._advance(call))
        return successor

    def __reduce__(self) -> tuple[Any, ...]:
        return _auction_of, self._values()  # Without this, a copy would take every successor along.

    def _values(self) -> tuple[Any, ...]:
        return tuple(getattr(self, field.name) for field in fields(self))

    @cached_property
    def _successors(self) -> dict[Call, Auction]:
        return {}

    @cached_property
    def side(self) -> Side | None:
        """The side that the player to speak speaks for."""
        return next((side for side in self.sides if side.speaker == self.waiting[0]), None)

    def _advance(self, call: Call) -> Auction:
        if call in SPECIALS or self.phase is Phase.ANSWERS:
            return self._after_answer(call)
        if self.phase is Phase.FIRST_ROUND:
            return self._after_first_round_call(call)
        if self.phase is Phase.SECOND_ROUND:
            return self._after_second_round_call(call)
        return self._after_bid(call)

    def _objection_to_announcement(self, call: Call) -> str | None:
        is_first_round = self.phase is Phase.FIRST_ROUND
        if call in _VOCABULARY[Phase.BIDDING]:
            return "the bidding has not begun"
        if call is Call.FIRST and not (is_first_round and len(self.waiting) == 4):
            return "only the first to speak may say it"
        if call is Call.ALONE and self.side is None:
            return "that is for a proposer whom nobody has followed"
        if call not in _VOCABULARY[self.phase]:
            return "that is for your first turn"
        named = next((side for side in self.sides if side.suit is call.suit), None)
        if call in PROPOSE and named:
            return f"{call.suit} have been proposed already"
        if call in FOLLOW:
            if not named:
                return f"nobody is proposing {call.suit}"
            if named.follower is not None:
                return f"{call.suit} have been followed already"
            if self.side and named.suit <= self.side.suit:
                return "you may leave your own suit only for a higher one"
        return None

    def _after_first_round_call(self, call: Call) -> Auction:
        seat, waiting = self.waiting[0], self.waiting[1:]
        still_in = self.still_in if call is Call.PASS else (*self.still_in, seat)
        sides = self._sides_after(call)
        if waiting:
            return replace(self, waiting=waiting, still_in=still_in, sides=sides)
        if not sides:
            return self._ended(Contract(ContractKind.CHASSE))
        committed = {seat for side in sides for seat in (side.proposer, side.follower)}
        said_first = [seat for seat in still_in if seat not in committed]
        return self._second_round(sides, (*said_first, *(side.proposer for side in sides)))

    def _second_round(self, sides: tuple[Side, ...], waiting: tuple[Seat, ...]) -> Auction:
        followed = {side.proposer for side in sides if side.follower is not None}
        if waiting := tuple(seat for seat in waiting if seat not in followed):
            return Auction(Phase.SECOND_ROUND, waiting, sides=sides)
        return self._bidding(sides, (), -1)

    def _after_second_round_call(self, call: Call) -> Auction:
        dropped = None if call is Call.ALONE else self.side
        sides = tuple(side for side in self._sides_after(call) if side != dropped)
        return self._second_round(sides, self.waiting[1:])

    def _sides_after(self, call: Call) -> tuple[Side, ...]:
        if call.suit is None:
            return self.sides
        seat, sides = self.waiting[0], {side.suit: side for side in self.sides}
        if call in PROPOSE:
            sides[call.suit] = Side(call.suit, seat)
        else:
            sides[call.suit] = replace(sides[call.suit], follower=seat)
        return tuple(sides[suit] for suit in sorted(sides))

    def _bidding(self, sides: tuple[Side, ...], waiting: tuple[Seat, ...], round: int) -> Auction:
        if len(sides) < 2:
            return self._ended(sides[0].contract if sides else None)
        if not waiting:
            waiting, round = tuple(side.speaker for side in sides), round + 1
        return Auction(Phase.BIDDING, waiting, sides=sides, round=round)

    def _objection_to_bid(self, call: Call) -> str | None:
        assert self.side is not None
        bid = self.side.opening_bid + self.round
        if call is Call.FOLD or call.tricks == bid:
            return None
        return "in this round you can only fold" + (f" or bid {bid}" if bid in BID else "")

    def _after_bid(self, call: Call) -> Auction:
        assert self.side is not None
        waiting = self.waiting[1:]
        if call is not Call.FOLD:
            successor = [replace(self.side, raises=self.round)]
        elif self.side.follower is not None:
            successor = [replace(self.side, follower=None)]
            waiting = (self.side.proposer, *waiting)
        else:
            successor = []
        place = self.sides.index(self.side)
        sides = (*self.sides[:place], *successor, *self.sides[place + 1 :])
        return self._bidding(sides, waiting, self.round)

    def _special(self, call: Call) -> Contract:
        """The contract that the player to speak asks for with this call."""
        kind = SPECIALS[call]
        if self.trou and kind.terms.over_trou:
            kind = ContractKind(kind.terms.over_trou)
        return Contract(kind, self.waiting[:1], call.suit, kind.terms.target)

    def _objection_to_answer(self, call: Call) -> str | None:
        assert self.contract is not None
        standing, called = self.contract, self._special(call) if call in SPECIALS else None
        if call is Call.PASS or (called and called.outranks(standing)):
            return None
        if not (called and called.kind is standing.kind and standing.kind.terms.joinable):
            return f"it does not outrank the {standing.kind.label}"
        return "two players have called it already" if len(standing.declarers) > 1 else None

    def _after_answer(self, call: Call) -> Auction:
        seat, waiting, contract = self.waiting[0], self.waiting[1:], self.contract
        if call is not Call.PASS:
            callers = contract.declarers if contract and contract != self.trou else ()
            called = self._special(call)
            if contract and not called.outranks(contract):
                called = replace(called, declarers=(*callers, seat))
            may_answer = {*waiting, *self.still_in, *callers} - set(called.declarers)
            waiting = tuple(other for other in CLOCKWISE_FROM[seat] if other in may_answer)
            contract = called
        if not waiting:
            return self._ended(contract)
        return Auction(Phase.ANSWERS, waiting, contract=contract, trou=self.trou)

    def _ended(self, contract: Contract | None) -> Auction:
        return Auction(Phase.OVER, contract=contract, trou=self.trou)


@cache
def open_auction(dealer: Seat, announcer: Seat, aces: int) -> Auction:
    """The auction before any call. `announcer` is a seat with the most `aces`."""
    waiting = CLOCKWISE_FROM[dealer.left]
    for kind in TROUS:
        if aces == kind.terms.aces:
            trou = Contract(kind, (announcer,), kind.terms.trump)
            return _shared(Auction(Phase.ANSWERS, waiting, contract=trou, trou=trou))
    return _shared(Auction(Phase.FIRST_ROUND, waiting))


def _shared(auction: Auction) -> Auction:
    """One object for equal auctions, so that the millions of call sequences share their steps."""
    return _auction_of(*auction._values())


@cache
def _auction_of(*values: Any) -> Auction:
    return Auction(*values)
