"""Groups of players who are linked by games, and each group's level: its mean strength."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from rating.games.hypergraph import Floats, Integers
from rating.kernel.jit import compiled
from rating.models.comparisons import Comparisons, arrays


@dataclass(frozen=True, eq=False)
class Levels:
    """Player `i` is in group `groups[i]`.

    A group's `stiffness` is the curvature along its level, as a share of its players' own. It is 0
    when sides are always even: the level is then free, and held at 0, unless the group has one of
    the `anchors`: players whose strengths are known beforehand.
    """

    groups: Integers
    stiffness: Floats
    anchors: Integers = field(default_factory=lambda: np.empty(0, int))

    @classmethod
    def of(cls, rows: Comparisons, *, all_free: bool) -> Levels:
        starts, columns, values = arrays(rows.stored)
        groups = np.unique(_link(starts, columns, rows.players), return_inverse=True)[1]
        uneven, total = np.zeros((2, groups.max() + 1))
        if not all_free:
            _weigh_levels(starts, columns, values, rows.weights, groups, uneven, total)
        return cls(groups, np.divide(uneven, total, out=uneven, where=total > 0))

    def anchored_by(self, players: Integers) -> Levels:
        return replace(self, anchors=players)

    def setting_apart(self, players: np.ndarray) -> Levels:
        """With each player of the mask in a group of their own."""
        apart = np.where(players, len(self.stiffness) + np.cumsum(players) - 1, self.groups)
        return Levels(apart, np.append(self.stiffness, np.zeros(players.sum())))

    @cached_property
    def shares(self) -> Floats:
        """Each player's share in a level that is held at 0, and 0 in any other."""
        is_held = self.stiffness == 0
        is_held[self.groups[self.anchors]] = False
        return np.asarray(is_held[self.groups] / np.bincount(self.groups)[self.groups])

    def totals(self, theta: Floats) -> Floats:
        """For each player, the sum over their group."""
        strengths = theta[: len(self.groups)]
        if len(self.stiffness) == 1:  # Ten times quicker, and the usual case.
            return np.full(len(strengths), strengths.sum())
        return np.asarray(np.bincount(self.groups, strengths)[self.groups], float)

    def centred(self, theta: Floats) -> Floats:
        centred = theta.copy()
        centred[: len(self.groups)] -= self.shares * self.totals(theta)
        return centred

    def projector(self, size: int) -> Floats:
        """The matrix that takes `theta` to what `centred` subtracts."""
        matrix, players = np.zeros((size, size)), len(self.groups)
        matrix[:players, :players] = (self.groups[:, None] == self.groups) * self.shares
        return matrix

    def rough_solve(self, diagonal: Floats, precisions: Floats, gradient: Floats) -> Floats:
        """Nearly (information + prior)⁻¹ gradient, from the information's diagonal.

        A level bends far less than the diagonal suggests, so it gets a step of its own.
        """
        players = len(self.groups)
        gradient = self.centred(gradient)
        step = gradient / np.maximum(diagonal + precisions, 1e-300)
        bend = self.stiffness[self.groups] * self.totals(diagonal) + self.totals(precisions)
        step[:players] += self.totals(gradient) / np.where(self.shares, np.inf, bend)
        return self.centred(step)


@compiled
def _link(starts: Integers, columns: Integers, players: int) -> Integers:
    """Union-find: for each player, the first player of their group."""
    leaders = np.arange(players)
    groups = players
    for row in range(len(starts) - 1):
        leader = -1
        for entry in range(starts[row], starts[row + 1]):
            other = int(columns[entry])
            if other >= players:
                continue
            while leaders[other] != other:
                leaders[other] = leaders[leaders[other]]
                other = leaders[other]
            if leader < 0:
                leader = other
            elif leader != other:
                leaders[max(leader, other)] = min(leader, other)
                leader = min(leader, other)
                groups -= 1
        if groups == 1:
            break
    for player in range(players):
        leaders[player] = leaders[leaders[player]]
    return leaders


@compiled
def _weigh_levels(
    starts: Integers,
    columns: Integers,
    values: Floats,
    weights: Floats,
    groups: Integers,
    uneven: Floats,
    total: Floats,
) -> None:
    for row in range(len(weights)):
        group, surplus, size = 0, 0.0, 0
        for entry in range(starts[row], starts[row + 1]):
            if columns[entry] < len(groups):
                group = groups[columns[entry]]
                surplus += values[entry]
                size += 1
        uneven[group] += weights[row] * surplus**2
        total[group] += weights[row] * size
