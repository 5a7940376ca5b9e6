"""What a worker reports of its deals, and the count of faults that is kept from that."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from whist.log.schema import DealRecord, Fault, FaultKind
from whist.match.bulk.deals import HeuristicDeals
from whist.match.summaries import Summaries, summarise


class Report(NamedTuple):
    summaries: Summaries
    faults: dict[int, Fault]  # By deal.


def report(places: Mapping[str, int], records: Iterable[DealRecord]) -> Report:
    if isinstance(records, HeuristicDeals):
        return Report(records.summaries, {})
    faults = {record.deal: record.fault for record in records if record.fault}
    return Report(summarise(records, places), faults)


@dataclass(frozen=True)
class FaultCount:
    """How many `deals` one kind of fault by one bot cut short, and whether it `lost` them.

    `detail` and `traceback` are those of the first.
    """

    player: str
    kind: FaultKind
    deals: int
    first_deal: int
    detail: str
    traceback: str | None
    lost: bool


class FaultCounter:
    def __init__(self) -> None:
        self._counts: dict[tuple[str, FaultKind], FaultCount] = {}

    def add(self, faults: Mapping[int, Fault]) -> None:
        for deal, fault in faults.items():
            key = fault.player, fault.kind
            first = FaultCount(*key, 0, deal, fault.detail, fault.traceback, fault.lost)
            so_far = self._counts.get(key, first)
            self._counts[key] = replace(so_far, deals=so_far.deals + 1)

    def most_common(self) -> tuple[FaultCount, ...]:
        return tuple(sorted(self._counts.values(), key=lambda count: -count.deals))
