"""One deal, from the cards as dealt to the outcome."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Sequence

import numpy as np

from whist.errors import IllegalActionError, NotationError, WhistError
from whist.game.auction import Phase
from whist.game.calls import Action, Call, parse_action
from whist.game.cards import (
    CARDS,
    SEATS,
    Card,
    Seat,
    cards_in,
    format_hands,
    parse_hands,
)
from whist.game.contracts import Contract
from whist.game.dealing import board_hands, seat_seeds
from whist.game.opening import announce, contract_to_play, open_table, revealed
from whist.game.rules import NAMUR, Rules
from whist.game.scoring import Outcome, settle
from whist.game.tricks import Table, legal_cards, play_card
from whist.game.view import View
from whist.kernel.bitboard import DECK

# Compiled playouts report each play as the number 64 * seat + card.
_PLAYS = {64 * seat + card: (seat, card) for seat in SEATS for card in CARDS.values()}
_NOTATION = {action: str(action) for action in (*Call, *CARDS.values())}


class Deal:
    """The cards and the actions so far. `str(deal)` writes both, and `parse_deal` reads them back.

    `hands` are in PBN style, such as `"N:QJ6.K652.J85.T98 ..."`, and the seat they start from is
    the dealer unless `dealer` says otherwise. `seed` and `number` settle the bots' random choices.
    """

    dealer: Seat
    rules: Rules
    phase: Phase
    contract: Contract | None  # The one that stands so far.
    calls: tuple[tuple[Seat, Call], ...]
    discards: dict[Seat, Card]
    plays: tuple[tuple[Seat, Card], ...]
    outcome: Outcome | None

    def __init__(
        self,
        hands: str | Sequence[int],
        *,
        dealer: Seat | None = None,
        rules: Rules = NAMUR,
        seed: int = 0,
        number: int = 1,
    ) -> None:
        self.dealt, named = parse_hands(hands) if isinstance(hands, str) else (tuple(hands), 0)
        _check_pack(self.dealt)
        self.dealer = SEATS[named if dealer is None else dealer]
        self.rules = rules
        self.seat_seeds = seat_seeds(seed, number)
        self.hand_bits = np.array(self.dealt, np.int64)
        self.calls = self.plays = ()
        self.discards = {}
        self.table: Table = None
        self.outcome = None
        self.auction = announce(self.hand_bits, self.dealer)
        self.phase = self.auction.phase
        self.contract = self.auction.contract
        self._turn = self.auction.waiting[0]

    @classmethod
    def shuffled(
        cls,
        seed: int,
        *,
        number: int = 1,
        board: int | None = None,
        dealer: Seat = Seat.NORTH,
        rules: Rules = NAMUR,
    ) -> Deal:
        """Deal `number` of the match with this seed. Deals on one `board` have the same cards."""
        hands = board_hands(seed, number if board is None else board, dealer).tolist()
        return cls(hands, dealer=dealer, rules=rules, seed=seed, number=number)

    @property
    def is_over(self) -> bool:
        return self.outcome is not None

    @property
    def to_act(self) -> Seat:
        if self.outcome:
            raise IllegalActionError("the deal is over")
        return self._turn

    @property
    def legal(self) -> tuple[Action, ...]:
        if self.table is None:
            return self.auction.legal
        hand = int(self.hand_bits[self._turn])
        return cards_in(hand if self.phase is Phase.DISCARD else legal_cards(self.table, hand))

    @property
    def actions(self) -> tuple[Action, ...]:
        """The calls, then the discards, then the cards played."""
        return (
            *(call for _, call in self.calls),
            *self.discards.values(),
            *(card for _, card in self.plays),
        )

    @property
    def next_dealer(self) -> Seat:
        """The deal passes to the left, unless this one was void."""
        return self.dealer if self.outcome and not self.contract else self.dealer.left

    def hand(self, seat: Seat) -> tuple[Card, ...]:
        """The cards that a seat still holds."""
        return cards_in(int(self.hand_bits[seat]))

    def view(self, seat: Seat) -> View:
        if seat not in SEATS:
            raise WhistError(f"{seat!r} is not a seat: use Seat.NORTH, EAST, SOUTH or WEST")
        to_act, table = None if self.outcome else self._turn, self.table
        if table is not None and seat != to_act and table["trou_target"]:
            to_act = table = None  # Both would name the partner before the lead does.
        return View(
            SEATS[seat],
            self.dealer,
            self.phase,
            to_act,
            self.legal if seat == to_act else (),
            self.calls,
            self.contract,
            self.discards.get(seat),
            self.plays,
            self.rules,
            self.seat_seeds[seat],
            self.auction,
            self.dealt[seat] if table is None else int(self.hand_bits[seat]),
            b"" if table is None else table.tobytes(),
        )

    def apply(self, action: Action | str) -> None:
        """Make a call, discard or play a card for the seat to act. A refusal changes nothing."""
        if not isinstance(action, (Call, Card)):
            action = self._parse(action)
        if action not in self.legal:
            if isinstance(action, Card) and action not in CARDS:
                raise NotationError(f"no card has the number {int(action)}: {self._expectation()}")
            raise IllegalActionError(f"{action} is not allowed: {self._expectation()}")
        if isinstance(action, Call):
            self._call(action)
        elif self.phase is Phase.DISCARD:
            self._discard(action)
        else:
            play = 64 * self._turn + action
            play_card(self.table, self.hand_bits, int(action))
            self.note_plays([play])

    def note_plays(self, plays: Iterable[int]) -> None:
        """Catch up with cards that compiled code has played on `table` and `hand_bits`."""
        assert self.contract is not None
        self.plays += tuple(map(_PLAYS.__getitem__, plays))
        table = self.table
        self.contract = contract = revealed(self.contract, table)
        if table["tricks_left"]:
            self._turn = SEATS[table["turn"]]
        else:
            self.phase, self.outcome = Phase.OVER, settle(contract, table, self.rules.points)

    def copy(self) -> Deal:
        twin = copy.copy(self)
        twin.hand_bits, twin.discards = self.hand_bits.copy(), dict(self.discards)
        twin.table = None if self.table is None else self.table.copy()
        return twin

    def format_actions(self) -> str:
        return " ".join([_NOTATION[action] for action in self.actions])

    def __str__(self) -> str:
        return f"{format_hands(self.dealt, self.dealer)} {self.format_actions()}".rstrip()

    def __repr__(self) -> str:
        return f"parse_deal({str(self)!r})"

    def _call(self, call: Call) -> None:
        self.calls += ((self._turn, call),)
        self.auction = auction = self.auction.after(call)
        self.phase, self.contract = auction.phase, auction.contract
        if auction.waiting:
            self._turn = auction.waiting[0]
        elif (contract := contract_to_play(auction, self.rules)) is None:
            self.contract, self.outcome = None, Outcome()
        else:
            self.table = open_table(contract, self.dealt, self.dealer, self.rules)
            self._turn = SEATS[self.table["turn"]]
            self.phase = Phase.DISCARD if contract.kind.terms.discards else Phase.PLAY

    def _discard(self, card: Card) -> None:
        self.discards[self._turn] = card
        self.hand_bits[self._turn] ^= 1 << card
        self._turn = self._turn.left
        if len(self.discards) == 4:
            self.phase = Phase.PLAY

    def _parse(self, text: object) -> Action:
        try:
            if not isinstance(text, str):
                raise NotationError(f"{text!r} is neither a card nor a call")
            return parse_action(text)
        except NotationError as error:
            raise NotationError(f"{error}: {self._expectation()}") from None

    def _expectation(self) -> str:
        if self.outcome:
            return "the deal is over"
        verb = {Phase.DISCARD: "discard", Phase.PLAY: "play"}.get(self.phase, "call")
        return f"{self._turn} may {verb} {', '.join(map(str, self.legal))}"


def parse_deal(text: str, *, rules: Rules = NAMUR, seed: int = 0, number: int = 1) -> Deal:
    """Read the four hands from the dealer's, then any actions, all separated by spaces."""
    words = text.split()
    deal = Deal(" ".join(words[:4]), rules=rules, seed=seed, number=number)
    for action in words[4:]:
        deal.apply(action)
    return deal


def _check_pack(hands: tuple[int, ...]) -> None:
    seen = 0
    for seat, hand in zip(SEATS, hands, strict=True):
        if hand & ~DECK:
            raise NotationError(f"{seat} has something that is no card: write the hands as text")
        if (size := hand.bit_count()) != 13:
            raise NotationError(f"{seat} has {size} cards, and needs 13")
        if hand & seen:
            raise NotationError(f"{cards_in(hand & seen)[0]} is in two hands")
        seen |= hand
