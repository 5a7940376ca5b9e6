"""Controls for the recovery claim. The tests run them small, and a benchmark runs them large."""

from dataclasses import replace
from random import Random

import numpy as np

import rating
from simulations.recovery.estimators import ESTIMATORS, correlations, coverage
from simulations.recovery.population import noise_dial, play_games, specs, true_skill
from simulations.tournament.plan import Plan
from whist.bots.loading.spec import parse_specs

SKILL = true_skill(noise_dial())


def games_among(bots, deals, seed, seating="balanced"):
    return list(play_games(Plan(parse_specs(bots), seed, seating), deals))


def coverage_among_equals(seating, deals, seeds):
    bots = specs(dict.fromkeys(SKILL, 0.5))
    fits = (rating.fit(games_among(bots, deals, seed, seating)) for seed in seeds)
    return np.mean([coverage(fit, dict.fromkeys(SKILL, 0.0)) for fit in fits])


def spearman_after_shuffling(deals, shuffles):
    """Each shuffle keeps the four players of every game, and draws lots for who won.

    The number of winners is shuffled between games too. Left in place it would still carry skill,
    as weak tables have more failed lone declarers, and so more winners.
    """
    games, random = games_among(specs(noise_dial()), deals, 1), Random(1)
    winners = [len(game.sides[0]) for game in games]

    def shuffled():
        for game, cut in zip(games, random.sample(winners, len(games)), strict=True):
            players = random.sample(game.sides[0] + game.sides[1], 4)
            yield replace(game, sides=(tuple(players[:cut]), tuple(players[cut:])))

    fits = (rating.fit(shuffled()) for _ in range(shuffles))
    return np.mean([correlations(fit.strengths, SKILL).spearman for fit in fits])


def overbidder_less_twin(deals, optimism=3):
    """The difference in strength under each estimator that allows for luck."""
    bots = ["twin=heuristic", f"overbidder=heuristic:optimism={optimism}", *["heuristic"] * 4]
    games = rating.Hypergraph.from_games(games_among(bots, deals, 1, "duplicate"))
    estimators = {"hbt+luck": {"context": ["luck"]}, **ESTIMATORS}
    return {
        name: rating.fit(games, **how).difference("overbidder", "twin")
        for name, how in estimators.items()
        if "luck" in name
    }
