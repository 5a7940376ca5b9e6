"""Whole commands: a second job, memory against length, the demo and the studies."""

import os
import subprocess
import sys
import time
from tempfile import TemporaryDirectory

from simulations.recovery.population import noise_dial, specs
from tests.benchmarks.timing import show

BOTS = [part for spec in specs(noise_dial()) for part in ("--bot", spec)]


def measure(*arguments, cold=False):
    """The seconds and the peak megabytes of one command."""
    with TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "simulations", *map(str, arguments)]
        environment = os.environ | ({"NUMBA_CACHE_DIR": folder} if cold else {})
        start, quiet = time.perf_counter(), subprocess.DEVNULL
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=quiet, stderr=quiet)
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0, command
        return time.perf_counter() - start, usage.ru_maxrss / 1024


def main():
    show("whist --help", f"{min(measure('--help')[0] for _ in range(5)):.2f} s", "0.4 s")
    show("whist demo, compiling", f"{measure('demo', cold=True)[0]:.1f} s", "60 s")
    measure("demo")
    show("whist demo, compiled", f"{measure('demo')[0]:.1f} s", "10 s")

    runs = {
        (deals, jobs): measure("simulate", *BOTS, "--deals", deals, "--jobs", jobs, "--out", "log")
        for deals, jobs in [(100_000, 1), (1_000_000, 1), (1_000_000, 2)]
    }
    for deals in 100_000, 1_000_000:
        show(f"Peak memory, {deals:,} deals among 17 bots", f"{runs[deals, 1][1]:.0f} MB", "flat")
    large_field = [part for spec in specs(noise_dial(60)) for part in ("--bot", spec)]
    for deals in 100_000, 600_000:
        megabytes = measure("simulate", *large_field, "--deals", deals)[1]
        show(f"Peak memory, {deals:,} deals among 60 bots", f"{megabytes:.0f} MB", "flat")
    speed_up = runs[1_000_000, 1][0] / runs[1_000_000, 2][0]
    show("Two jobs against one, a million deals of heuristics", f"{speed_up:.2f}", "1.7")
    experts = ["simulate", *["--bot", "expert"] * 4, "--deals"]
    measure(*experts, 1)
    speed_up = measure(*experts, 96)[0] / measure(*experts, 96, "--jobs", 2)[0]
    show("Two jobs against one, 96 deals of experts", f"{speed_up:.2f}", "1.7")
    show("whist paper --quick", f"{measure('paper', '--quick')[0]:.0f} s", "30 s")
    show("whist validate", f"{measure('validate')[0]:.0f} s", "120 s")


if __name__ == "__main__":
    main()
