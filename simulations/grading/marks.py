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

# The network's hunch of what a card gains in wins is its lead in points over this. A few disasters
# say less about a player than many slips, so the lead is cut off.
_POINTS_A_WIN, _MOST_POINTS = 40, 7

# Of one seat in one deal. All are sums over the player's own choices, as `Gain` describes them.
MARK = np.dtype(
    [
        ("wins", np.float64, (len(PARTS), 2)),
        ("alone", np.float64, 2),
        ("hunch", np.float64),  # For the cards only: it prices a call by points more than by wins.
        ("praise", np.float64),  # The hunches that are above 0.
        ("odd_calls", np.float64),  # How many differ from the reference's.
        ("odd_cards", np.float64),
        ("sided", np.float64, 2),  # With the heuristic and with `learned`, where those two differ.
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
            marks["share"][seat] = len(own) / len(choices)
            _add_up(marks[seat], own)
    return Marked(record.seats, marks, None if marks["share"].any() else AIDED)


def _add_up(mark: np.void, gains: list[Gain]) -> None:
    for gain in gains:
        taken, reference, favourite, lead, _ = gain.glance
        mark["sided"] += taken == reference != favourite, taken == favourite != reference
        if taken == reference:
            continue
        mark["wins"][PARTS.index(gain.part)] += gain.wins
        mark["alone"] += gain.alone
        mark["odd_calls" if gain.part is Part.CALLS else "odd_cards"] += 1
        if gain.part is not Part.CALLS:
            hunch = max(-_MOST_POINTS, min(lead, _MOST_POINTS)) / _POINTS_A_WIN
            mark["hunch"] += hunch
            mark["praise"] += max(hunch, 0)
    costs = ((gain.glance.regret / _POINTS_A_WIN - gain.wins[0] / 2, gain.index) for gain in gains)
    mark["worst_cost"], mark["worst"] = max(costs)
