"""From the deals of a log to the marks of each seat, a chunk of deals at a time."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from whist.analysis.decisions import Part
from whist.analysis.gains import Gain, deal_gains
from whist.errors import WhistError
from whist.game.deal import Deal, parse_deal
from whist.game.rules import Rules
from whist.kernel.chance import four_seeds
from whist.log.schema import DealRecord

PARTS = tuple(Part)

# Of one seat in one deal. All are sums over the player's own choices, as `Gain` describes them.
MARK = np.dtype(
    [
        ("wins", np.float64, len(PARTS)),
        ("alone", np.float64),
        ("hunch", np.float64),  # For the cards only: it prices a call by points more than by wins.
        ("share", np.float64),  # Of the seat's choices, those that were the player's own.
        ("forfeit", np.bool_),
        ("worst", np.int64),  # The index of the choice that looks the costliest.
        ("worst_cost", np.float64),
    ]
)
Marks = NDArray[np.void]

# Why a deal is not graded.
UNRATED, FAULT = "unrated", "cut short by a fault"
ILLEGAL, AIDED = "against the rules", "without an unaided decision"


class Marked(NamedTuple):
    """The marks of the four seats, and why they are empty, if they are."""

    seats: Sequence[str]
    marks: Marks
    obstacle: str | None = None


class Job(NamedTuple):
    """A deal, with what it takes to grade it on any machine."""

    record: DealRecord
    rules: Rules
    seed: int
    log: str = ""

    @property
    def draws(self) -> int:
        """They follow from the deal alone, whatever log it is in, and no bot has used them."""
        return four_seeds(self.seed, f"grade {self.record.hands}", self.record.deal)[0]

    def replay(self) -> Deal:
        """As far as players chose the actions."""
        record = self.record
        actions = record.actions.split()[: record.claim.after if record.claim else None]
        return parse_deal(" ".join([record.hands, *actions]), rules=self.rules)


def mark_deals(jobs: Iterable[Job]) -> list[Marked]:
    return [_mark(job) for job in jobs]


def _mark(job: Job) -> Marked:
    record, marks = job.record, np.zeros(4, MARK)
    if record.unrated:
        return Marked(record.seats, marks, UNRATED)
    if fault := record.fault:
        marks["forfeit"] = [fault.lost and name == fault.player for name in record.seats]
        return Marked(record.seats, marks, FAULT)
    try:
        deal = job.replay()
    except WhistError:
        return Marked(record.seats, marks, ILLEGAL)
    if not (deal.is_over or record.claim):
        return Marked(record.seats, marks, ILLEGAL)
    gains = deal_gains(deal, job.draws)
    for seat in range(4):
        choices = [gain for gain in gains if gain.seat == seat]
        own = [gain for gain in choices if record.is_unaided(gain.index)]
        if own:
            marks[seat] = _summed(own, len(own) / len(choices))
    return Marked(record.seats, marks, None if marks["share"].any() else AIDED)


def _summed(gains: list[Gain], share: float) -> tuple[object, ...]:
    wins = [sum(gain.wins for gain in gains if gain.part is part) for part in PARTS]
    alone = sum(gain.alone for gain in gains)
    hunch = sum(gain.hunch for gain in gains if gain.part is not Part.CALLS)
    cost, worst = max(((gain.regret - gain.wins) / 2, gain.index) for gain in gains)
    return wins, alone, hunch, share, False, worst, cost
