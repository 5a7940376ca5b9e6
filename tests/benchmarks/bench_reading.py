"""Reading and rating large files, as whole processes, beside pandas merely parsing them."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from tests.benchmarks.timing import show

ROWS = 1_000_000
# The process reports its own peak memory as it ends.
PEAK = """
import atexit, sys
def report():
    with open("/proc/self/status") as status:
        print(*[line.split()[1] for line in status if line.startswith("VmHWM")], file=sys.stderr)
atexit.register(report)
path = sys.argv[1]
"""
READ = "import rating; rating.read(path)"
RATE = "from simulations.cli import main; sys.argv[:1] = ['whist', 'rate']; main()"
PANDAS = """
import pandas
pandas.read_json(path, lines=True) if path.endswith("jsonl") else pandas.read_csv(path)
"""


def tables(rows, players):
    """Four different players for each row."""
    rng = np.random.default_rng(1)
    steps = rng.integers(1, players // 4 + 1, (rows, 4))
    return ((rng.integers(players, size=(rows, 1)) + steps.cumsum(axis=1)) % players).tolist()


def dates(rows):
    return (np.datetime64("2020-01-01") + np.arange(rows) * 2000 // rows).astype(str).tolist()


def winners_and_losers(rows, players):
    yield "date,winners,losers"
    for date, (a, b, c, d) in zip(dates(rows), tables(rows, players), strict=True):
        yield f"{date},Player {a}+Player {b},Player {c}+Player {d}"


def two_scores(rows, players):
    yield "date,a1,a2,b1,b2,score a,score b"
    for date, (a, b, c, d) in zip(dates(rows), tables(rows, players), strict=True):
        yield f"{date},Player {a},Player {b},Player {c},Player {d},{(a + c) % 11},{(b + d) % 7}"


def score_sheet(rows, players):
    yield "date," + ",".join(f"Player {player}" for player in range(players))
    for date, table in zip(dates(rows), tables(rows, players), strict=True):
        points = dict(zip(table, ["8", "8", "-8", "-8"], strict=True))
        yield ",".join([date, *(points.get(player, "") for player in range(players))])


def match_log(rows, players):
    yield json.dumps({"format": "namur-whist-log", "version": 1})
    for deal, table in enumerate(tables(rows, players), start=1):
        seats = [f"bot {player}" for player in table]
        context = {"contract": ["team", 1], "luck": deal % 997 / 997}
        result = {"winners": seats[:2], "losers": seats[2:], "margin": 1.5, "context": context}
        play = {"hands": "N:" + "AK2." * 17, "actions": "SA " * 60, "points": [8, 8, -8, -8]}
        yield json.dumps({"deal": deal, "board": deal, "seats": seats, **play, "results": [result]})


def measure(work, path):
    """The seconds and peak megabytes of a whole process, at the better of two runs."""
    runs = []
    for _ in range(2):
        start = time.perf_counter()
        command = [sys.executable, "-W", "ignore", "-c", PEAK + work, path]
        told = subprocess.run(command, capture_output=True, check=True).stderr
        runs.append((time.perf_counter() - start, int(told.split()[-1]) / 1000))
    return min(runs)


def main():
    """Give the numbers of some cases to run only those."""
    target = "3 × pandas"
    cases = [
        ("winners and losers", winners_and_losers, ROWS, 10_000, target),
        ("winners and losers", winners_and_losers, ROWS, 17, target),
        ("two scores", two_scores, ROWS, 10_000, target),
        ("score sheet", score_sheet, ROWS, 12, target),
        ("winners and losers", winners_and_losers, ROWS // 4, 10_000, ""),
        ("match log", match_log, ROWS, 17, ""),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for name, lines, rows, players, goal in [cases[int(n)] for n in sys.argv[1:]] or cases:
            path = Path(folder, "games.jsonl" if lines is match_log else "games.csv")
            with path.open("w") as file:
                file.writelines(f"{line}\n" for line in lines(rows, players))
            peer, _ = measure(PANDAS, path)
            for what, work in ("read", READ), ("rate", RATE):
                seconds, megabytes = measure(work, path)
                show(
                    f"{what}: {name}, {rows:,} rows, {players:,} players",
                    f"{seconds:.2f} s, {megabytes:,.0f} MB, {seconds / peer:.1f} × pandas",
                    goal if work is RATE else "",
                )


if __name__ == "__main__":
    main()
