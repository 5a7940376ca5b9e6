"""A chunk: the deals that one worker plays, encodes and sums up in one go."""

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from simulations.tournament.plan import Plan
from simulations.tournament.referee import Verdict, play_deals
from simulations.tournament.seating import sitting
from simulations.workers.pool import Workers, WorkerStoppedError
from simulations.workers.pulse import Label
from whist.errors import WhistError
from whist.log.schema import DealRecord, Fault

Digest = TypeVar("Digest")


@dataclass(frozen=True)
class Chunk(Generic[Digest]):
    """`digest` keeps what the caller needs of the records, so that only this has to travel.

    `encode` makes their bytes for the log, and is `None` if there is no log.
    """

    plan: Plan
    numbers: range
    encode: Callable[[list[DealRecord]], bytes] | None
    digest: Callable[[list[DealRecord]], Digest]

    def play(self, verdicts: Mapping[int, Verdict] | None = None) -> tuple[int, bytes, Digest]:
        """The number of the last deal, the bytes for the log, and the digest."""
        with nullcontext() if self.plan.runs_users_code else _collector_paused():
            records = play_deals(self.plan, self.numbers, verdicts)
            encoded, summary = self.encode(records) if self.encode else b"", self.digest(records)
            del records
        return self.numbers[-1], encoded, summary

    def play_in(self, workers: Workers) -> tuple[int, bytes, Digest]:
        """Play in a worker, and again in a new one each time that a bot stops it."""
        verdicts: dict[int, Verdict] = {}
        crashes: list[int | None] = []  # The deal of each, if a bot was deciding.
        while True:
            try:
                return workers.call(self.play, verdicts, time_limit=self.plan.time_limit)
            except WorkerStoppedError as stop:
                # One crash may be the machine's doing, so only a second gets a bot the blame.
                if stop.label and (stop.timed_out or stop.label[0] in crashes):
                    verdicts[stop.label[0]] = self._verdict(stop.label, stop)
                elif crashes.count(None) == 2:
                    raise WhistError(
                        f"a worker keeps dying with exit code {stop.exit_code}, outside any bot's "
                        f"decision, on deals {self.numbers[0]} to {self.numbers[-1]}"
                    ) from None
                else:
                    crashes.append(stop.label[0] if stop.label else None)

    def _verdict(self, label: Label, stop: WorkerStoppedError) -> Verdict:
        plan, (number, actions, seat) = self.plan, label
        player = sitting(plan.seating, len(plan.bots), plan.seed, number).players[seat]
        fault = Fault(
            player=plan.bots[player].name,
            kind="timeout" if stop.timed_out else "crash",
            detail=f"no answer within {plan.time_limit:g} s"
            if stop.timed_out
            else f"its process ended with exit code {stop.exit_code}",
        )
        return Verdict(actions, fault)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Records hold no cycles, yet searching them for some would take a sixth of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


PlayChunks = Callable[[Iterable[Chunk[Any]]], Iterator[tuple[int, bytes, Any]]]
