"""A deal that has ended, when every card may be shown: its result, and the solver's review."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from whist.game.cards import SEATS, Card, Seat, cards_in
from whist.game.deal import Deal
from whist.game.scoring import declaring_sides
from whist.log.schema import Fault, PlayerRecord
from whist.match.match_log import MatchLog
from whist.match.scoreboard import Scoreboard
from whist.solver.search import thread_workspace
from whist.solver.values import cards_made, has_two_sides
from whist.ui.scene import Scene
from whist.ui.story import label, points_line
from whist.wording import counted, listed

NODE_BUDGET = 40_000_000  # For one position: a few seconds.


@dataclass(frozen=True)
class Recap:
    """`scoreboard` holds the scores after this deal. With a `fault`, the deal stops short."""

    deal: Deal
    scoreboard: Scoreboard
    fault: Fault | None = None

    @cached_property
    def positions(self) -> list[Deal]:
        """The deal before any action, and after each one."""
        deal = Deal(self.deal.dealt, dealer=self.deal.dealer, rules=self.deal.rules)
        positions = [deal.copy()]
        for action in self.deal.actions:
            deal.apply(action)
            positions.append(deal.copy())
        return positions

    @property
    def ending(self) -> Scene:
        return Scene.of(self.deal, None, self.scoreboard)

    @property
    def hands(self) -> dict[Seat, tuple[Card, ...]]:
        return {seat: cards_in(self.deal.dealt[seat]) for seat in SEATS}

    @property
    def result(self) -> list[str]:
        """Who won, and the points."""
        deal, scoreboard = self.deal, self.scoreboard
        if deal.outcome is None:
            lines = ["This deal stops short, and counts for nobody."]
            if fault := self.fault:
                lines.append(f"The bot {fault.player} failed: {fault.detail}")
            return lines
        if deal.contract is None:
            return ["The deal is void: no points."]
        lines = [self._verdict(), f"Points: {points_line(scoreboard, deal.outcome.points)}."]
        if deal.discards:
            cards = [
                f"{scoreboard.names[seat]} {label(card)}" for seat, card in deal.discards.items()
            ]
            lines.append(f"Discards: {', '.join(cards)}.")
        return lines

    def _verdict(self) -> str:
        contract, outcome, name_all = (
            self.deal.contract,
            self.deal.outcome,
            self.scoreboard.name_all,
        )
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
    for record in log:
        for name, points in zip(record.seats, record.points, strict=True):
            totals[name] += points
        if record.deal >= first:
            players = tuple(known.get(name) or PlayerRecord(name=name) for name in record.seats)
            scoreboard = Scoreboard(
                players, tuple(totals[name] for name in record.seats), record.deal
            )
            yield Recap(log.replay(record), scoreboard, record.fault)


@dataclass(frozen=True)
class Review:
    """Keys count actions, as `Recap.positions` does: `turns[k]` is about the action that led to k.

    `made` says how each position ends under best play, and `turns` where the result flipped.
    """

    summary: str
    made: dict[int, bool]
    turns: dict[int, str]

    @property
    def lines(self) -> list[str]:
        return [self.summary, *self.turns.values()] if self.summary else []


def review(recap: Recap, is_wanted: Callable[[], bool] = lambda: True) -> Review:
    """Solve each position, from the last card back, while the solver's budget lasts."""
    deal, positions = recap.deal, recap.positions
    if not deal.plays:
        return Review("", {}, {})
    if not has_two_sides(deal.table):
        return Review("The solver cannot review this deal: it needs just two sides.", {}, {})
    made: dict[int, bool] = {}
    turns: dict[int, str] = {}
    opening = ""
    for turn in reversed(range(len(deal.plays))):
        step = len(positions) - len(deal.plays) + turn
        (seat, card), before = deal.plays[turn], positions[step - 1]
        if not (options := is_wanted() and _makes_contract(before)):
            opening = f"The solver ran out of time on trick {turn // 4 + 1}, and starts after it."
            break
        made[step] = options[card]
        declares = seat in deal.contract.declarers if deal.contract else False
        winning = [other for other, makes in options.items() if makes == declares]
        if winning and card not in winning:
            turns[step] = _turning_point(recap, turn, declares, winning)
        if turn == 0:
            fate = "is made" if bool(winning) == declares else "fails"
            opening = f"With best play by all, the contract {fate}."
    ending = "The result changed hands:" if turns else "No card changed the result."
    return Review(f"{opening} {ending}", made, dict(sorted(turns.items())))


def _makes_contract(deal: Deal) -> dict[Card, bool]:
    """For each legal card, or for none if the budget runs out. Counting tricks costs far more."""
    out = np.empty(64, np.int64)
    if not cards_made(thread_workspace(), deal.table, deal.hand_bits, NODE_BUDGET, out):
        return {}
    return {card: bool(out[card]) for card in deal.hand(deal.to_act) if card in deal.legal}


def _turning_point(recap: Recap, turn: int, declares: bool, winning: list[Card]) -> str:
    seat, card = recap.deal.plays[turn]
    better = listed([label(other) for other in reversed(winning[-3:])], "or")
    slip, remedy = ("loses the contract", "makes") if declares else ("lets it through", "beats")
    return (
        f"Trick {turn // 4 + 1}: {recap.scoreboard.names[seat]}'s {label(card)} {slip}; "
        f"{better} {remedy} it."
    )
