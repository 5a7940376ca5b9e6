"""How long `simulations.grade` takes over a deal, from the log to the ranking. In CPU time."""

import time
from pathlib import Path
from tempfile import TemporaryDirectory

import simulations
from tests.benchmarks.timing import show

DEALS = 300
FIELDS = {
    "heuristics with noise": [f"heuristic:noise={tenths / 10}" for tenths in range(1, 9)],
    "amateurs": [f"simulations.recovery.amateur:Amateur:nerve={n / 4}" for n in range(8)],
    "random bots": ["random"] * 8,
}


def main():
    with TemporaryDirectory() as folder:
        for name, bots in FIELDS.items():
            log = Path(folder, f"{name}.jsonl")
            simulations.simulate(bots, deals=DEALS, seed=1, out=log)
            simulations.grade(log, sample=5)  # It compiles, or loads what was compiled.
            start = time.process_time()
            simulations.grade(log)
            each = 1000 * (time.process_time() - start) / DEALS
            show(f"grading a deal, of {DEALS} among 8 {name}", f"{each:.1f} ms", "at most 50 ms")


if __name__ == "__main__":
    main()
