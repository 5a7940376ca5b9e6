"""Bots of known skill, and their deals as games."""

from collections.abc import Iterable, Iterator
from itertools import chain

import rating
from simulations.tournament.plan import Plan
from simulations.tournament.runner import run
from whist.log.schema import DealRecord

PLAYERS = 17


def noise_dial(players: int = PLAYERS) -> dict[str, float]:
    """Each bot's name and noise, from the best at 0 to the worst at 1."""
    return {f"bot{place + 1:02}": round(place / (players - 1), 4) for place in range(players)}


def true_skill(dial: dict[str, float]) -> dict[str, float]:
    """The dial turned round, so that more is better, as with strengths."""
    return {name: -noise for name, noise in dial.items()}


def specs(dial: dict[str, float]) -> list[str]:
    return [f"{name}=heuristic:noise={noise:g}" for name, noise in dial.items()]


def play_games(plan: Plan, deals: int, jobs: int = 1) -> Iterator[rating.Game]:
    """The games that `rating.read` would find in this tournament's log."""
    return chain.from_iterable(run(plan, deals, _games_of, jobs=jobs))


def _games_of(records: Iterable[DealRecord]) -> list[rating.Game]:
    return [
        rating.Game(
            (game.winners, game.losers),
            margin=game.margin,
            cluster=record.board,
            context=game.context,  # type: ignore[arg-type]
        )
        for record in records
        for game in record.results
    ]
