"""A chunk: the deals that one worker plays, encodes and sums up in one go."""

import gzip
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Generic, Self, TypeVar

from simulations.tournament.plan import Plan
from simulations.tournament.referee import Verdict, not_loaded, play_deals
from whist.errors import WhistError
from whist.log.gzip_members import GZIP_MAGIC, member
from whist.log.schema import DealRecord, Fault
from whist.log.writer import encode
from whist.match.bulk.deals import HeuristicDeals
from whist.match.faults import fault_of
from whist.match.processes.pool import Workers, WorkerStoppedError

Digest = TypeVar("Digest")
_MOST_BLAMELESS_CRASHES = 2


@dataclass(frozen=True)
class Played(Generic[Digest]):
    """`data` is for the log. With a `fatal` fault, the last of these deals stops the run."""

    numbers: range
    data: bytes
    digest: Digest
    fatal: Fault | None = None

    def up_to(self, last: int) -> Self:
        """With no deal after this one for the log. The digest stays whole."""
        if last == self.numbers[-1]:
            return self
        numbers, is_packed = range(self.numbers.start, last + 1), self.data.startswith(GZIP_MAGIC)
        lines = (gzip.decompress(self.data) if is_packed else self.data).splitlines(keepends=True)
        text = b"".join(lines[: len(numbers)])
        return replace(self, numbers=numbers, data=member(text) if is_packed else text, fatal=None)


@dataclass(frozen=True)
class Chunk(Generic[Digest]):
    """`digest` keeps what the caller needs of the records, so that only this has to travel."""

    plan: Plan
    numbers: range
    digest: Callable[[Iterable[DealRecord]], Digest]
    is_logged: bool
    compress: bool

    def play(self, verdicts: Mapping[int, Verdict] | None = None) -> Played[Digest]:
        records = play_deals(self.plan, self.numbers, verdicts or {})
        numbers, fatal, data = self.numbers, None, b""
        if self.is_logged:
            data = records.lines if isinstance(records, HeuristicDeals) else encode(records)
        if self.plan.is_watched and self.plan.on_fault == "stop":
            *_, last = records
            numbers, fatal = range(numbers.start, last.deal + 1), last.fault
        return Played(numbers, member(data) if self.compress else data, self.digest(records), fatal)

    def play_in(self, workers: Workers) -> Played[Digest]:
        """Play in a worker, and again in a new one each time that a bot stops it."""
        verdicts: dict[int, Verdict] = {}
        crashed_deals, blameless_crashes = set[int](), 0
        while True:
            try:
                return workers.call(self.play, verdicts)
            except WorkerStoppedError as stop:
                # One crash may be the machine's doing, so only a second gets a bot the blame.
                step = stop.step
                if step is None:
                    if (blameless_crashes := blameless_crashes + 1) > _MOST_BLAMELESS_CRASHES:
                        raise self._keeps_dying(stop) from None
                elif not stop.timed_out and step.deal not in crashed_deals:
                    crashed_deals.add(step.deal)
                elif step.deal:
                    fault = fault_of(stop, self.plan.bots[step.player].name)
                    verdicts[step.deal] = Verdict(step.actions, fault)
                else:
                    raise not_loaded(self.plan, stop) from None

    def _keeps_dying(self, stop: WorkerStoppedError) -> WhistError:
        return WhistError(
            f"a worker keeps dying with exit code {stop.exit_code}, outside any bot's "
            f"decision, on deals {self.numbers[0]} to {self.numbers[-1]}"
        )
