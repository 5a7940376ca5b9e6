"""Running totals of a tournament. Equal games are merged, so memory is bounded by the line-ups."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from math import comb

from rating.games.hypergraph import Game
from whist.game.contracts import ContractKind
from whist.log.schema import DealRecord, FaultKind

_CLUSTERS = 5_000


@dataclass(frozen=True)
class FaultCount:
    """How many deals one kind of fault by one bot cut short, and the first of them."""

    player: str
    kind: FaultKind
    deals: int
    first_deal: int
    detail: str


@dataclass
class Tally:
    deals: int = 0
    without_game: int = 0  # Void, or a Chasse that everyone or nobody won.
    # By line-up and cluster. As one text, a line-up travels and merges several times as fast.
    games: Counter[tuple[str, Hashable]] = field(default_factory=Counter)
    played: Counter[str] = field(default_factory=Counter)
    points: Counter[str] = field(default_factory=Counter)
    contracts: Counter[tuple[str, ContractKind, bool]] = field(default_factory=Counter)
    faults: Counter[tuple[str, FaultKind]] = field(default_factory=Counter)
    first_faults: dict[tuple[str, FaultKind], tuple[int, str]] = field(default_factory=dict)

    def add(self, other: Tally) -> None:
        self.deals += other.deals
        self.without_game += other.without_game
        for counter in ("games", "played", "points", "contracts", "faults"):
            getattr(self, counter).update(getattr(other, counter))
        self.first_faults = other.first_faults | self.first_faults

    def merged_games(self) -> Iterator[Game]:
        for (line_up, cluster), times in self.games.items():
            sides = tuple(tuple(side.split("\t")) for side in line_up.split("\n"))
            yield Game(sides, weight=times, cluster=cluster)

    def fault_counts(self) -> tuple[FaultCount, ...]:
        return tuple(
            FaultCount(player, kind, deals, *self.first_faults[player, kind])
            for (player, kind), deals in self.faults.most_common()
        )


def tally(records: Iterable[DealRecord], duplicate_players: int = 0) -> Tally:
    """For duplicate deals, give the number of players: the games of a board then stay together."""
    total = Tally()
    seats: list[str] = []
    games, contracts, points = [], [], defaultdict[str, int](int)
    for record in records:
        total.deals += 1
        if fault := record.fault:
            total.faults[fault.player, fault.kind] += 1
            total.first_faults.setdefault((fault.player, fault.kind), (record.deal, fault.detail))
            continue
        total.without_game += not record.results
        seats += record.seats
        for name, amount in zip(record.seats, record.points, strict=True):
            points[name] += amount
        cluster = _cluster(record, duplicate_players)
        for game in record.results:
            line_up = "\t".join(sorted(game.winners)) + "\n" + "\t".join(sorted(game.losers))
            games.append((line_up, cluster))
            if contract := game.context.get("contract"):
                kind, made = contract[0], contract[1] > 0
                for name in game.winners if made else game.losers:
                    contracts.append((name, kind, made))
    total.played, total.points = Counter(seats), Counter(points)
    total.games, total.contracts = Counter(games), Counter(contracts)
    return total


def _cluster(record: DealRecord, duplicate_players: int) -> Hashable:
    """The board, as in `rating.read`. To bound their number, later duplicates pool by table."""
    if record.board <= _CLUSTERS:
        return record.board
    if not duplicate_players:
        return None
    return frozenset(record.seats), record.board % (_CLUSTERS // comb(duplicate_players, 4) + 1)
