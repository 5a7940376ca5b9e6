"""Each player's history for the page: from the ranking's own fit if it drifts, or a new one."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from rating.errors import RatingError
from rating.fitting.answers import History, Player
from rating.fitting.fit import fit_with
from rating.fitting.fitted import Fit

# A plot is about 200 pixels wide.
_MOST_POINTS = 40


@dataclass(frozen=True)
class Point:
    """A strength and its band, at a `time` from 0 (first day) to 100."""

    time: float
    strength: float
    low: float
    high: float


@dataclass(frozen=True)
class Timeline:
    """`fit` is the drifting one, and `undated` counts the games that it had to leave out."""

    fit: Fit
    first: datetime.date
    last: datetime.date
    undated: float
    points: dict[str, list[Point]]

    def points_of(self, players: Iterable[Player]) -> list[Point]:
        return [point for player in players for point in self.points[player.name]]


def timeline(fit: Fit, names: Iterable[str]) -> Timeline | None:
    """For these players. `None` unless the games fall on two days or more."""
    games = fit._graph
    if games.dates is None:
        return None
    undated = np.isnat(games.dates)
    days = np.unique(games.dates[~undated]).tolist()
    if len(days) < 2:
        return None
    if not fit.drift:
        dated = games.select(~undated)
        try:
            fit = fit_with(dated, fit._options.drifting(dated))
        except RatingError:  # Such as a context that only the undated games have.
            return None
    first, last = days[0], days[-1]
    points = {
        name: _points(fit.history_of(name), first, last) for name in names if name in fit.strengths
    }
    return Timeline(fit, first, last, games.weights[undated].sum(), points)


def _points(history: History, first: datetime.date, last: datetime.date) -> list[Point]:
    """The last day of play is kept, since from there on the band only widens."""
    count = len(history.dates)
    kept = {
        *np.linspace(0, count - 1, _MOST_POINTS).round().astype(int).tolist(),
        max(count - 2, 0),
    }
    return [
        Point(
            100 * ((history.dates[at] - first) / (last - first)),
            history.strengths[at],
            history.lows[at],
            history.highs[at],
        )
        for at in sorted(kept)
    ]
