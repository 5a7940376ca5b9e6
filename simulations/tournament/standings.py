"""Play a tournament, and rank its bots."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Unpack

import rating
from simulations.tournament.plan import TIME_LIMIT, Plan
from simulations.tournament.runner import Running, run
from simulations.tournament.tally import FaultCount, Tally, tally
from whist.bots.loading.spec import parse_specs
from whist.game.contracts import ContractKind
from whist.game.rules import NAMUR, Rules

_FEW_GAMES = 100


@dataclass(frozen=True)
class Standing:
    """`strength` is by plain HBT, from `low` to `high` at 95%, and `None` without a game.

    `points` are for one deal. `contracts` gives, for each kind, how many were `(called, made)`.
    """

    name: str
    strength: float | None
    low: float | None
    high: float | None
    deals: int
    games: int
    wins: int
    points: float
    contracts: dict[ContractKind, tuple[int, int]]


@dataclass(frozen=True)
class Standings:
    """`players` from best to worst. Deals with a fault are in `deals` and `faults` only."""

    players: tuple[Standing, ...]
    deals: int
    deals_without_game: int
    faults: tuple[FaultCount, ...]
    notes: tuple[str, ...]


def simulate(
    bots: Iterable[str],
    *,
    deals: int,
    seed: int,
    duplicate: bool = False,
    rules: Rules = NAMUR,
    time_limit: float = TIME_LIMIT,
    folder: str | Path = ".",
    **running: Unpack[Running],
) -> Standings:
    """Seat the bots that these specs describe at changing tables. Their files are in `folder`.

    `out` names the log, which is compressed if it ends in `.gz`; an existing one needs `resume` or
    `overwrite`. Deals are played by `jobs` local processes, or on the Dask cluster at `scheduler`.
    `progress` is called with the number of deals done so far.
    """
    specs = parse_specs(bots, Path(folder))
    plan = Plan(specs, seed, "duplicate" if duplicate else "balanced", rules, time_limit)
    total, digest = Tally(), partial(tally, duplicate_players=len(specs) if duplicate else 0)
    for part in run(plan, deals, digest, **running):
        total.add(part)
    return _rank(total, [spec.name for spec in specs])


def _rank(total: Tally, names: list[str]) -> Standings:
    rated, notes = {}, tuple[str, ...]()
    if total.games:
        fit = rating.fit(total.merged_games())
        rated = {player.name: player for player in fit.players}
        if len({player.group for player in fit.players}) > 1:
            notes = ("Some bots never met, even through others, and cannot be compared yet.",)
        if min(player.games for player in fit.players) < _FEW_GAMES:
            notes += (f"With under {_FEW_GAMES} games for a bot, the order means little.",)
        notes += tuple(fit.notes)

    def standing(name: str) -> Standing:
        player, counts = rated.get(name), total.contracts
        contracts = {
            kind: (called, counts[name, kind, True])
            for kind in ContractKind
            if (called := counts[name, kind, True] + counts[name, kind, False])
        }
        return Standing(
            name=name,
            strength=player.strength if player else None,
            low=player.low if player else None,
            high=player.high if player else None,
            deals=total.played[name],
            games=round(player.games) if player else 0,
            wins=round(player.wins) if player else 0,
            points=total.points[name] / max(total.played[name], 1),
            contracts=contracts,
        )

    players = tuple(map(standing, dict.fromkeys([*rated, *names])))
    return Standings(players, total.deals, total.without_game, total.fault_counts(), notes)
