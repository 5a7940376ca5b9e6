"""What the commands of `simulations` share."""

import math
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from typing import Annotated

import typer

_SECONDS_BETWEEN_LINES = 30


class Format(StrEnum):
    table = "table"
    json = "json"


FormatFlag = Annotated[Format, typer.Option(help="How to print the results.")]
SeedFlag = Annotated[int, typer.Option(metavar="S", help="The same seed gives the same results.")]


@contextmanager
def progress_bar(unit: str, total: int) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with the number done. Off a terminal it prints a rare line."""
    from rich import progress
    from rich.console import Console

    from whist.kernel.jit import announce_compiling

    bar = progress.Progress(
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        unit,
        progress.TimeRemainingColumn(),
        "left",
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    )
    task, last_line = bar.add_task(unit, total=total), time.monotonic()

    def show(done: int) -> None:
        nonlocal last_line
        bar.update(task, completed=done)
        if bar.disable and time.monotonic() - last_line > _SECONDS_BETWEEN_LINES:
            last_line, left = time.monotonic(), bar.tasks[task].time_remaining
            estimate = "" if left is None else f", about {left:,.0f} s left"
            print(f"{done:,} of {total:,} {unit}{estimate}", file=sys.stderr)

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
