"""What a person at `whist play` waits for: the first prompt, and the review of a deal."""

import os
import pty
import signal
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import whist
from tests.benchmarks.timing import show
from tests.whist.ui.scenarios import recap_of
from whist.ui.commentary import review

RUNS = 3
DEALS = 10
FIRST_PROMPT = b"Your call"


def seconds_to_prompt(flags, *, is_first_run):
    """In a new process, on a pseudo-terminal. A first run has an empty compile cache."""
    ours, theirs = pty.openpty()
    with TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "simulations", "play", "--seed", "3", *flags]
        settings = {"TERM": "xterm", "PYTHONUTF8": "1", "COLUMNS": "80", "LINES": "24"}
        settings |= {"NUMBA_CACHE_DIR": folder} if is_first_run else {}
        start = time.perf_counter()
        with subprocess.Popen(
            [*command, "--log", Path(folder, "match.jsonl")],
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            env=os.environ | settings,
            start_new_session=True,
        ) as game:
            os.close(theirs)
            screen = b""
            while FIRST_PROMPT not in screen:
                screen += os.read(ours, 1 << 16)
            elapsed = time.perf_counter() - start
            os.killpg(game.pid, signal.SIGKILL)  # With the process that compiles meanwhile.
    os.close(ours)
    return elapsed


def first_prompts():
    for name, flags in (("the table", ()), ("--plain", ("--plain",))):
        seconds_to_prompt(flags, is_first_run=False)
        pairs = [
            [seconds_to_prompt(flags, is_first_run=is_first) for is_first in (True, False)]
            for _ in range(RUNS)
        ]
        first, later = map(median, zip(*pairs, strict=True))
        show(f"whist play, first prompt, median of {RUNS}: {name}", f"{later:.2f} s", "2 s")
        show("  the same with nothing compiled", f"{first:.2f} s, {first / later:.2f}x", "4x")


def reviews():
    """The first of them loads the compiled code, as the first of a sitting does."""
    bots = [whist.load_bot("heuristic:noise=0.25")] * 4
    deals = [whist.play_deal(whist.Deal.shuffled(seed), bots) for seed in range(DEALS)]
    for name, seats in (("one person", [whist.Seat.SOUTH]), ("four people", list(whist.Seat))):
        times = []
        for deal in deals:
            recap, start = replace(recap_of(deal), played_by=seats), time.perf_counter()
            review(recap)
            times.append(time.perf_counter() - start)
        figure = f"{median(times):.2f} s, at most {max(times):.2f} s"
        show(f"review of a deal, median of {DEALS}: {name}", figure, "3 s")


if __name__ == "__main__":
    first_prompts()
    reviews()
