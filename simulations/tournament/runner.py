"""Run a plan: find out what the log already holds, play the rest, and write it in order."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TypedDict

from rating.errors import option
from simulations.tournament.chunks import Chunk, Digest, PlayChunks
from simulations.tournament.cluster import cluster
from simulations.tournament.plan import Plan
from simulations.tournament.referee import try_bots
from simulations.workers.pool import parallel
from whist.errors import LogError, WhistError
from whist.log.gzip_members import member
from whist.log.schema import DealRecord
from whist.log.writer import IfExists, LogWriter, encode, is_taken
from whist.match.lineup import check_bots_are_unchanged
from whist.match.match_log import MatchLog


class Running(TypedDict, total=False):
    """Where and how a tournament runs. None of it changes a byte of the log."""

    out: str | Path | None
    resume: bool
    overwrite: bool
    jobs: int
    scheduler: str | None
    progress: Callable[[int], object]


def run(
    plan: Plan,
    deals: int,
    digest: Callable[[list[DealRecord]], Digest],
    *,
    out: str | Path | None = None,
    resume: bool = False,
    overwrite: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Callable[[int], object] = lambda done: None,
) -> Iterator[Digest]:
    """Digests of all the deals in their order, including those that an earlier run logged."""
    if deals < 1:
        raise WhistError("a tournament needs 1 deal or more")
    keep, replace = option("resume", True), option("overwrite", True)
    if resume and overwrite:
        raise WhistError(f"{keep} keeps the log and {replace} replaces it: choose one")
    if resume and out is None:
        raise WhistError(f"{keep} needs the log to continue: name it with {option('out')}")
    if out is not None and not (resume or overwrite) and is_taken(Path(out)):
        raise LogError(f"{out} exists: add {keep} to continue it, or {replace} to replace it")
    try_bots(plan)
    size, done, writer = plan.chunk_size, 0, None
    with ExitStack() as stack:
        # Before the log is touched, so that a cluster out of reach costs no log.
        play = stack.enter_context(cluster(scheduler) if scheduler else _this_machine(plan, jobs))
        if out is not None:
            if_exists: IfExists = "resume" if resume else "overwrite" if overwrite else "refuse"
            writer = stack.enter_context(LogWriter(out, plan.header, if_exists))
        if writer and resume:
            check_bots_are_unchanged(MatchLog(writer.path))
            for records in _logged(writer.path, deals):
                progress(done := records[-1].deal)
                yield digest(records)
        for_log = (_packed if writer.compress else encode) if writer else None
        chunks = (Chunk(plan, numbers, for_log, digest) for numbers in _split(done, deals, size))
        for done, encoded, summary in play(chunks):
            if writer:
                writer.write(encoded)
            progress(done)
            yield summary


def _packed(records: list[DealRecord]) -> bytes:
    return member(encode(records))


def _logged(path: Path, deals: int) -> Iterator[list[DealRecord]]:
    log, expected = iter(MatchLog(path)), 1
    while records := list(islice(log, 500)):
        for record in records:
            if record.deal != expected:
                raise LogError(f"{path} has deal {record.deal} where deal {expected} should be")
            if expected > deals:
                raise LogError(f"{path} already holds more than {deals:,} deals: ask for more")
            expected += 1
        yield records


def _split(done: int, deals: int, size: int) -> Iterator[range]:
    """Chunks end at multiples of `size` wherever a run starts, as each is one gzip member."""
    while done < deals:
        last = min((done // size + 1) * size, deals)
        yield range(done + 1, last + 1)
        done = last


@contextmanager
def _this_machine(plan: Plan, jobs: int) -> Iterator[PlayChunks]:
    if jobs == 1 and not plan.runs_users_code:
        yield partial(map, Chunk.play)
    else:
        with parallel(jobs) as each:
            yield partial(each, Chunk.play_in)
