"""Simulated leagues with dates, whose true strengths are known on every day."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

import rating
from rating.games.hypergraph import Hypergraph

FIRST_DAY = np.datetime64("2020-01-06")


@dataclass(frozen=True)
class League:
    games: Hypergraph
    days: np.ndarray
    strengths: np.ndarray  # A row a day, and a column for each number in a player's name.
    founders: int  # Those with lower numbers played from the start.


def league(
    players=12,
    days=40,
    a_day=15,
    *,
    wait=7,
    spread=0.5,
    drift=0.0,
    shapes=((2, 2),),
    late=0.0,
    gap=0.0,
    half_learnt=30,
    half_life=np.inf,
    seed=0,
):
    """Games every `wait` days. A share `late` of the players join on a random later day, `gap`
    below where they will end, and make up half of what is left every `half_learnt` games. Half of
    a strength wears off in `half_life` years.
    """
    random = np.random.default_rng(seed)
    steps = random.normal(0, drift * (wait / 365.25) ** 0.5, (days, players))
    steps[0] = random.normal(0, spread, players)
    left = 0.5 ** (wait / 365.25 / half_life)
    strengths = np.array(list(accumulate(steps, lambda before, step: left * before + step)))
    is_late = np.arange(players) >= players * (1 - late)
    joined, played = is_late * random.integers(days // 5, days, size=players), np.zeros(players)
    parts = []
    for day in range(days):
        strengths[day] -= is_late * gap * 0.5 ** (played / half_learnt)
        (present,) = np.nonzero(joined <= day)
        for shape, count in zip(shapes, _shares(random, a_day, len(shapes)), strict=True):
            if count:
                parts.append(_games(random, present, strengths[day], shape, count, day))
                played += np.bincount(parts[-1][0], minlength=players)
    members, sizes, sides, on = map(np.concatenate, zip(*parts, strict=True))
    starts = (np.append(0, each.cumsum()).astype(np.int32) for each in (sizes, sides))
    dates = FIRST_DAY + wait * np.arange(days)
    names = tuple(f"p{player}" for player in range(players))
    weights, tied = np.ones(len(on)), np.zeros(len(on), bool)
    games = Hypergraph(names, members.astype(np.int32), *starts, weights, tied, dates[on])
    return League(games.select(slice(None)), dates, strengths, int((~is_late).sum()))


def _shares(random, total, kinds):
    return random.multinomial(total, np.full(kinds, 1 / kinds))


def _games(random, present, strengths, shape, count, day):
    """The members, the sizes of the sides, the number of sides, and the day of each game."""
    seats = present[_different(random, len(present), count, sum(shape))]
    side_of_seat = np.repeat(np.arange(len(shape)), shape)
    form = random.gumbel(size=(count, len(shape)))
    form += np.add.reduceat(strengths[seats], np.cumsum([0, *shape[:-1]]), axis=1)
    members = np.take_along_axis(seats, np.argsort(-form[:, side_of_seat], kind="stable"), axis=1)
    sizes = np.array(shape)[np.argsort(-form)]
    return members.ravel(), sizes.ravel(), np.full(count, len(shape)), np.full(count, day)


def _different(random, choices, rows, columns):
    picks = random.integers(choices, size=(rows, columns))
    while (clash := (np.diff(np.sort(picks)) == 0).any(axis=1)).any():
        picks[clash] = random.integers(choices, size=(clash.sum(), columns))
    return picks


def band_coverage(simulated, fit):
    """The share of points whose band holds the truth, measured from the field if the fit is.

    The field is taken to be those who played from the start, whose number is the same every day.
    """
    names, days = simulated.games.players, simulated.days
    histories = [fit.history_of(name) for name in names]
    truth = simulated.strengths[:, [int(name[1:]) for name in names]].T
    if abs(sum(fit.strengths.values())) < 1e-6:
        founders = np.array([int(name[1:]) < simulated.founders for name in names])
        level = np.mean([history.strengths[-1] for history in histories], where=founders)
        truth = truth - truth[founders].mean(axis=0) + level
    held = []
    for true, history in zip(truth, histories, strict=True):
        true = true[days.searchsorted(np.array(history.dates, "datetime64[D]"))]
        held += list((history.lows <= true) & (true <= history.highs))
    return np.mean(held)


def forecast_loss(games, cuts, **options):
    """The log-loss when the games between each two cuts are foretold from all before them."""
    scores = [
        rating.fit(games.select(games.dates < start), **options).score(
            games.select((start <= games.dates) & (games.dates < end))
        )
        for start, end in pairwise(cuts)
    ]
    return np.average([s.log_loss for s in scores], weights=[s.games for s in scores])


def season_of_a_learner(rise, games_a_day, players=5, seed=0):
    """All are equal, but for p0, who goes from `rise` below to level with the rest."""
    random, games = np.random.default_rng(seed), []
    for day, lag in enumerate(np.linspace(rise, 0, 20)):
        for _ in range(games_a_day):
            seats = random.permutation(players)[:4]
            lead = -lag * (int(0 in seats[:2]) - int(0 in seats[2:]))
            sides = tuple(tuple(f"p{seat}" for seat in side) for side in (seats[:2], seats[2:]))
            order = 1 if lead + random.logistic() > 0 else -1
            games.append(rating.Game(sides[::order], date=(FIRST_DAY + 7 * day).item()))
    return games
