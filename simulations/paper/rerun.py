"""Running the studies, and writing each one's table and plot."""

import csv
from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from simulations.paper import plots, studies
from simulations.paper.studies import Row

_STUDIES = {
    "recovery": (studies.recovery, plots.recovery),
    "iterations": (studies.iterations, plots.iterations),
    "team-sizes": (studies.team_sizes, plots.team_sizes),
    # Last, so that it times no compiling.
    "timing": (studies.timing, plots.timing),
}


def rerun_paper(
    out: str | PathLike[str],
    *,
    quick: bool = False,
    seed: int = 0,
    progress: Callable[[str], object] = lambda _: None,
) -> dict[str, list[Row]]:
    """Write paper-STUDY.csv and paper-STUDY.png in the folder `out`, and return the tables.

    Args:
        out: The folder, which is made if need be.
        quick: Run fewer and smaller replications: seconds, not minutes.
        seed: The same seed gives the same games.
        progress: Told of each step in words.

    Returns:
        For each study, the rows of its CSV file as dicts.

    Raises:
        OSError: If the folder cannot be written.

    >>> import simulations
    >>> list(simulations.rerun_paper("paper", quick=True))  # doctest: +SKIP
    ['recovery', 'iterations', 'team-sizes', 'timing']
    """
    plan = replace(studies.QUICK if quick else studies.Plan(), seed=seed)
    Path(out).mkdir(parents=True, exist_ok=True)
    tables: dict[str, list[Row]] = {}
    for name, (study, plot) in _STUDIES.items():
        rows = tables[name] = []
        reported = ""
        for row in study(plan):
            rows.append(row)
            if reported != (step := f"{name}: {row['games']:,} games among {row['players']:,}"):
                progress(reported := step)
        path = Path(out, f"paper-{name}.csv")
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)
        plot(rows).savefig(path.with_suffix(".png"), dpi=110)
    return tables
