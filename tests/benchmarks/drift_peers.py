"""TrueSkill Through Time and kickscore as forecasters.

Here they are one model: a Gaussian start and a random walk, on the probit scale. A fit takes them
a minute or more, so each goes on from its last state when a period's games are added.
"""

import math
from functools import cache

import kickscore
import numpy as np
import trueskillthroughtime as ttt
from scipy.special import ndtr

YEAR = 365.25
STEP = 1.5
TOLERANCE = 0.01
# With its default of 1, kickscore's sweeps swing ever wider on doubles.
DAMPING = 0.6


def rows_of(games):
    """Winners, losers and the time in years, oldest first."""
    rows = [(*map(list, game.sides), game.date.toordinal() / YEAR) for game in games]
    return sorted(rows, key=lambda row: row[2])


class ThroughTime:
    """Each of four players adds a quarter of the noise."""

    def __init__(self, spread, drift):
        self.settings = {"sigma": spread, "gamma": drift, "beta": 0.5}
        self.history = None

    def learn(self, rows, *, sweeps=2):
        sides, times = [row[:2] for row in rows], [row[2] for row in rows]
        if self.history is None:
            self.history = ttt.History(sides, times=times, **self.settings)
        else:
            self._append(sides, times)
        self.history.convergence(TOLERANCE, sweeps, verbose=False)
        self.latest = {name: curve[-1] for name, curve in self.history.learning_curves().items()}

    def _append(self, sides, times):
        history, settings = self.history, self.settings
        start = ttt.Gaussian(0, settings["sigma"])
        for name in {name for game in sides for side in game for name in side}:
            if name not in history.agents:
                player = ttt.Player(start, settings["beta"], settings["gamma"])
                history.agents[name] = ttt.Agent(player, ttt.Ninf, -math.inf)
            else:
                history.agents[name].message = self.latest[name][1]
        history.size = len(sides)
        history.trueskill(sides, [], times, [])

    def chance(self, winners, losers, time):
        lead, variance = 0.0, 1.0
        for sign, side in (1, winners), (-1, losers):
            for name in side:
                then, skill = self.latest.get(name, (time, ttt.Gaussian(0, self.settings["sigma"])))
                lead += sign * skill.mu
                variance += skill.sigma**2 + self.settings["gamma"] ** 2 * (time - then)
        return ndtr(lead / variance**0.5)

    def evidence(self, rows):
        """Of the forward pass alone, which foretells each day from those before it."""
        self.learn(rows, sweeps=0)
        return self.history.log_evidence()


class Kickscore:
    def __init__(self, spread, drift):
        self.spread, self.drift = spread, drift
        self.model = kickscore.BinaryModel()

    def learn(self, rows, *, sweeps=None):
        """Without a number of sweeps, four revisit the games of the last two years."""
        model = self.model
        for winners, losers, time in rows:
            for name in winners + losers:
                if name not in model.item:
                    walk = kickscore.kernel.Wiener(self.drift**2, time, self.spread**2)
                    model.add_item(name, walk)
            model.observe(winners, losers, time)
        if sweeps:
            return model.fit(lr=DAMPING, tol=TOLERANCE, max_iter=sweeps)
        recent, since = kickscore.BinaryModel(), model.last_t - 2
        recent.observations = [each for each in model.observations if each.t > since]
        for name, item in model.item.items():
            if item.fitter.ts_new or item.fitter.ts[-1] > since:
                recent.item[name] = item
        return recent.fit(lr=DAMPING, tol=TOLERANCE, max_iter=4)

    def chance(self, winners, losers, time):
        lead, variance = 0.0, 1.0
        for sign, side in (1, winners), (-1, losers):
            for name in side:
                mean, own = [0.0], [self.spread**2]
                if name in self.model.item:
                    mean, own = self.model.item[name].predict(np.array([time]))
                lead, variance = lead + sign * mean[0], variance + own[0]
        return ndtr(lead / variance**0.5)


def tuned(games, start=(0.3, 0.1)):
    """The spread and drift with the most evidence, by steps of half as much again."""
    rows = rows_of(games)

    def settings(steps):
        return tuple(each * STEP**step for each, step in zip(start, steps, strict=True))

    evidence = cache(lambda steps: ThroughTime(*settings(steps)).evidence(rows))
    best = (0, 0)
    for way in np.array([(1, 0), (-1, 0), (0, 1), (0, -1)]):
        while evidence(near := tuple(best + way)) > evidence(best):
            best = near
    return settings(best)


def forecast_losses(forecaster, past, periods):
    """The log-loss of each game of each period, foretold from all games before that period."""
    forecaster.learn(rows_of(past), sweeps=10)
    losses = []
    for period in periods:
        rows = rows_of(period)
        losses += [-math.log(forecaster.chance(*row)) for row in rows]
        if period is not periods[-1]:
            forecaster.learn(rows)
    return losses
