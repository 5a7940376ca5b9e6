"""What one seat knows of a deal. This is all that a bot is given."""

from dataclasses import dataclass, field
from random import Random

import numpy as np

from whist.game.auction import Auction, Phase
from whist.game.calls import Action, Call
from whist.game.cards import SEATS, Card, Seat, cards_in
from whist.game.contracts import Contract
from whist.game.rules import Rules
from whist.game.tricks import TABLE, Table


@dataclass(slots=True)
class View:
    """A snapshot: it shares nothing that can change with the deal, and holds no hidden card.

    `legal` is empty unless it is this seat's turn. `to_act` is `None` once the deal is over, and
    while naming the seat would give away the partner in a Trou.
    """

    seat: Seat
    dealer: Seat
    phase: Phase
    to_act: Seat | None
    legal: tuple[Action, ...]
    calls: tuple[tuple[Seat, Call], ...]
    contract: Contract | None
    discard: Card | None
    plays: tuple[tuple[Seat, Card], ...]
    rules: Rules = field(repr=False)
    # The rest is internal, for the built-in bots.
    seed: int = field(repr=False)
    auction: Auction = field(repr=False)
    hand_bits: int = field(repr=False)
    table_bytes: bytes = field(repr=False)

    @property
    def hand(self) -> tuple[Card, ...]:
        return cards_in(self.hand_bits)

    @property
    def trou(self) -> Contract | None:
        """The Trou that was announced, even if it has since been overcalled."""
        return self.auction.trou

    @property
    def trick(self) -> tuple[tuple[Seat, Card], ...]:
        """The trick in progress, from its lead."""
        return self.plays[len(self.plays) // 4 * 4 :]

    @property
    def tricks(self) -> tuple[int, ...]:
        """The number of tricks that each seat has taken."""
        return tuple(self.table["tricks"].tolist()) if self.table_bytes else (0, 0, 0, 0)

    @property
    def exposed(self) -> dict[Seat, tuple[Card, ...]]:
        """The hands that lie face up, in a Grande Misère sur table."""
        hands = self.table["exposed"].tolist() if self.table_bytes else []
        return {seat: cards_in(hand) for seat, hand in zip(SEATS, hands, strict=False) if hand}

    @property
    def table(self) -> Table:
        """A fresh copy of the public state of play, for compiled code."""
        return np.frombuffer(bytearray(self.table_bytes), TABLE)[0]

    @property
    def turn(self) -> int:
        """A counter for this seat's random draws: the cards played, or below 0 before the play."""
        return len(self.plays) if self.phase is Phase.PLAY else -1 - len(self.calls)

    def random(self) -> Random:
        """A new generator for this decision. The same seed, deal, seat and turn repeat it."""
        return Random(f"{self.seed}/{self.turn}")
