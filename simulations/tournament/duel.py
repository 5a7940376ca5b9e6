"""Is one bot better than another, and by how much?"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple, Unpack

import numpy as np
from scipy.special import stdtrit

from simulations.tournament.plan import TIME_LIMIT, Plan
from simulations.tournament.runner import Running, run
from simulations.tournament.tally import FaultCount, Tally, tally
from whist.bots.loading.spec import parse_spec, parse_specs
from whist.errors import WhistError
from whist.game.rules import NAMUR, Rules
from whist.log.schema import DealRecord
from whist.names import check_distinct


@dataclass(frozen=True)
class Gain:
    """What the first bot gains on the second, on average over boards, with a 95% interval."""

    mean: float
    low: float
    high: float


@dataclass(frozen=True)
class Comparison:
    """`wins` is a share of deals, and `points` are for one deal."""

    boards: int
    wins: Gain
    points: Gain


@dataclass(frozen=True)
class ContractGroup:
    """The boards on which the second bot was `declarer`, `defender` or `neither` in a contract."""

    contract: str
    role: str
    gains: Comparison


@dataclass(frozen=True)
class Duel:
    """A board on which either deal had a fault is left out, and so is a group of one board."""

    first: str
    second: str
    overall: Comparison
    by_contract: tuple[ContractGroup, ...]
    faults: tuple[FaultCount, ...]


class _Showing(NamedTuple):
    """How one of the two bots did in one deal."""

    wins: float
    points: int
    group: tuple[str, str]


def duel(
    first: str,
    second: str,
    *,
    boards: int,
    seed: int,
    field: str = "heuristic",
    rules: Rules = NAMUR,
    time_limit: float = TIME_LIMIT,
    **running: Unpack[Running],
) -> Duel:
    """Play each board twice: `first` and then `second` hold the same cards among three `field`s.

    The other options are those of `simulate`.
    """
    if boards < 2:
        raise WhistError("a duel needs 2 boards or more")
    rivals, other = parse_specs([first, second]), parse_spec(field)
    bots = (*rivals, *(replace(other, name=f"field#{number}") for number in (1, 2, 3)))
    check_distinct(bot.name for bot in bots)
    plan, total = Plan(bots, seed, "duel", rules, time_limit), Tally()
    showings: list[_Showing | None] = []
    for part, some in run(plan, 2 * boards, _digest, **running):
        total.add(part)
        showings += some

    groups = defaultdict(list)
    for one, two in zip(showings[::2], showings[1::2], strict=True):
        if one and two:
            groups[two.group].append((one.wins - two.wins, one.points - two.points))
    faults = total.fault_counts()
    if len(gains := list(chain(*groups.values()))) < 2:
        raise WhistError(
            f"faults left no boards to compare; {faults[0].player}: {faults[0].detail}"
        )
    by_size = sorted(groups.items(), key=lambda item: -len(item[1]))
    by_contract = tuple(
        ContractGroup(*group, compare_gains(some)) for group, some in by_size if len(some) > 1
    )
    return Duel(rivals[0].name, rivals[1].name, compare_gains(gains), by_contract, faults)


def _digest(records: Sequence[DealRecord]) -> tuple[Tally, list[_Showing | None]]:
    return tally(records), [None if record.fault else _showing(record) for record in records]


def _showing(record: DealRecord) -> _Showing:
    seat = (record.board - 1) % 4
    name, games = record.seats[seat], record.results
    wins = sum(name in game.winners for game in games) / len(games) if games else 0.0
    role = "declarer" if name in record.declarers else "defender" if record.declarers else "neither"
    return _Showing(wins, record.points[seat], (str(record.contract or "void"), role))


def compare_gains(gains: Sequence[tuple[float, int]]) -> Comparison:
    table = np.array(gains)
    boards, means = len(table), table.mean(axis=0)
    reaches = stdtrit(boards - 1, 0.975) * table.std(axis=0, ddof=1) / np.sqrt(boards)
    wins, points = (
        Gain(mean, mean - reach, mean + reach)
        for mean, reach in zip(means.tolist(), reaches.tolist(), strict=True)
    )
    return Comparison(boards, wins, points)
