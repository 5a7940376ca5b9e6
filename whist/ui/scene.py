"""All that a screen is given. A scene is made from a `View`, so it holds no hidden card."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from whist.game.auction import Phase
from whist.game.cards import SEATS, Card, Seat
from whist.game.contracts import ContractKind
from whist.game.deal import Deal
from whist.game.scoring import declaring_sides, stake
from whist.game.tricks import is_made
from whist.game.view import View
from whist.log.schema import PlayerRecord
from whist.names import printable

Plays = tuple[tuple[Seat, Card], ...]
_LONGEST_IN_A_SENTENCE = 24


@dataclass(frozen=True)
class Sheet:
    """The score sheet at deal `number`, from North to West. Play stops after deal `last`."""

    players: tuple[PlayerRecord, ...]
    scores: tuple[int, ...]
    number: int
    last: int | None = None

    @property
    def is_last(self) -> bool:
        return self.number == self.last

    @property
    def names(self) -> tuple[str, ...]:
        """As said at the table: `Walt (club)` is `Walt`, unless that would make two alike."""
        full = tuple(printable(player.name) for player in self.players)
        short = tuple(
            shorten(name.removesuffix(f" ({player.bot})"), _LONGEST_IN_A_SENTENCE)
            for name, player in zip(full, self.players, strict=True)
        )
        return short if len(set(short)) == len(short) else full

    def name_all(self, seats: Iterable[Seat]) -> str:
        return listed([self.names[seat] for seat in seats])


@dataclass(frozen=True)
class Scene:
    """A moment of a deal as `seat` knows it, or as an onlooker does if `seat` is `None`."""

    view: View
    seat: Seat | None
    sheet: Sheet

    @classmethod
    def of(cls, deal: Deal, seat: Seat | None, sheet: Sheet) -> Scene:
        if seat is not None:
            return cls(deal.view(seat), seat, sheet)
        # Only the seat to act knows more than its own cards, and the announcer of a Trou never
        # leads it. So a view of any other seat, without its cards, is what everyone knows.
        trou = deal.auction.trou
        view = deal.view(trou.declarers[0] if trou else Seat.SOUTH)
        return cls(replace(view, hand_bits=0, legal=(), discard=None), None, sheet)

    @property
    def in_auction(self) -> bool:
        return self.view.auction.phase is not Phase.OVER

    @property
    def gathered(self) -> list[tuple[Plays, Seat]]:
        """The finished tricks, each with its winner."""
        plays = self.view.plays
        if not plays:
            return []
        turns = [*(seat for seat, _ in plays), SEATS[self.view.table["turn"]]]
        return [(plays[end - 4 : end], turns[end]) for end in range(4, len(turns), 4)]

    @property
    def ends_trick(self) -> bool:
        return bool(self.view.plays) and not self.view.trick

    @property
    def is_chasse(self) -> bool:
        return self.view.contract is not None and self.view.contract.kind is ContractKind.CHASSE

    @property
    def queens(self) -> tuple[int, ...]:
        return tuple(self.view.table["queens"].tolist()) if self.view.plays else (0, 0, 0, 0)

    @property
    def tricks_left(self) -> int:
        return int(self.view.table["tricks_left"]) if self.view.plays else 13

    def taken_by(self, side: Iterable[Seat]) -> int:
        return sum(self.view.tricks[seat] for seat in side)

    @property
    def is_settled(self) -> bool:
        """Whether the tricks on the table fix the result and the points, whoever holds what."""
        contract = self.view.contract
        if contract is None or not self.view.plays:
            return False
        if self.is_chasse:
            return sum(self.queens) == 4
        for side in declaring_sides(contract):
            endings = set()
            for total in range(self.taken_by(side), self.taken_by(side) + self.tricks_left + 1):
                made = is_made(contract.is_exact, total, contract.target or 0)
                endings.add((made, stake(contract, total, made, self.view.rules.points)))
            if len(endings) > 1:
                return False
        return True


def shorten(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def listed(words: Sequence[str], joiner: str = "and") -> str:
    *most, last = words
    return f"{', '.join(most)} {joiner} {last}" if most else last
