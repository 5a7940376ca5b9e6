"""What one seat knows of a deal. This is all that a bot is given."""

from dataclasses import dataclass
from random import Random
from typing import TYPE_CHECKING

from whist.game.auction import Auction, Phase
from whist.game.boxes import boxed
from whist.game.calls import Action, Call
from whist.game.cards import SEATS, Card, Seat, cards_in
from whist.game.contracts import Contract
from whist.game.rules import Rules
from whist.game.tricks import Table

if TYPE_CHECKING:
    from whist.game.deal import Deal


@dataclass(slots=True, repr=False)
class View:
    """What one seat knows of a deal. A bot is given one, and `deal.view(seat)` makes one.

    It is a snapshot: it shares nothing that can change with the deal, and holds no hidden card.

    Attributes:
        seat, dealer: The seat whose view it is, and the one that dealt.
        phase: How far the deal has got.
        to_act: Whose turn it is. It is `None` once the deal is over, and while naming the seat
            would give away the partner in a Trou.
        legal: The calls or cards to choose from. It is empty unless it is this seat's turn.
        calls, plays: All so far, in order, each as a pair of a seat and its call or card.
        contract: The one that stands, or `None`.
        discard: The card that this seat put aside in a Petite Misère.
        rules: The house rules.

    >>> import whist
    >>> deal = whist.Deal.shuffled(seed=1)
    >>> view = deal.view(deal.to_act)
    >>> view.hand[-1], str(view.legal[0])
    (<Card JH>, 'pass')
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
    rules: Rules
    # The rest is internal, for the built-in bots.
    seed: int
    auction: Auction
    hand_bits: int
    table_bytes: bytes

    @property
    def hand(self) -> tuple[Card, ...]:
        """The cards that this seat still holds, by suit and then by rank, lowest first."""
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
        return boxed(self.table_bytes)[0]

    @property
    def turn(self) -> int:
        """A counter for this seat's random draws: the cards played, or below 0 before the play."""
        return len(self.plays) if self.phase is Phase.PLAY else -1 - len(self.calls)

    def random(self) -> Random:
        """A generator for this decision, which the same seed, deal, seat and turn repeat.

        Each call starts the same stream afresh, so call it once and keep what it returns.

        >>> import whist
        >>> view = whist.Deal.shuffled(seed=1).view(whist.Seat.EAST)
        >>> view.random().random() == view.random().random()
        True
        """
        return Random(f"{self.seed}/{self.turn}")

    def sample(self, rng: Random) -> "Deal":
        """A whole deal that fits all that this seat knows, at this point, to play on or solve.

        Every possible way for the unseen cards to lie is equally likely. It heeds the suits that
        players have failed to follow, hands that lie face up, and what a Trou, its lead, or the
        lack of one says about the aces. It reads nothing into the players' choices. Each sample
        has a seed of its own, so bots that play at random play each one differently.

        Args:
            rng: The source of chance, such as `view.random()`. Pass the same one again for more.

        Raises:
            WhistError: If `rng` is not a `random.Random`.

        >>> import whist
        >>> view = whist.Deal.shuffled(seed=1).view(whist.Seat.EAST)
        >>> rng = view.random()
        >>> one, other = view.sample(rng), view.sample(rng)
        >>> one.hand(view.seat) == other.hand(view.seat) == view.hand
        True
        >>> one.hand(view.seat.left) == other.hand(view.seat.left)
        False
        """
        from whist.game.supposing import sample_deal  # It builds deals, which build views.

        return sample_deal(self, rng)

    def __repr__(self) -> str:
        facts = {
            "hand": " ".join(map(str, self.hand)),
            "discard": self.discard,
            "dealer": self.dealer,
            "exposed": ", ".join(" ".join(map(str, cards)) for cards in self.exposed.values()),
            "announced": self.trou,
            "calls": " ".join(f"{seat.letter}:{call}" for seat, call in self.calls),
            "contract": self.contract,
            "plays": " ".join(f"{seat.letter}:{card}" for seat, card in self.plays),
            "to_act": self.to_act,
            "legal": " ".join(map(str, self.legal)),
        }
        shown = "".join(f"; {name} {fact}" for name, fact in facts.items() if fact)
        return f"<View of {self.seat}, {self.phase}{shown}>"
