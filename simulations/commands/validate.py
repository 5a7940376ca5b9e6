"""`whist validate`: how well ratings recover known skill."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import simulations
from simulations.commands.flags import Format, FormatFlag, SeedFlag
from simulations.commands.progress import progress_bar
from whist.errors import WhistError

if TYPE_CHECKING:
    from simulations.recovery.summary import Recovery, Saving

_MOST_JOBS_UNASKED = 8


def validate(
    population: Annotated[
        str | None,
        typer.Option(
            metavar="dial|mixed|close|FILE.toml",
            help="The field of bots. Grading is then scored too: some 15 minutes of one core.",
        ),
    ] = None,
    bot: Annotated[
        list[str] | None,
        typer.Option(metavar="SPEC", help="A field of your own bots instead. Give 4 or more."),
    ] = None,
    deals: Annotated[int, typer.Option(metavar="N", help="The length of each tournament.")] = 3000,
    seed: SeedFlag = 0,
    replications: Annotated[int, typer.Option(metavar="N", help="How many tournaments.")] = 60,
    players: Annotated[int, typer.Option(metavar="N", help="Bots on the dial.")] = 17,
    reference: Annotated[
        int | None,
        typer.Option(metavar="N", help="Deals that settle the truth; 30 times --deals by default."),
    ] = None,
    sample: Annotated[
        int, typer.Option(metavar="N", help="Deals to grade in each tournament.")
    ] = 1000,
    jobs: Annotated[
        int | None, typer.Option(metavar="J", help="Processes; one a core by default, up to 8.")
    ] = None,
    format: FormatFlag = Format.table,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write the plots and the JSON here.")
    ] = None,
) -> None:
    """Measure how well each rating recovers known skill."""
    from rating.commands.layout import to_json

    if bool(bot) != (population == "own") and population:
        raise WhistError("--population own goes with --bot SPEC, and the other fields do not")
    if out:
        out.mkdir(parents=True, exist_ok=True)
    with progress_bar("replications", replications) as progress:
        study = simulations.validate(
            deals=deals,
            seed=seed,
            replications=replications,
            players=players,
            jobs=min(os.cpu_count() or 1, _MOST_JOBS_UNASKED) if jobs is None else jobs,
            progress=progress,
            population=bot or population,
            reference=reference,
            sample=sample,
        )
    if out:
        from simulations.recovery.plots import save_plots

        (data := out / "recovery.json").write_text(to_json(study) + "\n", encoding="utf-8")
        print(f"Wrote {', '.join(map(str, [data, *save_plots(study, out)]))}.", file=sys.stderr)
    print(to_json(study) if format is Format.json else _as_text(study))


def _as_text(study: "Recovery") -> str:
    from rating.commands.layout import table

    sizes = sorted({row.deals for row in study.accuracy})
    names = list(dict.fromkeys(row.estimator for row in study.accuracy))
    rows = {(row.estimator, row.seating, row.deals): row for row in study.accuracy}
    savings = {(each.estimator, each.seating): each for each in study.savings}
    seatings = list(dict.fromkeys(row.seating for row in study.accuracy))
    has_dial = study.population == "dial"
    field = "with noise from 0 to 1" if has_dial else f"in the field {study.population!r}"
    how_many = "of each seating" if seatings[1:] else "of each size, or as many as fit in ten"
    blocks = [
        f"{study.players} simulated players {field}, "
        f"in {study.replications} tournaments {how_many}."
    ]
    truth = "the noise dial" if has_dial else "the reference"
    for seating in seatings:
        growth = [
            [name, *(f"{rows[name, seating, n].spearman:.3f}" for n in sizes)] for name in names
        ]
        blocks.append(
            f"Median Spearman correlation with {truth}, {seating} seating\n"
            + table(["Deals", *(f"{size:,}" for size in sizes)], growth, left=[0])
        )
    metrics = ("pearson", "kendall", "reference_pearson", "coverage", "log_loss")
    detail = [
        [name, *(f"{getattr(rows[name, 'balanced', sizes[-1]], key):.3f}" for key in metrics)]
        for name in names
    ]
    blocks.append(
        f"At {sizes[-1]:,} balanced deals. Reference: Pearson with plain HBT "
        f"on {study.reference_deals:,} other deals\n"
        + table(["", "Pearson", "Kendall", "Reference", "Coverage", "Log-loss"], detail, left=[0])
    )
    needed = [[name, *(_deals(savings[name, way]) for way in seatings)] for name in names]
    blocks.append(
        f"Deals needed to match plain HBT on {study.yardstick_deals:,}, with 95% intervals\n"
        + table(["", *map(str.title, seatings)], needed, left=[0])
    )
    return "\n\n".join(blocks)


def _deals(saving: "Saving") -> str:
    if saving.deals is None:
        return "out of range"
    low, high = ("?" if end is None else f"{end:,.0f}" for end in (saving.low, saving.high))
    return f"{saving.deals:,.0f} ({low} to {high})"
