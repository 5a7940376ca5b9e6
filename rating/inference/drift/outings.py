"""The days on which each player played. A strength is fitted for each of these outings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rating.games.hypergraph import Floats, Hypergraph, Integers, Mask

YEAR = 365.25
# The records open with everyone a stranger. Once those seen have had this many outings on average,
# nearly all the regulars have shown up, and whoever comes later is a newcomer.
_OUTINGS_TO_KNOW_THE_FIELD = 4
# Room for any day from the year 1 to the year 9999, either way from 1970.
_KEYS_A_PLAYER = 2**24


@dataclass(frozen=True, eq=False)
class Outings:
    """Outing `o` is player `players[o]` on `days[o]`, with `played[o]` games by weight.

    Player `p` has the outings `starts[p]:starts[p + 1]`, oldest first. Days count from 1970.
    """

    players: Integers
    days: Integers
    played: Floats
    starts: Integers

    @classmethod
    def of(cls, games: Hypergraph) -> tuple[Outings, Hypergraph]:
        """Also the same games, with each player replaced by their outing."""
        seats = np.diff(games.side_starts[games.game_starts])
        keys = _keys(games.members, np.repeat(days_of(games), seats))
        keys, members = np.unique(keys, return_inverse=True)
        players, days = np.divmod(keys, _KEYS_A_PLAYER)
        played = np.bincount(members, np.repeat(games.weights, seats)).astype(float)
        starts = players.searchsorted(np.arange(len(games.players) + 1))
        outings = cls(players, days - _KEYS_A_PLAYER // 2, played, starts)
        return outings, replace(games, players=("",) * len(keys), members=members.astype(np.int32))

    def __len__(self) -> int:
        return len(self.days)

    @property
    def firsts(self) -> Integers:
        return self.starts[:-1]

    @cached_property
    def lasts(self) -> Integers:
        return self.starts[1:] - 1

    @cached_property
    def today(self) -> int:
        return int(self.days.max())

    @cached_property
    def span(self) -> float:
        """The years from the first game to the last."""
        return float(np.ptp(self.days)) / YEAR

    @cached_property
    def waits(self) -> Floats:
        """The years since the player's outing before, and 0 for a first one."""
        waits = np.diff(self.days, prepend=0) / YEAR
        waits[self.firsts] = 0
        return waits

    @cached_property
    def experience(self) -> Floats:
        """The player's games on earlier days. The order within a day is not trusted."""
        before = np.cumsum(self.played) - self.played
        return np.asarray(before - before[self.firsts][self.players]).clip(min=0)

    def newcomers(self) -> Mask:
        """For each player, whether they joined a field that was already there."""
        days = self.days - self.days.min()
        outings = np.bincount(days).cumsum()
        seen = np.bincount(days[self.firsts], minlength=len(outings)).cumsum()
        # Time is counted in outings: those that the opening takes, and those before each debut.
        opening = outings[outings >= _OUTINGS_TO_KNOW_THE_FIELD * seen].min(initial=len(self))
        debuts = np.append(0, outings)[days[self.firsts]]
        _, earlier, *later = np.histogram(debuts, 4, (0, len(self)))[0]
        if opening > len(self) / 4 and sum(later) > earlier:
            # Strangers keep coming at over half the pace, so the field will never be known.
            opening = len(self) / 10
        return np.asarray(debuts >= opening)

    def latest(self, players: Integers, days: Integers) -> Integers:
        """Each of these players' last outing up to each day, or else their first."""
        found = self._own_keys.searchsorted(_keys(players, days), "right") - 1
        return np.maximum(found, self.firsts[players])

    @cached_property
    def _own_keys(self) -> Integers:
        return _keys(self.players, self.days)


def days_of(games: Hypergraph) -> Integers:
    assert games.dates is not None
    return games.dates.astype("datetime64[D]").astype(np.int64)


def _keys(players: Integers, days: Integers) -> Integers:
    """Numbers that sort by player, then by day."""
    return players.astype(np.int64) * _KEYS_A_PLAYER + days + _KEYS_A_PLAYER // 2
