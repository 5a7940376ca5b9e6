"""Who deals, who plays and who sits out, among any number of people at one table."""

from dataclasses import dataclass
from typing import Self

from whist.errors import WhistError
from whist.names import check_distinct


@dataclass(frozen=True)
class Rotation:
    """A queue. The first four play, clockwise from the dealer, who then goes to the back."""

    order: tuple[str, ...]

    def __post_init__(self) -> None:
        check_distinct(self.order)

    @property
    def table(self) -> tuple[str, ...]:
        return self.order[:4]

    @property
    def sitting_out(self) -> tuple[str, ...]:
        return self.order[4:]

    def after_deal(self) -> Self:
        return type(self)(self.order[1:] + self.order[:1])

    def joined_by(self, name: str) -> Self:
        return type(self)((*self.order, name))

    def without(self, name: str) -> Self:
        return type(self)(tuple(other for other in self.order if other != name))

    def resting(self, name: str) -> Self:
        """`name` gives up their seat to whoever has waited longest."""
        if not self.sitting_out:
            raise WhistError(f"nobody is waiting to take the seat of {name}")
        return self if name in self.sitting_out else self.without(name).joined_by(name)

    def with_dealer(self, name: str) -> Self:
        if name in self.sitting_out:
            raise WhistError(f"{name} sits this deal out, and the dealer is one of the four")
        place = self.table.index(name)
        return type(self)(self.table[place:] + self.table[:place] + self.sitting_out)

    def is_same_circle(self, other: Self) -> bool:
        """Whether the two differ only in whose turn it is."""
        turns = range(len(self.order))
        return any(self.order[turn:] + self.order[:turn] == other.order for turn in turns)
