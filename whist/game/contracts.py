"""What a deal is played for."""

from dataclasses import dataclass
from enum import StrEnum

from whist.game.cards import Seat, Suit


class ContractKind(StrEnum):
    """From the lowest rank to the highest. A Chasse is not called, so it has no rank."""

    CHASSE = "chasse"
    TEAM = "team"
    ALONE = "alone"
    PETITE_MISERE = "petite-misere"
    PICOLISSIMO = "picolissimo"
    PICCOLO = "piccolo"
    ABONDANCE = "abondance"
    TROU = "trou"
    GRANDE_MISERE = "grande-misere"
    GRANDE_MISERE_SUR_TROU = "grande-misere-sur-trou"
    GRANDE_MISERE_SUR_TABLE = "grande-misere-sur-table"
    TROU_ROYAL = "trou-royal"
    SOLO_CHELEM = "solo-chelem"

    @property
    def label(self) -> str:
        """The name as players write it, such as `Grande Misère sur table`."""
        name = self.replace("-", " ").title().replace("Misere", "Misère")
        return name.replace("Sur", "sur").replace("Table", "table")


MISERES = frozenset(kind for kind in ContractKind if "misere" in kind)
EXACT_COUNTS = MISERES | {ContractKind.PICOLISSIMO, ContractKind.PICCOLO}
TROUS = frozenset({ContractKind.TROU, ContractKind.TROU_ROYAL})

_RANKS = {kind: rank for rank, kind in enumerate(ContractKind)}


@dataclass(frozen=True, slots=True)
class Contract:
    """`declarers` must take at least `target` tricks, or exactly that many if `is_exact`.

    Until its lead, a Trou names only the announcer and has no target. A Chasse has neither.
    """

    kind: ContractKind
    declarers: tuple[Seat, ...] = ()
    trump: Suit | None = None
    target: int | None = None

    @property
    def is_exact(self) -> bool:
        return self.kind in EXACT_COUNTS

    def outranks(self, other: "Contract") -> bool:
        if self.kind is other.kind is ContractKind.ABONDANCE:
            return (self.trump or 0) > (other.trump or 0)
        return _RANKS[self.kind] > _RANKS[other.kind]

    def __str__(self) -> str:
        text = self.kind.label
        if self.target and not self.is_exact:
            text += f", {self.target} tricks"
        if self.trump is not None:
            text += f" in {self.trump}"
        if self.declarers:
            text += f" by {' and '.join(map(str, self.declarers))}"
        return text
