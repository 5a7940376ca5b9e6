"""A deal that has ended, when every card may be shown."""

from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from functools import cached_property, partial

from whist.analysis.review import Decision, grade_deal
from whist.game.cards import SEATS, Card, Seat, cards_in
from whist.game.deal import Deal
from whist.game.scoring import declaring_sides
from whist.log.schema import DealRecord, PlayerRecord
from whist.match.match_log import MatchLog
from whist.match.processes.waiting import in_background
from whist.match.scoreboard import Scoreboard
from whist.ui.scene import Scene
from whist.ui.story import label, points_line
from whist.wording import counted


@dataclass(frozen=True)
class Recap:
    """`scoreboard` holds the scores after this deal. In practice, `played_by` are its people."""

    deal: Deal
    scoreboard: Scoreboard
    record: DealRecord
    played_by: Sequence[Seat] = ()

    @cached_property
    def positions(self) -> list[Deal]:
        """The deal before each action, and at its end."""
        deal = Deal(self.deal.dealt, dealer=self.deal.dealer, rules=self.deal.rules)
        deal.seat_seeds = self.deal.seat_seeds
        positions = [deal.copy()]
        for action in self.deal.actions:
            deal.apply(action)
            positions.append(deal.copy())
        return positions

    @property
    def reviewed(self) -> Sequence[Seat]:
        """The people's seats or, in a tournament, all four."""
        return self.played_by or self.scoreboard.people or SEATS

    @cached_property
    def grading(self) -> Future[list[Decision]]:
        """The unaided decisions of the seats reviewed. The work starts when first asked for."""
        places = range(len(self.deal.actions))
        aided = {place for place in places if not self.record.is_unaided(place)}
        by_seat = [  # Each seat may have a core of its own.
            in_background(partial(grade_deal, self.deal, seats=[seat], skip=aided))
            for seat in self.reviewed
        ]
        return in_background(lambda: [each for seat in by_seat for each in seat.result()])

    @property
    def ending(self) -> Scene:
        return Scene.of(self.deal, None, self.scoreboard)

    @property
    def hands(self) -> dict[Seat, tuple[Card, ...]]:
        return {seat: cards_in(self.deal.dealt[seat]) for seat in SEATS}

    @property
    def result(self) -> list[str]:
        """Who won, and the points."""
        deal, scoreboard, fault = self.deal, self.scoreboard, self.record.fault
        if deal.outcome is None:
            fate = "is lost by its bot" if fault and fault.lost else "counts for nobody"
            lines = [f"This deal stops short, and {fate}."]
            return [*lines, f"The bot {fault.player} failed: {fault.detail}"] if fault else lines
        if deal.contract is None:
            return ["The deal is void: no points."]
        heading = "Points, which do not count" if self.record.unrated else "Points"
        lines = [self._verdict(), f"{heading}: {points_line(scoreboard, deal.outcome.points)}."]
        if deal.discards:
            names = scoreboard.names
            cards = [f"{names[seat]} {label(card)}" for seat, card in deal.discards.items()]
            lines.append(f"Discards: {', '.join(cards)}.")
        return lines

    def _verdict(self) -> str:
        contract, outcome = self.deal.contract, self.deal.outcome
        name_all = self.scoreboard.name_all
        assert contract is not None
        assert outcome is not None
        if self.ending.is_chasse:
            if outcome.results:
                return f"The Chasse is won by {name_all(outcome.results[0].winners)}."
            is_sweep = 4 in self.ending.queens
            return (
                "One player took every queen: all win." if is_sweep else "A queen each: all lose."
            )
        return " ".join(
            f"{name_all(side)} took {counted(self.ending.taken_by(side), 'trick')}: "
            f"{'made' if result.made else 'failed'}."
            for side, result in zip(declaring_sides(contract), outcome.results, strict=True)
        )


def logged_recaps(log: MatchLog, first: int) -> Iterator[Recap]:
    """The log's deals from number `first`, each with its players' totals up to then."""
    known, totals = {player.name: player for player in log.header.players}, Counter[str]()
    scoreboard, seats = Scoreboard(()), tuple[str, ...]()
    for record in log:
        if record.seats != seats:  # In a tournament, the deals shown start with each new table.
            seats = record.seats
            players = tuple(known.get(name) or PlayerRecord(name=name) for name in seats)
            scoreboard = Scoreboard(players, tuple(totals[name] for name in seats))
        scoreboard = scoreboard.after(record)
        for name, score in zip(seats, scoreboard.scores, strict=True):
            totals[name] = score
        if record.deal >= first:
            yield Recap(log.replay(record), scoreboard, record)
