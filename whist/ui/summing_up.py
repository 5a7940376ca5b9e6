"""What a sitting came to for each person, beside their earlier sittings."""

import datetime
from collections.abc import Sequence
from concurrent.futures import wait
from pathlib import Path

from whist.analysis.decisions import Part
from whist.game.cards import Seat
from whist.match.history import PastSitting, past_sittings, remember
from whist.names import name_key
from whist.ui.recap import Recap
from whist.wording import counted, signed

_SITTINGS_IN_A_TREND = 5


def sum_up(recaps: Sequence[Recap], log: Path, patience: float | None) -> list[str]:
    """The lines to show. Deals that are not graded within `patience` seconds are left out."""
    rated = [recap for recap in recaps if not recap.record.unrated]
    if not rated:
        return []
    wait([recap.grading for recap in rated], patience)
    scoreboard, earlier = rated[-1].scoreboard, past_sittings()
    sittings = {seat: _sitting(rated, seat, log) for seat in scoreboard.people}
    lines = [
        line
        for seat, sitting in sittings.items()
        for line in _described(scoreboard.names[seat], sitting, earlier)
    ]
    try:
        remember(sittings.values())
    except OSError as error:
        lines.append(f"This sitting cannot be kept for the trend: {error}")
    return lines


def _sitting(recaps: Sequence[Recap], seat: Seat, log: Path) -> PastSitting:
    graded = [recap.grading.result() for recap in recaps if recap.grading.done()]
    decisions = [decision for deal in graded for decision in deal if decision.seat is seat]
    return PastSitting(
        date=datetime.date.today(),
        log=log.resolve(),
        player=recaps[0].record.seats[seat],
        deals=len(recaps),
        points=sum(recap.record.points[seat] for recap in recaps),
        graded=len(graded),
        costs={
            part: round(sum(each.cost for each in decisions if each.part is part), 2)
            for part in Part
        },
    )


def _described(name: str, sitting: PastSitting, earlier: Sequence[PastSitting]) -> list[str]:
    lines = [f"{name}, this sitting: {signed(sitting.points)} in {counted(sitting.deals, 'deal')}."]
    if not sitting.graded:
        return lines
    parts = [f"{part} {cost / sitting.graded:.1f}" for part, cost in sitting.costs.items()]
    lines.append(f"  Points given away a deal: {_cost_a_deal(sitting)} ({', '.join(parts)}).")
    if sitting.graded < sitting.deals:
        lines.append(f"  That is over the {counted(sitting.graded, 'deal')} graded in time.")
    own = [s for s in earlier if s.graded and name_key(s.player) == name_key(sitting.player)]
    if trend := own[-_SITTINGS_IN_A_TREND:]:
        figures = [f"{_cost_a_deal(past)} in {past.graded}" for past in trend]
        lines.append(f"  Earlier sittings, with their deals: {', '.join(figures)}.")
    return lines


def _cost_a_deal(sitting: PastSitting) -> str:
    return f"{sum(sitting.costs.values()) / sitting.graded:.1f}"
