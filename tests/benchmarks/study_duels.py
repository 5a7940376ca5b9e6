"""The error rates and lengths of duels, on boards drawn from real ones."""

from collections import Counter

import numpy as np

from simulations.tournament.duel import GAPS
from tests.benchmarks.timing import show
from tests.simulations.duel_boards import coverage, fixed_boards, real_boards, verdicts

PAIRS = [("heuristic", "heuristic:noise=0.2"), ("heuristic:optimism=2", "heuristic:noise=0.6")]
RUNS = 400


def main():
    for pair in PAIRS:
        print(" against ".join(pair))
        boards = real_boards(*pair, 20_000)
        for measure, gap in GAPS.items():
            fixed = fixed_boards(boards[measure], gap)
            show(f"A fixed test of {gap} in {measure}", f"{fixed:,.0f} boards")
            for gaps in 0, 1, 2:
                ends = list(verdicts(boards[measure], gaps * gap, gap, measure, RUNS))
                length = np.mean([end.boards for end in ends])
                counts = dict(Counter(end.verdict for end in ends))
                show(f"  lead of {gaps} gaps: {counts}", f"{length:,.0f}, {length / fixed:.0%}")
        for size in 2, 5, 10, 30, 100, 1000:
            wins, points = coverage(boards, size, 1000)
            show(f"Coverage of wins and points on {size} boards", f"{wins:.1%}, {points:.1%}")


if __name__ == "__main__":
    main()
