"""What one bot gains on another over a fixed number of boards, and how sure that is."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import stdtrit

from whist.game.rules import NAMUR, Rules
from whist.match.forfeits import heaviest_loss

Floats = NDArray[np.float64]
Measure = Literal["wins", "points"]


@dataclass(frozen=True)
class Gain:
    """What the first bot gains on the second, on average over boards, with a 95% interval."""

    mean: float
    low: float
    high: float


@dataclass(frozen=True)
class Comparison:
    """`wins` is a share of deals, and `points` are for one deal."""

    boards: int
    wins: Gain
    points: Gain


class Scale(NamedTuple):
    """The sizes of one board's gain: a `swing` such as any duel sees, and the `most` possible."""

    swing: float
    most: float


def scales(rules: Rules) -> dict[Measure, Scale]:
    # Two good players part ways over a team contract: one makes it well, and the other fails.
    swing, most = 2 * rules.points.team[-1], 2 * heaviest_loss(rules.points)
    return {"wins": Scale(1, 1), "points": Scale(max(swing, 1), max(most, 1))}


def compare_gains(gains: ArrayLike, rules: Rules = NAMUR) -> Comparison:
    """From a row for each board, with its gain in wins and in points."""
    wins, points = np.asarray(gains, np.float64).T
    scale = scales(rules)
    return Comparison(len(wins), _gain(wins, scale["wins"]), _gain(points, scale["points"]))


def _gain(gains: Floats, scale: Scale) -> Gain:
    """A paired t interval, after adding one board won by a swing and one lost by it.

    A few boards, or boards that all went one way, show less spread than there is. The two added
    ones are Bonett and Price's remedy for paired proportions, and fade as real boards come in.
    """
    padded, mean = np.append(gains, [scale.swing, -scale.swing]), float(gains.mean())
    reach = stdtrit(len(padded) - 1, 0.975) * padded.std(ddof=1) / np.sqrt(len(padded))
    low, high = np.clip([padded.mean() - reach, padded.mean() + reach], -scale.most, scale.most)
    return Gain(mean, min(float(low), mean), max(float(high), mean))
