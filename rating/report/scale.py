"""The axis that a group's plots share."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from rating.fitting.answers import Player
from rating.report.timeline import Point


@dataclass(frozen=True)
class Scale:
    low: float
    high: float

    @classmethod
    def around(cls, points: Sequence[Player | Point]) -> "Scale":
        """Hold every strength, and every interval but those so wide as to flatten the rest."""
        weakest, strongest = min(p.strength for p in points), max(p.strength for p in points)
        widths = [p.high - p.low for p in points if math.isfinite(p.high - p.low)]
        reach = max(strongest - weakest, median(widths or [1.0]))
        low = max(min(p.low for p in points), weakest - reach)
        high = min(max(p.high for p in points), strongest + reach)
        air = (high - low) / 50 or 1
        return cls(low - air, high + air)

    def __call__(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 100."""
        return round(100 * min(max((value - self.low) / (self.high - self.low), 0), 1), 1)

    @property
    def ticks(self) -> list[float]:
        """Two to five round numbers, few enough for a phone."""
        span = self.high - self.low
        power = 10 ** math.floor(math.log10(span / 4))
        step = next(power * times for times in (1, 2, 5, 10) if span / (power * times) < 5)
        first, last = math.ceil(self.low / step), math.floor(self.high / step)
        return [round(step * tick, 12) for tick in range(first, last + 1)]
