"""The fields of bots that ratings are tried on, and their deals as games."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from math import ceil
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import rating
from rating.errors import option
from simulations.grading.logs import games_of
from simulations.tournament.config import Config
from simulations.tournament.plan import Plan
from simulations.tournament.runner import run
from whist.bots.loading.spec import BotSpec, parse_specs
from whist.errors import WhistError
from whist.game.rules import NAMUR, Rules
from whist.validation import suggest

PLAYERS = 17
FEWEST_PLAYERS, MOST_PLAYERS = 5, 100
DIAL, OWN = "dial", "own"

_AMATEUR = "simulations.recovery.amateur:Amateur"
# Each bot's name, and its spec.
FIELDS = {
    "mixed": {
        "learned": "learned",
        "hasty": "learned:blur=4",
        "dreamy": "learned:blur=10",
        "sound": "heuristic",
        "timid": "heuristic:optimism=-1.5",
        "rash": "heuristic:optimism=2",
        "erratic": "heuristic:bid_noise=1",
        "sloppy": "heuristic:play_noise=0.2",
        "careless": "heuristic:play_noise=0.6",
        "amateur": f"{_AMATEUR}:nerve=1",
        "meek": f"{_AMATEUR}:nerve=-0.5",
        "brash": f"{_AMATEUR}:nerve=2.5",
        "grabby": f"{_AMATEUR}:nerve=1,leads=high",
        "hoarder": f"{_AMATEUR}:nerve=1,leads=low",
        "loner": f"{_AMATEUR}:nerve=1.5,trusts=false",
        "forgetful": f"{_AMATEUR}:nerve=0.5,ruffs=false,ducks=false",
    },
    "close": {
        "ana": "heuristic:play_noise=0.08,bid_noise=0.3,optimism=0.4",
        "bo": "heuristic:play_noise=0.1,bid_noise=0.6,optimism=-0.3",
        "cleo": "heuristic:play_noise=0.12,bid_noise=0.2,optimism=-0.8",
        "dirk": "heuristic:play_noise=0.14,bid_noise=0.4,optimism=1.2",
        "eva": "heuristic:play_noise=0.16,bid_noise=0.1",
        "finn": "heuristic:play_noise=0.18,bid_noise=0.8,optimism=0.5",
        "gus": "heuristic:play_noise=0.2,bid_noise=0.3,optimism=-0.5",
        "hana": "heuristic:play_noise=0.22,bid_noise=0.5,optimism=0.8",
        "ivo": "heuristic:play_noise=0.25,bid_noise=0.2,optimism=0.3",
        "jo": "heuristic:play_noise=0.28,bid_noise=0.7,optimism=-0.2",
        "kim": "heuristic:play_noise=0.3,bid_noise=0.4,optimism=-0.7",
        "lou": "heuristic:play_noise=0.34,bid_noise=0.3,optimism=0.6",
    },
}


class _OurSpec(BotSpec):
    """A bot of this package, which needs no watching."""

    @property
    def is_built_in(self) -> bool:
        return True


@dataclass(frozen=True)
class Population:
    """`skill` is the truth, where a dial sets it."""

    name: str
    bots: tuple[BotSpec, ...]
    skill: dict[str, float] | None = None
    rules: Rules = NAMUR


def population_of(choice: str | Path | Sequence[str], players: int = PLAYERS) -> Population:
    """From the name of a field, the file of a tournament, or the specs of some bots."""
    if choice == DIAL:
        if not FEWEST_PLAYERS <= players <= MOST_PLAYERS:
            raise WhistError(f"the dial needs {FEWEST_PLAYERS} to {MOST_PLAYERS} players")
        dial = noise_dial(players)
        return Population(DIAL, parse_specs(specs(dial)), true_skill(dial))
    if players != PLAYERS:
        raise WhistError(f"{option('players')} is for the dial: other fields have their own")
    if not isinstance(choice, str | Path):
        return Population(OWN, parse_specs(choice))
    if (path := Path(choice)).suffix.lower() == ".toml":
        config = Config.from_toml(path)
        return Population(OWN, parse_specs(config.bots, path.parent), rules=config.rules)
    if (name := str(choice)) not in FIELDS:
        remedy = suggest(name, [DIAL, *FIELDS])
        raise WhistError(f"there is no field {name!r}, and it is no .toml file; {remedy}")
    return Population(name, our_bots(FIELDS[name]))


def our_bots(field: dict[str, str]) -> tuple[BotSpec, ...]:
    bots = parse_specs(f"{name}={spec}" for name, spec in field.items())
    return tuple(_OurSpec(bot.name, bot.strategy, bot.options) for bot in bots)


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
    jobs = min(jobs, ceil(deals / plan.chunk_size))  # A process takes seconds to start.
    return chain.from_iterable(run(plan, deals, games_of, jobs=jobs))


def boards_of(games: Sequence[rating.Game]) -> NDArray[np.int64]:
    """Of games from `games_of`."""
    return np.array([game.cluster for game in games])[:, 1]
