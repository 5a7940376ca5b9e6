"""`whist grade`: rank the players of match logs by their decisions as well as their results."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from simulations.commands import flags
from simulations.commands.running import running

if TYPE_CHECKING:
    from simulations.grading.results import Grades


def grade(
    logs: Annotated[list[Path], typer.Argument(metavar="LOG...", help="Match logs.")],
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Also write a page to share.")
    ] = None,
    format: flags.FormatFlag = flags.Format.table,
    difference: Annotated[
        tuple[str, str] | None,
        typer.Option(metavar="NAME NAME", help="How much stronger the first player is."),
    ] = None,
    sample: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Grade only N deals. All the results still count."),
    ] = None,
    seed: flags.SeedFlag = 0,
    jobs: flags.Jobs = None,
    scheduler: flags.Scheduler = None,
) -> None:
    """Rank players from few deals, by grading their decisions.

    It also shows where each one gains and loses, and their costliest decisions.
    """
    import rating
    from rating.commands.layout import plain, to_json, wrapped
    from rating.commands.rate import require_replaceable
    from rating.commands.replies import difference_text
    from simulations.grading.grader import grade_logs
    from simulations.grading.logs import Logs

    if report:
        require_replaceable(report, logs)
    read = Logs(logs)
    if difference:  # A slip in a name should not cost the wait.
        rating.fit(read.games).difference(*difference)
    with running("deals", min(len(read), sample or len(read)), None, False) as progress:
        grades = grade_logs(read, seed, sample, jobs or 1, scheduler, progress)
    for note in grades.notes:
        print(wrapped(f"Warning: {note}", sys.stderr), file=sys.stderr)

    gap = grades.difference(*difference) if difference else None
    if format is flags.Format.json:
        print(to_json(plain(grades) | ({"difference": gap} if gap else {})))
    else:
        print(*_blocks(grades), *[difference_text(gap)] if gap else [], sep="\n\n")
    if report:
        report.write_text(grades.html_report(title=logs[0].name.split(".")[0]), encoding="utf-8")
        print(f"Wrote {report}.", file=sys.stderr)


def _blocks(grades: "Grades") -> list[str]:
    from rating.commands.layout import table, wrapped
    from simulations.grading import tables
    from whist.names import printable

    rows = [
        [
            f"{player.rank}",
            player.name,
            f"{player.strength:+z.2f}",
            f"{player.low:+z.2f} to {player.high:+z.2f}",
            *tables.grade_cells(player),
        ]
        for player in grades.players
    ]
    header = ["Rank", "Player", "Strength", "95% interval", *tables.GRADE_COLUMNS]
    costliest = tables.costliest(grades)
    decisions = [[printable(str(cell)) for cell in row] for row in costliest.rows]
    return [
        f"HBT with grades: {tables.deals_graded(grades)}",
        table(header, rows, left=[1]),
        wrapped(tables.ABOUT_GRADES),
        wrapped(f"{costliest.title}. {costliest.text}"),
        *([table(costliest.columns, decisions, left=[0, 1, 2, 3, 5])] if decisions else []),
    ]
