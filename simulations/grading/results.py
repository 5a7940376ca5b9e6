"""What grading hands out."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import rating
from simulations.grading.tables import report_sections


@dataclass(frozen=True)
class CostlyDecision:
    """An `action` where the `better` one would have won `cost` more often, from 0 to 1.

    `index` is its place among the actions of that `deal` of the `log`, from 0, and `replay` is the
    command that shows it. `part` is `"calls"`, `"declarer play"` or `"defence"`.
    """

    log: str
    deal: int
    index: int
    part: str
    action: str
    better: str
    cost: float
    replay: str


@dataclass(frozen=True)
class GradedPlayer(rating.Player):
    """A line of the ranking, in which the average player has a strength of about 0.

    Attributes:
        grade, grade_se: How many more deals in 100 the player's decisions win than the faultless
            heuristic's would, and the standard error of that. `None` without a graded deal.
        calls, declarer_play, defence: The parts that add up to `grade`.
        graded: The number of graded deals. One with hints or undos counts in part.
        costliest: Up to three decisions, the worst first.
    """

    grade: float | None
    grade_se: float | None
    calls: float | None
    declarer_play: float | None
    defence: float | None
    graded: float
    costliest: tuple[CostlyDecision, ...]


@dataclass(frozen=True)
class Grades:
    """The result of `simulations.grade`. Look a `GradedPlayer` up by name, in any case or spacing.

    Attributes:
        players: Best first.
        deals, graded: How many deals the logs hold, and how many of them were graded.
        ungraded: How many were not, by reason. Their results count all the same.
        notes: What went less than smoothly, in words.

    >>> import simulations
    >>> _ = simulations.simulate(["heuristic", "random"] * 2, deals=20, seed=1, out="g.jsonl")
    >>> grades = simulations.grade("g.jsonl")
    >>> grades.graded, grades["heuristic#1"].grade
    (20, 0.0)
    >>> grades.difference("heuristic#1", "random#1").low > 0
    True
    """

    players: tuple[GradedPlayer, ...]
    deals: int
    graded: int
    ungraded: dict[str, int]
    notes: tuple[str, ...]
    _fit: rating.Fit = field(repr=False, compare=False)
    _games: rating.Hypergraph = field(repr=False, compare=False)

    def __iter__(self) -> Iterator[GradedPlayer]:
        return iter(self.players)

    def __getitem__(self, name: str) -> GradedPlayer:
        return self.players[self._fit.players.index(self._fit[name])]

    def difference(self, first: str, second: str) -> rating.Difference:
        """How much stronger `first` is than `second`. Raises `RatingError` for an unknown name."""
        return self._fit.difference(first, second)

    def html_report(self, *, title: str = "Grades") -> str:
        """The page of `rating.html_report`, with the grades and the costliest decisions."""
        sections = report_sections(self)
        return rating.html_report(self._games, self._fit, title=title, sections=sections)
