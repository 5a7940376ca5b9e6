"""The frozen records that a fit hands out. Every interval is a 95% one."""

import datetime
from dataclasses import dataclass
from typing import Literal

from rating.games.wording import counted

Trend = Literal["improved", "declined"]


@dataclass(frozen=True, slots=True)
class Player:
    """A line of the ranking. `games` and `wins` count by weight, and a tie is half a win.

    Ranks count from 1 within `group`, the players linked to this one by games; 1 is the largest.
    The true rank is plausibly anywhere from `best_rank` to `worst_rank`.

    `low` and `high` are the ends of the strength's interval, and `se` its standard error.

    >>> import rating
    >>> fit = rating.fit(rating.synthetic_games(players=6, games=600)[0])
    >>> best = fit.players[0]
    >>> best.name, best.rank, best.low < best.strength < best.high
    ('p3', 1, True)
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
    """What one unit of a context column, in one of its categories, is worth in strength.

    `games` counts those in which it was not 0. `low` and `high` are the ends of its interval.

    >>> import rating
    >>> sides = ("Ana",), ("Bo",)
    >>> games = [rating.Game(sides[::way], weight=wins, context={"home": home})
    ...          for way in (1, -1) for home, wins in [(1, 30), (-1, 10)]]
    >>> [home] = rating.fit(games, context=["home"]).effects
    >>> home.column, round(home.estimate, 1)
    ('home', 1.1)
    """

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
    whatever its size. They are infinite for players who cannot be told apart. With `drift`, or if
    one of the two was `known`, the prior is kept as knowledge, and they are the posterior's.

    >>> import rating
    >>> fit = rating.fit(rating.synthetic_games(players=6, games=600)[0])
    >>> gap = fit.difference("p3", "p5")
    >>> gap.low < gap.estimate < gap.high, gap.chance > 0.99
    (True, True)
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
    """Two sides, and the `chance` that the first wins.

    >>> import rating
    >>> fit = rating.fit(rating.synthetic_games(players=6, games=600)[0])
    >>> split = fit.fairest_split(["p2", "p3", "p5", "p6"])
    >>> split.first, split.second
    (('p2', 'p6'), ('p3', 'p5'))
    """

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

    >>> import rating
    >>> games, _ = rating.synthetic_games(players=6, games=600)
    >>> score = rating.fit(games.select(slice(400))).score(games.select(slice(400, None)))
    >>> score.games, score.accuracy > 0.5
    (200.0, True)
    """

    log_loss: float
    se: float
    accuracy: float
    calibration_error: float
    calibration: tuple[Bin, ...]
    games: float


@dataclass(frozen=True, slots=True)
class History:
    """A player's strength on each day they played, with hindsight, and last of all today's.

    `lows` and `highs` make a band. `change` runs from their first day of play to their last.
    `trend` is `"improved"` or `"declined"` only if that is beyond chance, allowing for how many
    players there are, and otherwise `None`.

    >>> import datetime, rating
    >>> spring, autumn = datetime.date(2026, 3, 1), datetime.date(2026, 9, 1)
    >>> won, lost = (("Ana",), ("Bo",)), (("Bo",), ("Ana",))
    >>> results = [(won, 10, spring), (lost, 30, spring), (won, 30, autumn), (lost, 10, autumn)]
    >>> games = [rating.Game(sides, weight=count, date=day) for sides, count, day in results]
    >>> history = rating.fit(games, drift="auto").history_of("Ana")
    >>> history.dates == (spring, autumn), history.highs[0] < 0 < history.lows[1], history.trend
    (True, True, 'improved')
    """

    name: str
    dates: tuple[datetime.date, ...]
    strengths: tuple[float, ...]
    lows: tuple[float, ...]
    highs: tuple[float, ...]
    change: float
    trend: Trend | None


@dataclass(frozen=True, slots=True)
class Drift:
    """How strengths change over time. `str()` gives it in words.

    `per_year` is the standard deviation of a strength's change in a year, and `is_clear` whether
    the games are at least twenty times as likely with it as with none. If they show as clearly
    that a lead wears off, half of it does so in `fades_in` years. `today` is the last game's date.

    `newcomers` counts those who joined once the records were under way. On average they started
    `newcomer_gap` below the others who played then, and gained `newcomer_rise` in their first
    `rise_games` games. Those three are `None` without newcomers.

    >>> import datetime, rating
    >>> games = [rating.Game((("Ana",), ("Bo",)), date=datetime.date(2026, 3, 1))]
    >>> rating.fit(games, drift=0.3).drift.per_year
    0.3
    """

    per_year: float
    is_clear: bool
    fades_in: float | None
    today: datetime.date
    newcomers: int
    newcomer_gap: float | None
    newcomer_rise: float | None
    rise_games: int | None

    def __str__(self) -> str:
        pace = f"about {self.per_year:.2g} in a year"
        if self.is_clear:
            text = f"A strength typically moves by {pace}."
        else:
            text = f"The games do not clearly show that strengths drift. The fit allows for {pace}."
        if self.fades_in:
            years = counted(float(f"{self.fades_in:.2g}"), "year")
            text += f" Half of a lead or a lag wears off in about {years}."
        gap, rise = self.newcomer_gap, self.newcomer_rise
        if gap is None or rise is None or self.rise_games is None:
            return text
        side, verb = "below" if gap >= 0 else "above", "gained" if rise >= 0 else "lost"
        return (
            f"{text} {counted(self.newcomers, 'newcomer')} started on average {abs(gap):.2f} "
            f"{side} the field, and {verb} {abs(rise):.2f} in their first "
            f"{counted(self.rise_games, 'game')}."
        )
