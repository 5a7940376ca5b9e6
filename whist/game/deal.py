"""One deal, from the cards as dealt to the outcome."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from whist.errors import IllegalActionError, NotationError, WhistError
from whist.game.auction import Phase
from whist.game.boxes import Box, boxed, legal_in, play_in
from whist.game.calls import Action, Call, parse_action
from whist.game.cards import (
    CARDS,
    SEATS,
    Card,
    Seat,
    cards_in,
    check_hands,
    format_hands,
    parse_hands,
)
from whist.game.contracts import Contract
from whist.game.dealing import board_hands, seat_seeds
from whist.game.opening import announce, contract_to_play, open_table, revealed
from whist.game.rules import NAMUR, Rules
from whist.game.scoring import Outcome, settle
from whist.game.tricks import Table
from whist.game.view import View

# Compiled playouts report each play as the number 64 * seat + card.
_PLAYS = {64 * seat + card: (seat, card) for seat in SEATS for card in CARDS.values()}
_NOTATION = {action: str(action) for action in (*Call, *CARDS.values())}


class Deal:
    """One deal: the cards, and the actions so far. `str(deal)` writes both, for `parse_deal`.

    Args:
        hands: In PBN style: a seat, then the four hands clockwise from it, each written as
            spades.hearts.diamonds.clubs. `Deal.shuffled` deals at random instead.
        dealer: By default, the seat that `hands` starts from.
        rules: The house rules.
        seed, number: Together they settle the bots' random choices.

    Attributes:
        phase: How far the deal has got.
        contract: The one that stands so far, or `None`.
        calls, plays: All so far, in order, each as a pair of a seat and its call or card.
        discards: The card that each seat has put aside in a Petite Misère.
        outcome: The tricks, points and results. It is `None` until the deal is over.

    Raises:
        NotationError: If the hands are not 13 cards each from one pack.

    >>> deal = Deal("N:AK32.J87.T96.Q54 Q54.AK32.J87.T96 T96.Q54.AK32.J87 J87.T96.Q54.AK32")
    >>> for action in ["propose:H", "follow:H", "pass", "pass", "AH"]:
    ...     deal.apply(action)
    >>> print(deal.contract)
    Team, 8 tricks in hearts by East and South
    >>> deal.legal
    (<Card 4H>, <Card 5H>, <Card QH>)
    """

    dealer: Seat
    rules: Rules
    phase: Phase
    contract: Contract | None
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
        check_hands(self.dealt, 13)
        self.dealer = SEATS[named if dealer is None else dealer]
        self.rules = rules
        self.seat_seeds = seat_seeds(seed, number)
        self.hand_bits = np.array(self.dealt, np.int64)
        self.calls = self.plays = ()
        self.discards = {}
        self._box: Box | None = None
        self._legal_cards: tuple[Card, ...] = ()  # Empty until they are asked for.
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
        """Deal `number` of the match with this `seed`, the same on every machine.

        Deals with one seed, `board` and dealer have the same cards. The board is `number` unless
        it is given.

        >>> Deal.shuffled(seed=1, number=2).hand(Seat.NORTH)[:3]
        (<Card 4S>, <Card 6S>, <Card QS>)
        """
        hands = board_hands(seed, number if board is None else board, dealer).tolist()
        return cls(hands, dealer=dealer, rules=rules, seed=seed, number=number)

    @property
    def is_over(self) -> bool:
        """Whether the last card has been played, or the auction has left the deal void."""
        return self.outcome is not None

    @property
    def to_act(self) -> Seat:
        """Whose turn it is. Raises `IllegalActionError` once the deal is over."""
        if self.outcome:
            raise IllegalActionError("the deal is over")
        return self._turn

    @property
    def legal(self) -> tuple[Action, ...]:
        """The calls or cards that the seat to act may choose from. None are left at the end."""
        if self._box is None:
            return self.auction.legal
        if self.phase is Phase.DISCARD:
            return self.hand(self._turn)
        self._legal_cards = self._legal_cards or cards_in(legal_in(self._box, self.hand_bits))
        return self._legal_cards

    @property
    def table(self) -> Table:
        """The public state of play, for compiled code. It is `None` during the auction."""
        return None if self._box is None else self._box[0]

    @table.setter
    def table(self, table: Table) -> None:
        self._box = boxed(table.tobytes())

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
        """What a seat knows now. Later actions do not change it."""
        if seat not in SEATS:
            raise WhistError(f"{seat!r} is not a seat: use Seat.NORTH, EAST, SOUTH or WEST")
        to_act, box = None if self.outcome else self._turn, self._box
        if box is not None and seat != to_act and box[0]["trou_target"]:
            to_act = box = None  # Both would name the partner before the lead does.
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
            self.dealt[seat] if box is None else self.hand_bits.item(seat),
            b"" if box is None else box.tobytes(),
        )

    def apply(self, action: Action | str) -> None:
        """Make a call, discard or play a card for the seat to act. A refusal changes nothing.

        Args:
            action: One of `legal`, or its notation, such as `"QH"` or `"propose:H"`.

        Raises:
            NotationError: If it is neither a card nor a call.
            IllegalActionError: If the rules do not allow it now.
        """
        if not isinstance(action, (Call, Card)):
            action = self._parse(action)
        if action not in self.legal:
            raise self._refusal(action)
        if isinstance(action, Call):
            self._call(action)
        elif self.phase is Phase.DISCARD:
            self._discard(action)
        else:
            self._play(action)

    def note_plays(self, plays: Iterable[int]) -> None:
        """Catch up with cards that compiled code has played on `table` and `hand_bits`."""
        assert self.contract is not None
        self.plays += tuple(map(_PLAYS.__getitem__, plays))
        self._legal_cards, table = (), self.table
        self.contract = contract = revealed(self.contract, table)
        if table["tricks_left"]:
            self._turn = SEATS[table["turn"]]
        else:
            self.phase, self.outcome = Phase.OVER, settle(contract, table, self.rules.points)

    def copy(self, *, seed: int | None = None) -> Deal:
        """A deal at the same point, which can be played on without changing this one.

        Bots make the same random choices in the copy as in this deal, unless it gets a `seed`.

        >>> import whist
        >>> deal, bots = Deal.shuffled(seed=1), [whist.load_bot("random")] * 4
        >>> len({str(whist.play_deal(deal.copy(), bots)) for _ in range(10)})
        1
        >>> len({str(whist.play_deal(deal.copy(seed=seed), bots)) for seed in range(10)})
        10
        """
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), hand_bits=self.hand_bits.copy(), discards={**self.discards})
        twin._box = None if self._box is None else boxed(self._box.tobytes())
        if seed is not None:
            twin.seat_seeds = seat_seeds(seed, 1)
        return twin

    def __copy__(self) -> Deal:
        return self.copy()

    def __deepcopy__(self, _: object) -> Deal:
        return self.copy()

    def format_actions(self) -> str:
        """The actions as a match log writes them."""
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

    def _play(self, card: Card) -> None:
        assert self._box is not None
        play = 64 * self._turn + card
        turn, legal = play_in(self._box, self.hand_bits, int(card))
        if self.plays and legal:
            self.plays += (_PLAYS[play],)
            self._turn, self._legal_cards = SEATS[turn], cards_in(legal)
        else:  # The first card may complete the contract, and the last one ends the deal.
            self.note_plays([play])

    def _parse(self, text: object) -> Action:
        if isinstance(text, np.integer):  # What `numpy.random.choice` makes of a card.
            return Card(text)
        try:
            if not isinstance(text, str):
                raise NotationError(f"{text!r} is neither a card nor a call")
            return parse_action(text)
        except NotationError as error:
            raise NotationError(f"{error}: {self._expectation()}") from None

    def _refusal(self, action: Action) -> WhistError:
        if isinstance(action, Card) and action not in CARDS:
            return NotationError(f"no card has the number {int(action)}: {self._expectation()}")
        why = ""
        if isinstance(action, Call) and self.auction.waiting:
            why = f"{self.auction.objection(action)}; "
        return IllegalActionError(f"{action} is not allowed: {why}{self._expectation()}")

    def _expectation(self) -> str:
        if self.outcome:
            return "the deal is over"
        verb = {Phase.DISCARD: "discard", Phase.PLAY: "play"}.get(self.phase, "call")
        return f"{self._turn} may {verb} {', '.join(map(str, self.legal))}"


def parse_deal(text: str, *, rules: Rules = NAMUR, seed: int = 0, number: int = 1) -> Deal:
    """Undo `str(deal)`: read the four hands from the dealer's, then any actions.

    The text does not hold the `rules`, nor the `seed` and `number` that settle the bots' random
    choices, so give those as for `Deal`.

    Raises:
        NotationError: If the hands or an action cannot be read.
        IllegalActionError: If an action is not allowed where it stands.

    >>> hands = "N:AK32.J87.T96.Q54 Q54.AK32.J87.T96 T96.Q54.AK32.J87 J87.T96.Q54.AK32"
    >>> print(parse_deal(f"{hands} piccolo pass pass pass").contract)
    Piccolo by East
    """
    words = text.split()
    deal = Deal(" ".join(words[:4]), rules=rules, seed=seed, number=number)
    for action in words[4:]:
        deal.apply(action)
    return deal


def require_deal(deal: object) -> None:
    """Refuse anything else, and above all a view, before compiled code trips over it."""
    if isinstance(deal, View):
        raise WhistError("a view lacks the hidden cards: `view.sample(rng)` makes a deal from it")
    if not isinstance(deal, Deal):
        raise WhistError(f"give a `Deal`, such as `parse_deal(text)` makes, not {deal!r}")
