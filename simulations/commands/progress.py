"""Progress on standard error: a bar at a terminal, and elsewhere a line now and then."""

import math
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

_SECONDS_BETWEEN_LINES = 30


class Show(Protocol):
    def __call__(self, done: int, /, remark: str = "") -> None: ...


@contextmanager
def progress_bar(unit: str, total: int | None) -> Iterator[Show]:
    """Gives a function to call with the number done. `total` is `None` if nobody can tell.

    Off a terminal, a remark is also printed each time that the number has doubled.
    """
    from rich import progress
    from rich.console import Console

    from whist.kernel.jit import announce_compiling

    columns: list[str | progress.ProgressColumn] = [progress.BarColumn()]
    columns += [progress.MofNCompleteColumn(), unit, progress.TimeRemainingColumn(), "left"]
    bar = progress.Progress(
        *columns if total else [],
        progress.TextColumn("{task.description}", markup=False),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    )
    task, printed_at, printed_done = bar.add_task("", total=total), time.monotonic(), 0

    def show(done: int, /, remark: str = "") -> None:
        nonlocal printed_at, printed_done
        count = f"{done:,} of {total:,} {unit}" if total else f"{done:,} {unit}"
        line = f"{count}: {remark}" if remark else count
        bar.update(task, completed=done, description=remark if total else line)
        is_due = time.monotonic() - printed_at > _SECONDS_BETWEEN_LINES
        if bar.disable and (is_due or (remark and done > 2 * printed_done)):
            printed_at, printed_done, left = time.monotonic(), done, bar.tasks[task].time_remaining
            print(line if left is None else f"{line}, about {left:,.0f} s left", file=sys.stderr)

    with _one_interrupt_at_a_time(), bar, announce_compiling():
        yield show


@contextmanager
def _one_interrupt_at_a_time() -> Iterator[None]:
    """One Ctrl-C can arrive twice, as under `timeout`, and break into the first one's clean-up."""
    last = -math.inf

    def interrupt(*_: object) -> None:
        nonlocal last
        if time.monotonic() - last > 1:
            last = time.monotonic()
            raise KeyboardInterrupt

    before = signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
