"""Play a tournament, and rank its bots."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from simulations.tournament.plan import OnFault, Plan
from simulations.tournament.reports import FaultCount, FaultCounter, report
from simulations.tournament.runner import run
from simulations.tournament.strengths import Strength, Strengths
from simulations.tournament.tally import Tally
from whist.bots.loading.spec import parse_specs
from whist.game.contracts import ContractKind
from whist.game.rules import NAMUR, Rules
from whist.log.schema import Seating
from whist.match.summaries import KINDS
from whist.match.supervised import TIME_LIMIT

_FEW_GAMES = 100


class ContractCount(NamedTuple):
    called: int
    made: int


@dataclass(frozen=True)
class Standing:
    """`strength` is by plain HBT, from `low` to `high` at 95%, and `None` without a game.

    `points` are for one deal. `contracts` gives, for each kind, how many were `called` and `made`.
    """

    name: str
    strength: float | None
    low: float | None
    high: float | None
    deals: int
    games: int
    wins: int
    points: float
    contracts: dict[ContractKind, ContractCount]


@dataclass(frozen=True)
class Standings:
    """What `simulate` returns.

    Attributes:
        players: From best to worst. Each has its `name`, its `strength` by plain HBT within `low`
            and `high` at 95%, its `deals`, `games` and `wins`, its `points` a deal, and for each
            kind of contract in `contracts` how many it `called` and `made`.
        deals: How many were played, those with a fault included.
        deals_without_game: How many had no winners or no losers.
        faults: For each `player` and `kind` of fault, the `deals` that it cut short and whether
            the bot `lost` them, with the `detail` and `traceback` of the `first_deal`.
        notes: Sentences on how far the order can be trusted.

    >>> import simulations
    >>> standings = simulations.simulate(["heuristic"] * 3 + ["random"], deals=200, seed=1)
    >>> standings.players[-1].name, standings.deals, standings.faults
    ('random', 200, ())
    """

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
    time_limits: Mapping[str, float] | None = None,
    on_fault: OnFault = "lose",
    folder: str | Path = ".",
    out: str | Path | None = None,
    resume: bool = False,
    overwrite: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    in_process: bool = False,
    progress: Callable[[int], object] | None = None,
) -> Standings:
    """Seat bots at changing tables, and rank them.

    Args:
        bots: From 4 to 2,000 specs, such as `"ana=heuristic:noise=0.3"` or `"mine.py"`.
        deals: How many to play in all, counting those of a log that is resumed.
        seed: The same seed gives the same deals, wherever they are played.
        duplicate: Play each board four times, rotating the players.
        rules: The house rules.
        time_limit: The seconds that a bot of your own may take over one decision.
        time_limits: Other limits for some bots, by name.
        on_fault: When a bot raises, plays illegally, hangs or crashes: it is to `"lose"` the deal,
            or the run is to `"skip"` that deal, or to `"stop"` there.
        folder: Where the paths of bots' files start from.
        out: The match log to write, compressed if its name ends in `.gz`.
        resume: Continue the log where it stops.
        overwrite: Replace the log if it exists.
        jobs: How many local processes play.
        scheduler: The address of a Dask cluster to play on instead.
        in_process: Run your bots in this process, so that `breakpoint()` works. Nothing is timed.
        progress: Called now and then with the number of deals done.

    Returns:
        The standings. Read their `faults` first.

    Raises:
        WhistError: For a bad argument, a bot that cannot be made, or a fault that stops the run.
        LogError: If the log exists and cannot be continued, or cannot be written.

    >>> import simulations
    >>> bots = [f"heuristic:noise={noise}" for noise in (0.6, 0, 0.3, 1)]
    >>> [bot.name for bot in simulations.simulate(bots, deals=2000, seed=1).players][:2]
    ['heuristic:noise=0', 'heuristic:noise=0.3']
    """
    seating: Seating = "duplicate" if duplicate else "balanced"
    specs = parse_specs(bots, Path(folder))
    plan = Plan(specs, seed, seating, rules, time_limit, dict(time_limits or {}), on_fault)
    tally, strengths, faults = Tally(len(specs)), Strengths(list(plan.places)), FaultCounter()
    for part in run(
        plan,
        deals,
        partial(report, plan.places),
        out=out,
        resume=resume,
        overwrite=overwrite,
        jobs=jobs,
        scheduler=scheduler,
        in_process=in_process,
        progress=progress,
    ):
        tally.add(part.summaries)
        strengths.add(part.summaries)
        faults.add(part.faults)

    rated, notes = strengths.finish()
    players = tuple(
        _standing(name, rated.get(name), tally, plan.places[name])
        for name in dict.fromkeys([*rated, *plan.places])
    )
    if any(0 < player.games < _FEW_GAMES for player in players):
        notes = (f"With under {_FEW_GAMES} games for a bot, the order means little.", *notes)
    return Standings(players, tally.deals, tally.without_game, faults.most_common(), notes)


def _standing(name: str, strength: Strength | None, tally: Tally, place: int) -> Standing:
    value, low, high = strength or (None, None, None)
    counts = map(ContractCount, tally.called[place].tolist(), tally.made[place].tolist())
    return Standing(
        name,
        value,
        low,
        high,
        deals=int(tally.played[place]),
        games=int(tally.games[place]),
        wins=int(tally.wins[place]),
        points=float(tally.points[place] / max(tally.played[place], 1)),
        contracts={kind: count for kind, count in zip(KINDS, counts, strict=True) if count.called},
    )
