"""The frozen records that a fit hands out. Every interval is a 95% one."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Player:
    """A line of the ranking. `games` and `wins` count by weight, and a tie is half a win.

    Ranks count from 1 within `group`, the players linked to this one by games; 1 is the largest.
    The true rank is plausibly anywhere from `best_rank` to `worst_rank`.
    """

    name: str
    strength: float
    se: float
    low: float
    high: float
    games: float
    wins: float
    rank: int
    best_rank: int
    worst_rank: int
    group: int


@dataclass(frozen=True, slots=True)
class Effect:
    """What one unit of a context column, in one of its categories, is worth in strength."""

    column: str
    category: str
    estimate: float
    se: float
    low: float
    high: float
    games: float


@dataclass(frozen=True, slots=True)
class Difference:
    """The strength of `first` less that of `second`, and the `chance` that it is above 0.

    `low` and `high` undo the prior's pull on this one difference, so they hold it 95% of the time
    whatever its size. They are infinite for players who cannot be told apart.
    """

    first: str
    second: str
    estimate: float
    se: float
    low: float
    high: float
    chance: float


@dataclass(frozen=True, slots=True)
class Split:
    """Two sides, and the `chance` that the first wins."""

    first: tuple[str, ...]
    second: tuple[str, ...]
    chance: float


@dataclass(frozen=True, slots=True)
class Bin:
    """Games whose favourite had about the same chance: the mean chance, and how often they won."""

    predicted: float
    observed: float
    games: float


@dataclass(frozen=True, slots=True)
class Score:
    """How well results were foretold. A coin has a `log_loss` of 0.693, and lower is better.

    `se` is that of the log-loss. `accuracy` is how often the favourite won, and
    `calibration_error` the mean gap between predicted and observed over the bins of `calibration`.
    """

    log_loss: float
    se: float
    accuracy: float
    calibration_error: float
    calibration: tuple[Bin, ...]
    games: float
