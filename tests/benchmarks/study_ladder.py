"""The figures and the plot of docs/levels.md, from duels on a seed that tuning never used.

Run it as `python -m tests.benchmarks.study_ladder [JOBS]`. It takes about 13 minutes of CPU time,
and prints Markdown. The figures do not depend on the number of jobs or on the machine's speed.
"""

import sys
from collections import defaultdict
from functools import cache
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import simulations
import whist
from simulations.tournament.duel import compare_gains
from whist.bots.loading.strategies import LEVELS

SEED = 2026
BOARDS = 2000
QUICK_BOARDS = 20_000  # For the bots that do not search.
SLOW_BOARDS = 500
GROUP_BOARDS = 100  # The fewest that say much about one contract and role.
SEARCHED_BOARDS = 100_000
EFFORTS = (1, 4, 16, 64)
PLOT = Path(__file__).resolve().parents[2] / "docs" / "images" / "effort.png"

STEPS = (
    ("heuristic:noise=0.5", "random", QUICK_BOARDS),
    ("heuristic", "heuristic:noise=0.5", QUICK_BOARDS),
    ("expert", "heuristic", BOARDS),
    ("oracle", "heuristic", BOARDS),
    ("beginner", "random", QUICK_BOARDS),
    ("casual", "beginner", QUICK_BOARDS),
    ("club", "casual", QUICK_BOARDS),
    ("strong", "club", BOARDS),
    ("expert", "strong", 2 * SLOW_BOARDS),
)
OTHER_FIELDS = ("heuristic:noise=0.5", "strong")


def duel(first, second, boards, field="heuristic"):
    """A level and the spec it stands for share one run."""
    return run_duel(LEVELS.get(first, first), LEVELS.get(second, second), boards, field)


@cache
def run_duel(first, second, boards, field):
    jobs = int(sys.argv[1]) if sys.argv[1:] else 1
    result = simulations.duel(first, second, boards=boards, seed=SEED, field=field, jobs=jobs)
    assert not result.faults, result.faults
    return result


def rare_groups(common):
    """Duels on just those boards that lead four heuristics to each of the other contracts."""
    expert, heuristic = whist.ExpertBot(), whist.load_bot("heuristic")

    def play(north, number):
        deal = whist.Deal.shuffled(SEED, number=number, dealer=whist.Seat(number % 4))
        return whist.play_deal(deal, [north, heuristic, heuristic, heuristic])

    def showing(north, number):
        outcome = play(north, number).outcome
        wins = [whist.Seat.NORTH in result.winners for result in outcome.results]
        return np.array([np.mean(wins or 0), outcome.points[whist.Seat.NORTH]])

    boards = defaultdict(list)
    for number in range(SEARCHED_BOARDS):
        if contract := play(heuristic, number).contract:
            role = "declarer" if whist.Seat.NORTH in contract.declarers else "defender"
            boards[str(contract.kind), role if contract.declarers else "neither"].append(number)
    for group, numbers in sorted(boards.items()):
        if group not in common and len(numbers) > 1:
            gains = [showing(expert, n) - showing(heuristic, n) for n in numbers[:GROUP_BOARDS]]
            yield *group, compare_gains(gains)


def interval(gain, scale=1):
    return f"{scale * gain.mean:+.1f} ({scale * gain.low:+.1f} to {scale * gain.high:+.1f})"


def print_table(headings, rows):
    """Each row is some labels, then a comparison."""
    headings = (*headings, "Boards", "Wins", "Points")
    print("\n|", " | ".join(headings), "|\n|" + " --- |" * len(headings))
    for *labels, gains in rows:
        cells = (*labels, f"{gains.boards:,}", interval(gains.wins, 100), interval(gains.points))
        print("|", " | ".join(cells), "|", flush=True)


def plot(by_effort, default):
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    panels = (("wins", 100, "Deals won (percentage points)"), ("points", 1, "Points a deal"))
    for axes, (measure, scale, title) in zip(figure.subplots(1, 2), panels, strict=True):
        gains = [getattr(comparison, measure) for comparison in by_effort.values()]
        means = [scale * gain.mean for gain in gains]
        reaches = [scale * (gain.high - gain.mean) for gain in gains]
        axes.errorbar(list(by_effort), means, reaches, marker="o", capsize=3)
        axes.axhline(0, color="grey", linewidth=1)
        axes.set(xscale="log", xlabel="effort", title=title)
        labels = [f"{effort}\n(default)" if effort == default else effort for effort in by_effort]
        axes.set_xticks(list(by_effort), labels)
        axes.minorticks_off()
        axes.grid(alpha=0.3)
    figure.suptitle(f"What the expert gains on the heuristic: {BOARDS:,} boards, 95% intervals")
    figure.savefig(PLOT, dpi=110)


def main():
    print_table(("Bot", "Over"), ((f"`{a}`", f"`{b}`", duel(a, b, n).overall) for a, b, n in STEPS))

    expert, oracle = (duel(bot, "heuristic", BOARDS) for bot in ("expert", "oracle"))
    wins = expert.overall.wins.mean / oracle.overall.wins.mean
    points = expert.overall.points.mean / oracle.overall.points.mean
    print(
        f"\nThe expert closes {wins:.0%} of the gap to the oracle in wins, {points:.0%} in points."
    )
    common = {
        (group.contract, group.role): group.gains
        for group in expert.by_contract
        if group.gains.boards >= GROUP_BOARDS
    }
    print_table(("Contract", "Role"), ((*group, gains) for group, gains in common.items()))
    print_table(("Contract", "Role"), rare_groups(common))

    default = whist.ExpertBot().effort
    by_effort = {n: duel(f"expert:effort={n}", "heuristic", BOARDS).overall for n in EFFORTS}
    by_effort[default] = expert.overall
    print_table(("Effort",), ((str(effort), gains) for effort, gains in by_effort.items()))
    plot(by_effort, default)

    others = ((field, duel("expert", "heuristic", SLOW_BOARDS, field)) for field in OTHER_FIELDS)
    print_table(("Field",), ((f"`{field}`", result.overall) for field, result in others))


if __name__ == "__main__":
    main()
