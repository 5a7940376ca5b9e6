"""A season of real Whist deals, in which one bot makes fewer mistakes each week."""

import datetime
from dataclasses import replace

import numpy as np

import rating
import simulations

OTHERS = [f"bot{number}=heuristic:noise=0.3" for number in range(1, 6)]
FIRST_DAY = datetime.date(2026, 1, 5)


def weeks_of_a_learner(first_noise, last_noise, deals_a_week, log, weeks=20):
    """Each week's games, with their date."""
    for week, noise in enumerate(np.linspace(first_noise, last_noise, weeks)):
        bots = [f"learner=heuristic:noise={noise:.3f}", *OTHERS]
        simulations.simulate(bots, deals=deals_a_week, seed=week, out=log, overwrite=True)
        day = FIRST_DAY + datetime.timedelta(weeks=week)
        yield [
            replace(game, date=day, cluster=None if game.cluster is None else (week, game.cluster))
            for game in rating.read(log)
        ]
