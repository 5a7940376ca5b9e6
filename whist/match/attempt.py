"""A deal as people play it: with hints, undos and claims, which its record must own up to."""

import datetime
from collections.abc import Sequence

from whist.analysis.claims import play_claim, sure_card
from whist.bots.heuristic.bot import HeuristicBot
from whist.bots.playing import play_deal
from whist.game.calls import Action
from whist.game.cards import Seat
from whist.game.deal import Deal
from whist.log.schema import Claim, DealRecord, Fault
from whist.match.recording import record_deal


class Attempt:
    """`deal` is where it stands now. A deal that `is_given`, and not shuffled, is unrated."""

    def __init__(self, start: Deal, *, is_given: bool = False) -> None:
        self.deal = start.copy()
        self.fault: Fault | None = None
        self._given = len(start.actions) if is_given else None
        self._decisions: list[Deal] = []  # The deal before each real choice of a person.
        self._hints: set[int] = set()
        self._undos: set[int] = set()
        self._cut_short: tuple[Seat, int] | None = None

    @property
    def is_over(self) -> bool:
        return self.deal.is_over or self.fault is not None

    def decide(self, action: Action) -> None:
        """A person's action."""
        if len(self.deal.legal) > 1:
            self._decisions.append(self.deal.copy())
        self.deal.apply(action)

    def note_hint(self) -> None:
        self._hints.add(len(self.deal.actions))

    def may_undo(self, seat: Seat | None) -> bool:
        return self._last_decision(seat) is not None

    def undo(self, seat: Seat | None) -> None:
        """Go back, if that is allowed, to the last real choice of this seat, or of any person."""
        if (last := self._last_decision(seat)) is not None:
            self._undos.update(len(deal.actions) for deal in self._decisions[last:])
            self.deal, self._decisions = self._decisions[last], self._decisions[:last]

    def finish(self, seat: Seat) -> None:
        """Play out a deal that is settled, or else of which `seat` is sure to have the rest."""
        deal = self.deal.copy()  # So that Ctrl-C cannot leave it half done.
        if sure_card(deal.view(seat)):
            play_claim(deal)
        play_deal(deal, [HeuristicBot()] * 4)
        self._cut_short, self.deal = (seat, len(self.deal.actions)), deal

    def record(self, names: Sequence[str], number: int) -> DealRecord:
        # After an undo the deal may take another course, and a mark fall on a bot's action.
        chosen, claim = {len(deal.actions) for deal in self._decisions}, None
        if self._cut_short:
            seat, place = self._cut_short
            claim = Claim(player=names[seat], after=place)
            chosen.add(place)
        return record_deal(
            self.deal,
            names,
            number=number,
            board=number,
            date=datetime.date.today(),
            fault=self.fault,
            hints=self._hints & chosen,
            undos=self._undos & chosen,
            claim=claim,
            given=self._given,
            unrated=self._given is not None,
        )

    def _last_decision(self, seat: Seat | None) -> int | None:
        """A hand that has been laid face up cannot be hidden again, so no undo goes past that."""
        for index, deal in reversed(list(enumerate(self._decisions))):
            if seat in (None, deal.to_act):
                is_unveiled = self.deal.view(deal.to_act).exposed and deal.table is None
                return None if is_unveiled else index
        return None
