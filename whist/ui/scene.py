"""All that a screen is given. A scene is made from a `View`, so it holds no hidden card."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from whist.analysis.claims import sure_card
from whist.game.auction import Phase
from whist.game.cards import SEATS, Card, Seat
from whist.game.contracts import Goal
from whist.game.deal import Deal
from whist.game.scoring import declaring_sides, stake
from whist.game.tricks import is_made
from whist.game.view import View
from whist.match.scoreboard import Scoreboard

Plays = tuple[tuple[Seat, Card], ...]


@dataclass(frozen=True)
class Scene:
    """A moment of a deal as `seat` knows it, or as an onlooker does if `seat` is `None`."""

    view: View
    seat: Seat | None
    scoreboard: Scoreboard
    may_undo: bool = False

    @classmethod
    def of(
        cls, deal: Deal, seat: Seat | None, scoreboard: Scoreboard, may_undo: bool = False
    ) -> Scene:
        if seat is not None:
            return cls(deal.view(seat), seat, scoreboard, may_undo)
        # Only the seat to act knows more than its own cards, and the announcer of a Trou never
        # leads it. So a view of any other seat, without its cards, is what everyone knows.
        trou = deal.auction.trou
        view = deal.view(trou.declarers[0] if trou else Seat.SOUTH)
        return cls(replace(view, hand_bits=0, legal=(), discard=None), None, scoreboard, may_undo)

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
        return bool(self.view.contract and self.view.contract.kind.terms.goal is Goal.AVOID_QUEENS)

    @property
    def queens(self) -> tuple[int, ...]:
        return tuple(self.view.table["queens"].tolist()) if self.view.plays else (0, 0, 0, 0)

    @property
    def tricks_left(self) -> int:
        return int(self.view.table["tricks_left"]) if self.view.plays else 13

    def taken_by(self, side: Iterable[Seat]) -> int:
        return sum(self.view.tricks[seat] for seat in side)

    @property
    def may_finish(self) -> bool:
        return self.is_settled or self.may_claim

    @property
    def may_claim(self) -> bool:
        """The last trick plays itself, and needs no claim."""
        return self.tricks_left > 1 and sure_card(self.view) is not None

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
