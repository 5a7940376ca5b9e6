"""The tables of docs/levels.md, as Markdown: `python -m tests.benchmarks.study_levels [PART...]`.

All the parts take over an hour of one core. The deals are kept in `boards.db`, so a run can be
stopped, and parts can run side by side. No figure depends on the machine's speed.
"""

import sys
from pathlib import Path

import numpy as np

from tests.benchmarks.levels import habits
from tests.benchmarks.levels.boards import (
    HEURISTIC_CALLS,
    NO_PICOLISSIMO,
    OLD_EXPERT,
    OLD_STRONG,
    gains,
    interval,
    print_table,
    table_of,
)

ISMCTS = "openspiel-ismcts:simulations=40"
QUICK = ("heuristic", "beginner", "casual", "club", "learned")
LEVELS = (*QUICK, "strong", "expert")
CLAIMS = (
    ("learned", "heuristic", 2000),
    ("learned", OLD_STRONG, 150),
    ("strong", OLD_STRONG, 250),
    (OLD_STRONG, "strong", 80),
    ("expert", OLD_EXPERT, 100),
    (OLD_EXPERT, "expert", 60),
    ("strong" + HEURISTIC_CALLS, "strong", 150),
    ("strong" + NO_PICOLISSIMO, "strong", 1500),
)
TABLES = {"learned": 4000, "strong": 1500, OLD_STRONG: 250}
FIRST_LEVELS = ("heuristic:noise=0.6", "heuristic:noise=0.25", "heuristic")


def row(bot, field, boards):
    points, wins = gains(bot, field, boards).T
    return f"`{bot}`", f"`{field}`", f"{boards:,}", interval(wins, 100), interval(points)


def claims():
    print_table(("Bot", "Field", "Boards", "Wins", "Points"), (row(*each) for each in CLAIMS))


def boards_for(bot, field):
    """Searchers are slow, and a field has three of them."""
    if field == "expert":
        return 10
    return 20 if bot == "expert" else 40 if "strong" in (bot, field) else 300


def cross_table():
    def cell(bot, field, boards):
        return "" if bot == field else interval(gains(bot, field, boards)[:, 1], 100)

    rows = (
        (f"`{bot}`", *(cell(bot, field, boards_for(bot, field)) for field in LEVELS))
        for bot in LEVELS
    )
    print_table(("", *(f"`{field}`" for field in LEVELS)), rows)
    print(*row(ISMCTS, "heuristic", 20))


def contracts():
    tables = [habits.contracts(table_of(field, boards)) for field, boards in TABLES.items()]

    def cell(share, made):
        return f"{share:.1%}" + (f", {np.mean(made):.0%} made" if len(made) >= 10 else "")

    kinds = sorted(
        {kind for table in tables for kind in table}, key=lambda kind: -tables[0].get(kind, (0,))[0]
    )
    rows = ((kind.label, *(cell(*table.get(kind, (0, []))) for table in tables)) for kind in kinds)
    print_table(("Contract", *(f"`{field}`, {n:,} deals" for field, n in TABLES.items())), rows)


def absurdities():
    tables = dict.fromkeys((*FIRST_LEVELS, *QUICK[1:]), 500) | TABLES
    counted = (
        (field, min(n, 1000), habits.absurdities(table_of(field, min(n, 1000))))
        for field, n in tables.items()
    )
    rows = (
        (f"`{field}`", n, *(f"{share:.0%}" for share in shares)) for field, n, shares in counted
    )
    print_table(("Table of", "Deals", "Short follows", "Masters thrown"), rows)


def hints():
    tables = (("strong", TABLES["strong"], 300), ("casual", 600, 100))
    rows = (
        (f"`{field}`", *each)
        for field, n, most in tables
        for each in habits.hints(table_of(field, n), most)
    )
    print_table(("Table of", "Decisions", "Number", "Promised", "Won", "Difference"), rows)


def exploiter():
    from tests.benchmarks.levels.exploiter import train_exploiter

    if not (path := Path("exploiter.npz")).exists():
        train_exploiter(path)
    print(*row(f"learned:weights={path}", "learned", 2000))


PARTS = (claims, cross_table, contracts, absurdities, hints, exploiter)

if __name__ == "__main__":
    for part in PARTS:
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
