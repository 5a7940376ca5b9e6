"""What a drifting fit says of the past: each player's history, and who has really changed."""

import datetime
import math
from functools import cached_property
from statistics import NormalDist

import numpy as np

from rating.fitting.answers import Drift, History, Trend
from rating.fitting.drifting import DriftingEstimates
from rating.games.hypergraph import Floats
from rating.inference.drift.learning import curve_parts
from rating.inference.drift.pace import is_drift_clear

# The chance of naming anyone at all who has not changed, however many players there are.
_FALSE_ALARMS = 0.05
# Up to this many in a group, one player's change visibly moves the others against the mean.
_SMALL_GROUP = 200


class Histories:
    def __init__(self, estimates: DriftingEstimates) -> None:
        self._estimates, self._problem = estimates, estimates.problem
        self._outings = outings = estimates.problem.outings
        theta = estimates.point.theta
        self._curve = theta[self._problem.curve]
        learnt = np.einsum(
            "ij,j", self._problem.parts(outings.players, outings.experience), self._curve
        )
        self._strengths = theta[: len(outings)] + learnt - estimates.shifts[outings.players]

    def of(self, player: int, name: str) -> History:
        """It ends with today's strength, as the ranking has it."""
        estimates, outings = self._estimates, self._outings
        own = np.arange(*outings.starts[player : player + 2])
        own = own[outings.days[own] < outings.today]
        days = np.append(outings.days[own], outings.today).astype("datetime64[D]")
        strengths = np.append(self._strengths[own], estimates.values[player])
        se = np.append(estimates.doubt.variances[own] ** 0.5, estimates.intervals.se[player])
        return History(
            name=name,
            dates=tuple(days.tolist()),
            strengths=tuple(strengths.tolist()),
            lows=tuple((strengths - estimates.reach * se).tolist()),
            highs=tuple((strengths + estimates.reach * se).tolist()),
            change=float(self.changes[player]),
            trend=self.trends.get(player),
        )

    @cached_property
    def changes(self) -> Floats:
        outings = self._outings
        return np.asarray(self._strengths[outings.lasts] - self._strengths[outings.firsts])

    @cached_property
    def trends(self) -> dict[int, Trend]:
        """The players whose change is beyond chance, the largest change first."""
        changes, outings = self.changes, self._outings
        can_change = outings.lasts > outings.firsts
        # Bonferroni's bound, on both sides.
        bar = -NormalDist().inv_cdf(_FALSE_ALARMS / 2 / max(can_change.sum(), 1))
        least = bar * np.sqrt(self._estimates.doubt.change_variances) + 1e-6
        (suspects,) = np.nonzero(can_change & (np.abs(changes) > least))
        return {
            player: "improved" if changes[player] > 0 else "declined"
            for player in suspects[np.argsort(-np.abs(changes[suspects]))].tolist()
            if np.sign(changes[player]) * (changes[player] - self._usual_change(player))
            > least[player]
        }

    def _usual_change(self, player: int) -> float:
        """The median change of the others in the group, over this player's time."""
        outings, groups = self._outings, self._estimates.groups
        if self._group_sizes[groups[player]] > _SMALL_GROUP:
            return 0.0
        others = np.setdiff1d(np.flatnonzero(groups == groups[player]), [player])
        before, after = (
            self._strengths[outings.latest(others, np.full(len(others), outings.days[end]))]
            for end in (outings.firsts[player], outings.lasts[player])
        )
        return float(np.median(after - before)) if len(others) else 0.0

    @cached_property
    def _group_sizes(self) -> np.ndarray:
        return np.bincount(self._estimates.groups)

    def summary(self) -> Drift:
        outings, (newcomers,) = self._outings, np.nonzero(self._problem.newcomers)
        gap = rise = games = None
        if len(newcomers):
            gap = self._newcomer_gap(outings.firsts[newcomers])
            usual = np.bincount(outings.players, outings.played)[newcomers].mean()
            games = max(round(float(f"{usual:.1g}")), 1)
            start, later = curve_parts(np.array([0.0, games])) @ self._curve
            rise = float(later - start)
        return Drift(
            per_year=self._problem.drift,
            is_clear=is_drift_clear(self._estimates.point),
            fades_in=math.log(2) / fading if (fading := self._problem.fading) else None,
            today=datetime.date(1970, 1, 1) + datetime.timedelta(outings.today),
            newcomers=len(newcomers),
            newcomer_gap=gap,
            newcomer_rise=rise,
            rise_games=games,
        )

    def _newcomer_gap(self, debuts: np.ndarray) -> float:
        """Against the others who played on the day of each debut, or else on the days around."""
        outings, weights = self._outings, self._outings.played.copy()
        weights[debuts] = 0
        days = outings.days - outings.days.min()
        played, totals = (np.bincount(days, weights * each) for each in (1, self._strengths))
        (busy,) = np.nonzero(played)
        field = np.interp(days[debuts], busy, totals[busy] / played[busy])
        return float(np.mean(field - self._strengths[debuts]))
