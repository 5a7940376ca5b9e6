"""Run a plan: find out what the log already holds, play the rest, and write it in order."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from rating.errors import option
from simulations.tournament.chunks import Chunk, Digest, Played
from simulations.tournament.plan import Plan
from simulations.tournament.referee import check_bots
from simulations.workers import parallel, spread
from whist.errors import LogError, WhistError
from whist.log.reader import LogReader
from whist.log.schema import DealRecord, Fault
from whist.log.writer import IfExists, LogWriter, is_taken
from whist.match.lineup import check_bots_are_unchanged

_READ_AT_ONCE = 1000

PlayChunks = Callable[[Iterable[Chunk[Any]]], Iterator[Played[Any]]]


def run(
    plan: Plan,
    deals: int,
    digest: Callable[[Iterable[DealRecord]], Digest],
    *,
    out: str | Path | None = None,
    resume: bool = False,
    overwrite: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    in_process: bool = False,
    progress: Callable[[int], object] | None = None,
    find_end: Callable[[Digest], int | None] = lambda digest: None,
) -> Iterator[Digest]:
    """Digests of all the deals in their order, including those that an earlier run logged.

    `find_end` sees each digest first, and may name a deal in it as the last of the run.
    No other keyword changes a byte of the log. `simulate` explains them.
    """
    if deals < 1:
        raise WhistError(f"{option('deals')} must be 1 or more")
    if_exists = _if_exists(out, resume, overwrite)
    with ExitStack() as stack:
        # Before the log is touched, so that a bad bot or a cluster out of reach costs no log.
        play = stack.enter_context(playing(plan, jobs, scheduler, in_process))
        writer = None if out is None else LogWriter(out, plan.header, if_exists)
        if writer:
            stack.enter_context(writer)

        def parts() -> Iterator[Played[Digest]]:
            done = 0
            for records in _logged(writer.path, plan, deals) if writer and resume else ():
                yield Played(range(done + 1, (done := records[-1].deal) + 1), b"", digest(records))
            form = writer is not None, writer is not None and writer.compress
            numbers = _split(done, deals, plan.chunk_size)
            yield from play(Chunk(plan, some, digest, *form) for some in numbers)

        for played in parts():
            if end := find_end(played.digest):
                played = played.up_to(end)
            if writer:
                writer.write(played.data)
            if played.fatal:
                raise _stopped_by(played.fatal, played.numbers[-1], out)
            if progress:
                progress(played.numbers[-1])
            yield played.digest
            if end:
                return


@contextmanager
def playing(
    plan: Plan, jobs: int = 1, scheduler: str | None = None, in_process: bool = False
) -> Iterator[PlayChunks]:
    """Check the plan's bots, and give a function that plays chunks of it in their order."""
    if in_process and (jobs != 1 or scheduler):
        other = option("scheduler" if scheduler else "jobs")
        raise WhistError(f"{option('in_process', True)} uses no other process: leave out {other}")
    if in_process or not plan.is_watched:
        check_bots(plan, None)
    if in_process:
        yield partial(map, Chunk.play)
    elif plan.is_watched or jobs != 1 or scheduler:
        with parallel(jobs, scheduler) as each:
            if plan.is_watched:
                next(each(check_bots, [plan]))  # By a worker that then goes on to play.
            yield partial(each, Chunk.play_in)
    else:
        with spread() as one_by_one:
            yield partial(one_by_one, Chunk.play)


def _if_exists(out: str | Path | None, resume: bool, overwrite: bool) -> IfExists:
    keep, replace = option("resume", True), option("overwrite", True)
    if resume and overwrite:
        raise WhistError(f"{keep} keeps the log and {replace} replaces it: choose one")
    if resume and out is None:
        raise WhistError(f"{keep} needs the log to continue: name it with {option('out')}")
    if out is not None and not (resume or overwrite) and is_taken(Path(out)):
        raise LogError(f"{out} exists: add {keep} to continue it, or {replace} to replace it")
    return "resume" if resume else "overwrite" if overwrite else "refuse"


def _logged(path: Path, plan: Plan, deals: int) -> Iterator[list[DealRecord]]:
    check_bots_are_unchanged(log := LogReader(path))
    numbered = enumerate(log, 1)
    while some := list(islice(numbered, _READ_AT_ONCE)):
        for number, record in some:
            if record.deal != number:
                raise LogError(f"{path} has deal {record.deal} where deal {number} should be")
            if number > deals:
                raise LogError(f"{path} already holds more than {deals:,} deals: ask for more")
            if not all(name in plan.places for name in record.seats):
                raise LogError(f"{path}: deal {number} seats a player who is not in its header")
            if record.fault and record.fault.lost != plan.faults_lose:
                rule = option("on_fault", "lose" if record.fault.lost else "skip")
                raise LogError(f"{path} was made with {rule}: continue it with the same")
        yield [record for _, record in some]


def _split(done: int, deals: int, size: int) -> Iterator[range]:
    """Chunks end at multiples of `size` wherever a run starts, as each is one gzip member."""
    while done < deals:
        last = min((done // size + 1) * size, deals)
        yield range(done + 1, last + 1)
        done = last


def _stopped_by(fault: Fault, deal: int, out: str | Path | None) -> WhistError:
    message = f"{fault.player} is at fault in deal {deal} ({fault.kind}): {fault.detail}"
    if fault.traceback:
        message += f"\n{fault.traceback}"
    if out is not None:
        message += f"\n{out} ends with that deal, and {option('resume', True)} goes on after it."
    return WhistError(message)
