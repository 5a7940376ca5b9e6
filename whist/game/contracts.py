"""What a deal is played for: the table of contracts, one row for each kind.

The auction, the scoring, the bots, the solver and the explanations all ask a contract's `terms`,
and never its name.
"""

from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import Self

from whist.game.cards import Seat, Suit


class Goal(IntEnum):
    AT_LEAST = 0  # The declarers are partners, and need the target between them.
    EXACTLY = 1  # Each declarer plays alone for the target. A misère is exactly 0.
    AVOID_QUEENS = 2  # There are no declarers.


@dataclass(frozen=True, slots=True)
class Stake:
    """The settings of `Points` that price a contract, by name."""

    made: str
    failed: str | None = None  # Unless given, it costs what just making it would have earned.
    per_trick_short: str | None = None
    all_tricks: str | None = None  # Paid in place of `made` for taking all 13.


@dataclass(frozen=True, slots=True)
class Terms:
    """A row of the table: all that sets one kind of contract apart."""

    label: str
    goal: Goal
    target: int | None  # A suit contract's opening bid. A Trou's is settled by its lead.
    stake: Stake
    discards: bool = False  # Every seat puts a card aside unseen, which leaves 12 tricks.
    exposed: bool = False  # A declarer's hand lies face up.
    joinable: bool = False  # A second player may call it too.
    declarer_may_lead: bool = False  # Under the house rule `declarer_leads`.
    aces: int = 0  # A hand with this many announces it. The first lead shows the partner.
    trump: Suit | None = None  # If it is always the same.
    over_trou: str | None = None  # The kind that it becomes when it is called over a Trou.


AT_LEAST, EXACTLY, AVOID_QUEENS = Goal
_TROU_STAKE = Stake("trou", all_tricks="trou_all_tricks")


class ContractKind(StrEnum):
    """The kinds of contract, from the lowest rank to the highest. A Chasse is never called.

    A kind is equal to the text that stands for it in a match log.

    >>> ContractKind("petite-misere").label
    'Petite Misère'
    """

    terms: Terms

    def __new__(cls, notation: str, *terms: Terms) -> Self:
        kind = str.__new__(cls, notation)
        kind._value_, (kind.terms,) = notation, terms
        return kind

    CHASSE = "chasse", Terms("Chasse", AVOID_QUEENS, None, Stake("chasse"))
    TEAM = "team", Terms("Team", AT_LEAST, 8, Stake("team", per_trick_short="team_per_trick_short"))
    ALONE = (
        "alone",
        Terms("Alone", AT_LEAST, 6, Stake("alone", per_trick_short="alone_per_trick_short")),
    )
    PETITE_MISERE = (
        "petite-misere",
        Terms("Petite Misère", EXACTLY, 0, Stake("petite_misere"), discards=True, joinable=True),
    )
    PICOLISSIMO = "picolissimo", Terms("Picolissimo", EXACTLY, 2, Stake("picolissimo"))
    PICCOLO = "piccolo", Terms("Piccolo", EXACTLY, 1, Stake("piccolo"))
    ABONDANCE = (
        "abondance",
        Terms(
            "Abondance",
            AT_LEAST,
            9,
            Stake("abondance", failed="abondance_failed"),
            declarer_may_lead=True,
        ),
    )
    TROU = "trou", Terms("Trou", AT_LEAST, None, _TROU_STAKE, aces=3)
    GRANDE_MISERE = (
        "grande-misere",
        Terms(
            "Grande Misère",
            EXACTLY,
            0,
            Stake("grande_misere"),
            joinable=True,
            over_trou="grande-misere-sur-trou",
        ),
    )
    GRANDE_MISERE_SUR_TROU = (
        "grande-misere-sur-trou",
        Terms("Grande Misère sur Trou", EXACTLY, 0, Stake("grande_misere_sur_trou"), joinable=True),
    )
    GRANDE_MISERE_SUR_TABLE = (
        "grande-misere-sur-table",
        Terms(
            "Grande Misère sur table",
            EXACTLY,
            0,
            Stake("grande_misere_sur_table"),
            exposed=True,
            joinable=True,
        ),
    )
    TROU_ROYAL = (
        "trou-royal",
        Terms("Trou Royal", AT_LEAST, None, _TROU_STAKE, aces=4, trump=Suit.HEARTS),
    )
    SOLO_CHELEM = (
        "solo-chelem",
        Terms("Solo Chelem", AT_LEAST, 13, Stake("solo_chelem"), declarer_may_lead=True),
    )

    @property
    def label(self) -> str:
        """The name as players write it, such as `Grande Misère sur table`."""
        return self.terms.label


TROUS = frozenset(kind for kind in ContractKind if kind.terms.aces)

_RANKS = {kind: rank for rank, kind in enumerate(ContractKind)}


@dataclass(frozen=True, slots=True)
class Contract:
    """What a deal is played for, as found in `deal.contract` and `view.contract`.

    Attributes:
        kind: Which contract it is.
        declarers: The seats that have taken it on. A Chasse has none. Until its first lead, a Trou
            names only the announcer.
        trump: A suit, or `None` without trump.
        target: The declarers must take at least this many tricks, or exactly as many if
            `is_exact`. It is `None` in a Chasse, and in a Trou until its first lead.

    >>> import whist
    >>> deal = whist.Deal.shuffled(seed=1)
    >>> deal.apply("abondance:S")
    >>> print(deal.contract)
    Abondance, 9 tricks in spades by East
    """

    kind: ContractKind
    declarers: tuple[Seat, ...] = ()
    trump: Suit | None = None
    target: int | None = None

    @property
    def is_exact(self) -> bool:
        """Whether a trick too many fails it: a misère, a Piccolo or a Picolissimo."""
        return self.kind.terms.goal is EXACTLY

    def outranks(self, other: "Contract") -> bool:
        """By kind, and within one kind by the trump suit."""
        return (_RANKS[self.kind], self.trump or 0) > (_RANKS[other.kind], other.trump or 0)

    def __str__(self) -> str:
        text = self.kind.label
        if self.target and not self.is_exact:
            text += f", {self.target} tricks"
        if self.trump is not None:
            text += f" in {self.trump}"
        if self.declarers:
            text += f" by {' and '.join(map(str, self.declarers))}"
        return text
