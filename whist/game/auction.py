"""The auction, from the first announcement to the contract.

Calls do not depend on the cards, so an auction is a small immutable value. Each phase has a pair
of methods: one lists its legal calls, and one gives the auction after such a call.
"""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from enum import StrEnum
from functools import cache, cached_property
from typing import Any

from whist.game.calls import ABONDANCE, BID, FOLLOW, PROPOSE, Call
from whist.game.cards import CLOCKWISE_FROM, SUITS, Seat, Suit
from whist.game.contracts import MISERES, Contract, ContractKind

OPENING_BID_ALONE = 6
OPENING_BID_TEAM = 8

SPECIAL_TARGETS = {
    Call.PETITE_MISERE: 0,
    Call.PICOLISSIMO: 2,
    Call.PICCOLO: 1,
    **dict.fromkeys(ABONDANCE, 9),
    Call.GRANDE_MISERE: 0,
    Call.GRANDE_MISERE_SUR_TABLE: 0,
    Call.SOLO_CHELEM: 13,
}


class Phase(StrEnum):
    FIRST_ROUND = "first round"
    SECOND_ROUND = "second round"
    BIDDING = "bidding"
    ANSWERS = "answers"  # To a special hand or a Trou.
    DISCARD = "discard"
    PLAY = "play"
    OVER = "over"


@dataclass(frozen=True, slots=True)
class Side:
    """A proposed suit and those behind it. `raises` is the round of its last declared bid."""

    suit: Suit
    proposer: Seat
    follower: Seat | None = None
    raises: int = 0

    @property
    def bid(self) -> int:
        return self.raises + (OPENING_BID_ALONE if self.follower is None else OPENING_BID_TEAM)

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
        match self.phase:
            case Phase.FIRST_ROUND:
                return self._first_round_calls()
            case Phase.SECOND_ROUND:
                return self._second_round_calls()
            case Phase.BIDDING:
                return self._bids()
            case Phase.ANSWERS:
                return (Call.PASS, *filter(self._is_answer, SPECIAL_TARGETS))
        return ()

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
        if call in SPECIAL_TARGETS or self.phase is Phase.ANSWERS:
            return self._after_answer(call)
        if self.phase is Phase.FIRST_ROUND:
            return self._after_first_round_call(call)
        if self.phase is Phase.SECOND_ROUND:
            return self._after_second_round_call(call)
        return self._after_bid(call)

    def _first_round_calls(self) -> tuple[Call, ...]:
        first = (Call.FIRST,) if len(self.waiting) == 4 else ()
        proposed = {side.suit for side in self.sides}
        proposals = (PROPOSE[suit] for suit in SUITS if suit not in proposed)
        return (Call.PASS, *first, *proposals, *self._follows(), *SPECIAL_TARGETS)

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

    def _second_round_calls(self) -> tuple[Call, ...]:
        if self.side is None:
            return (Call.PASS, *self._follows())
        return (Call.PASS, Call.ALONE, *self._follows(above=self.side.suit))

    def _after_second_round_call(self, call: Call) -> Auction:
        dropped = None if call is Call.ALONE else self.side
        sides = tuple(side for side in self._sides_after(call) if side != dropped)
        return self._second_round(sides, self.waiting[1:])

    def _follows(self, above: int = -1) -> list[Call]:
        return [
            FOLLOW[side.suit] for side in self.sides if side.follower is None and side.suit > above
        ]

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

    def _bids(self) -> tuple[Call, ...]:
        assert self.side is not None
        bid = replace(self.side, raises=self.round).bid
        return (Call.FOLD, BID[bid]) if bid in BID else (Call.FOLD,)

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
        kind = ContractKind(call.word)
        if kind is ContractKind.GRANDE_MISERE and self.trou:
            kind = ContractKind.GRANDE_MISERE_SUR_TROU
        return Contract(kind, self.waiting[:1], call.suit, SPECIAL_TARGETS[call])

    def _is_answer(self, call: Call) -> bool:
        assert self.contract is not None
        called, standing = self._special(call), self.contract
        joins = called.kind is standing.kind and standing.kind in MISERES
        return called.outranks(standing) or (joins and len(standing.declarers) == 1)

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
    if aces < 3:
        return _shared(Auction(Phase.FIRST_ROUND, waiting))
    if aces == 3:
        trou = Contract(ContractKind.TROU, (announcer,))
    else:
        trou = Contract(ContractKind.TROU_ROYAL, (announcer,), Suit.HEARTS)
    return _shared(Auction(Phase.ANSWERS, waiting, contract=trou, trou=trou))


def _shared(auction: Auction) -> Auction:
    """One object for equal auctions, so that the millions of call sequences share their steps."""
    return _auction_of(*auction._values())


@cache
def _auction_of(*values: Any) -> Auction:
    return Auction(*values)
