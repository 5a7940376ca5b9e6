"""A test that stays valid however often it looks: it bets on each board.

To weigh the claim that the mean gain is above m, start with a wealth of 1, and multiply it at each
board by 1 + bet × (gain − m). If the claim is false the game is at best fair, so by Ville's
inequality the wealth *ever* reaches 80 with a chance of 1 in 80 at most. That needs no normal
approximation: only that gains are bounded, and that each bet is fixed before its board.
Waudby-Smith and Ramdas describe the method in "Estimating means of bounded random variables by
betting".
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.optimize import brentq

from simulations.tournament.gains import Floats, Gain, Measure, Scale

NEEDED = 80.0  # One of two equal bots is named in 2.5% of runs at most: well within 5%.
# The wealth is shared between bets that suit a lead of so many gaps. Most goes on the smallest.
_LEADS = np.array([1, 2, 4, 8, 16])
_SHARES = np.array([8, 4, 2, 1, 1]) / 16
_MOST_RISKED = 0.9  # Of the wealth, on one board.
_LONGEST_LOG = 600.0  # Any more would overflow, and changes no verdict.

Verdict = Literal["better", "worse", "close", "undecided"]


@dataclass(frozen=True)
class Evidence:
    """Where a sequential test of the gain in `measure` stands after so many `boards`.

    `better` and `worse` are the evidence that the first bot is so, and `close` that the two are
    less than `gap` apart. Each starts at 1, and the first to reach `needed` is the `verdict`.
    """

    measure: Measure
    gap: float
    boards: int = 0
    verdict: Verdict = "undecided"
    better: float = 1.0
    worse: float = 1.0
    close: float = 1.0
    needed: float = NEEDED


class SequentialTest:
    def __init__(self, measure: Measure, gap: float, scale: Scale) -> None:
        self.evidence = Evidence(measure, gap)
        self._claims = [
            _Claim(side, floor, gap, scale) for floor in (0.0, -gap) for side in (1, -1)
        ]

    def add(self, gains: Floats) -> int:
        """Weigh boards in their order until there is a verdict. Returns how many that took."""
        if not len(gains):
            return 0
        better, worse, not_far_behind, not_far_ahead = (claim.add(gains) for claim in self._claims)
        paths = np.array([better, worse, np.minimum(not_far_behind, not_far_ahead)])
        is_sure = (paths >= NEEDED).any(axis=0)
        last = int(is_sure.argmax()) if is_sure.any() else len(gains) - 1
        verdicts: list[Verdict] = ["better", "worse", "close", "undecided"]
        verdict = verdicts[[*(paths[:, last] >= NEEDED), True].index(True)]
        before, (better, worse, close) = self.evidence, paths[:, last].tolist()
        boards = before.boards + last + 1
        self.evidence = Evidence(before.measure, before.gap, boards, verdict, better, worse, close)
        return last + 1


def anytime_gain(gains: Floats, gap: float, scale: Scale) -> Gain:
    """With the means that the test has not ruled out: an interval that allows for its stop."""

    def bound(side: int) -> float:
        def excess(floor: float) -> float:
            return float(np.log(_Claim(side, floor, gap, scale).add(gains)[-1] / NEEDED))

        lowest, highest = -scale.most * (1 - 1e-9), side * mean
        if excess(lowest) < 0:
            return -side * scale.most
        if excess(highest) >= 0:
            return mean
        return side * float(brentq(excess, lowest, highest, xtol=gap * 1e-6))

    mean = float(gains.mean())
    return Gain(mean, bound(1), bound(-1))


class _Claim:
    """That the mean of `side` × gain is above `floor`."""

    def __init__(self, side: int, floor: float, gap: float, scale: Scale) -> None:
        self._side, self._floor, self._gap = side, floor, gap
        self._largest_bet = _MOST_RISKED / max(scale.most + floor, 1e-12)
        self._boards, self._squares = 4, float(scale.swing**2)  # A first guess at the spread.
        self._log_wealths, self._peak = np.zeros(len(_LEADS)), 1.0

    def add(self, gains: Floats) -> Floats:
        """After each board, the most wealth that there has been."""
        squares = np.cumsum(np.append(self._squares, gains**2))
        spreads = squares[:-1] / (self._boards + np.arange(len(gains)))
        bets = np.minimum(np.outer(self._gap / spreads, _LEADS), self._largest_bet)
        returns = np.log1p(bets * (self._side * gains - self._floor)[:, None])
        log_wealths = np.cumsum(np.vstack([self._log_wealths, returns]), axis=0)[1:]
        wealth = (np.exp(log_wealths.clip(max=_LONGEST_LOG)) * _SHARES).sum(axis=1)
        peaks = np.maximum.accumulate(wealth.clip(min=self._peak))
        self._boards, self._squares = self._boards + len(gains), squares[-1]
        self._log_wealths, self._peak = log_wealths[-1], peaks[-1]
        return np.asarray(peaks)
