"""How strong a policy has become, and the plot of that. Training itself never sees the result."""

from functools import cache
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from simulations.training.checkpoint import Run, Strength
from whist.bots.base import Bot
from whist.bots.endings import Payoffs, payoff
from whist.bots.heuristic.bot import HeuristicBot
from whist.bots.playing import play_deal
from whist.game.cards import SEATS, Seat
from whist.game.deal import Deal
from whist.game.rules import Rules

_SEED = 1848
_HEURISTIC = HeuristicBot()


def measure(bot: Bot, run: Run, deals_done: int, boards: int) -> Strength:
    gains = _payoffs(bot, boards, run.rules) - _yardstick(boards, run.rules)
    (points, wins), margins = gains.mean(axis=0), 1.96 * gains.std(axis=0) / boards**0.5
    return Strength(
        deals=deals_done,
        minutes=run.minutes,
        wins=100 * wins,
        wins_margin=100 * margins[1],
        points=points,
        points_margin=margins[0],
    )


def _payoffs(bot: Bot, boards: int, rules: Rules) -> Payoffs:
    payoffs = []
    for number in range(boards):
        deal = Deal.shuffled(_SEED, number=number, dealer=SEATS[number % 4], rules=rules)
        outcome = play_deal(deal, [bot, _HEURISTIC, _HEURISTIC, _HEURISTIC]).outcome
        assert outcome is not None
        payoffs.append(payoff(outcome, Seat.NORTH))
    return np.array(payoffs)


@cache
def _yardstick(boards: int, rules: Rules) -> Payoffs:
    return _payoffs(_HEURISTIC, boards, rules)


def plot(strengths: list[Strength], path: Path) -> None:
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    titles = {"wins": "Deals won (percentage points)", "points": "Points a deal"}
    for axes, (key, title) in zip(figure.subplots(1, 2), titles.items(), strict=True):
        minutes, gains, margins = (
            [getattr(strength, field) for strength in strengths]
            for field in ("minutes", key, f"{key}_margin")
        )
        axes.errorbar(minutes, gains, margins, marker="o", capsize=3)
        axes.axhline(0, color="grey", linewidth=1)
        axes.set(xlabel="minutes of training", title=title, xlim=0)
        axes.grid(alpha=0.3)
    figure.suptitle("Gain on the heuristic, which it never meets in training, with 95% intervals")
    figure.savefig(path, dpi=110)
