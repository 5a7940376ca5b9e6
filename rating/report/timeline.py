"""Ratings over time: the games up to each of several days, rated afresh."""

import datetime
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from rating.errors import RatingError
from rating.fitting.answers import Player
from rating.fitting.fit import fit_with
from rating.fitting.fitted import Fit
from rating.games.hypergraph import Hypergraph
from rating.report.comparison import options_like

_MOST_DAYS = 12


@dataclass(frozen=True)
class Point:
    """A strength and its interval less the average, at a `time` from 0 (first day) to 100."""

    time: float
    strength: float
    low: float
    high: float


@dataclass(frozen=True)
class Timeline:
    first: datetime.date
    last: datetime.date
    undated: float
    points: dict[str, list[Point]]

    def points_of(self, players: Iterable[Player]) -> list[Point]:
        return [point for player in players for point in self.points[player.name]]


def timeline(games: Hypergraph, fit: Fit) -> Timeline | None:
    """`None` unless the games fall on two days or more."""
    if games.dates is None:
        return None
    undated = np.isnat(games.dates)
    days = np.unique(games.dates[~undated])
    if len(days) < 2:
        return None
    # From the end, so that the last day is always in, and the first only if days are few.
    days = days[np.unique(np.linspace(len(days) - 1, 0, _MOST_DAYS, endpoint=False).astype(int))]
    points = defaultdict(list)
    for day in days:
        so_far = games.select(games.dates <= day)
        time = 100 * float((day - days[0]) / (days[-1] - days[0]))
        try:
            then = fit_with(so_far, options_like(fit, so_far))
        except RatingError:  # The first games may rank nobody, as when every margin is 0.
            continue
        for players in _main_groups(then, fit):
            mean = fmean(player.strength for player in players)
            for p in players:
                points[p.name].append(Point(time, p.strength - mean, p.low - mean, p.high - mean))
    return Timeline(days[0].item(), days[-1].item(), games.weights[undated].sum(), dict(points))


def _main_groups(then: Fit, now: Fit) -> list[list[Player]]:
    """Of each present group, its largest part then. The other parts could not yet be compared."""
    main: dict[int, list[Player]] = {}
    for player in then:  # Larger groups come first.
        part = main.setdefault(now[player.name].group, [])
        if not part or part[0].group == player.group:
            part.append(player)
    return list(main.values())
