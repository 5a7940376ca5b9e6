"""Grades as tables of text, for the terminal and for the page."""

from __future__ import annotations

from typing import TYPE_CHECKING

import rating
from rating.games.wording import counted

if TYPE_CHECKING:
    from simulations.grading.results import GradedPlayer, Grades

GRADE_COLUMNS = ("Grade", "Calls", "Declarer", "Defence")
ABOUT_GRADES = (
    "A grade is how many more deals in 100 a player's decisions win than the faultless "
    "heuristic's would, judged by what the player could see. Its three parts add up to it."
)
_ABOUT_COSTS = "The cost is how many more times in 100 the better choice would win."


def grade_cells(player: GradedPlayer) -> list[str]:
    parts = player.grade, player.calls, player.declarer_play, player.defence
    return ["-" if part is None else f"{part:+z.1f}" for part in parts]


def deals_graded(grades: Grades) -> str:
    reasons = ", ".join(f"{number:,} {reason}" for reason, number in grades.ungraded.items())
    graded = f"{grades.graded:,} of {counted(grades.deals, 'deal')} graded"
    return f"{graded} (not graded: {reasons})" if reasons else graded


def costliest(grades: Grades) -> rating.Section:
    rows = [
        [player.name, each.part, each.action, each.better, f"{100 * each.cost:.0f}", each.replay]
        for player in grades.players
        for each in player.costliest
    ]
    if not rows:
        return rating.Section("Costliest decisions", "No decision stands out as costly.")
    columns = ["Player", "In", "Chose", "Better", "Cost", "To see it"]
    return rating.Section("Costliest decisions", _ABOUT_COSTS, columns, rows)


def report_sections(grades: Grades) -> list[rating.Section]:
    text = f"{ABOUT_GRADES} The ranking starts from the grades.\n\n{deals_graded(grades)}."
    rows = [[player.name, *grade_cells(player)] for player in grades.players]
    return [rating.Section("Grades", text, ["Player", *GRADE_COLUMNS], rows), costliest(grades)]
