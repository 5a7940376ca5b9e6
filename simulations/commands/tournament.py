"""`whist simulate` and `whist duel`."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

import simulations
import whist
from simulations.commands.flags import Format, FormatFlag, SeedFlag, progress_bar

Out = Annotated[
    Path | None, typer.Option(metavar="LOG.jsonl", help="The match log. End it in .gz to compress.")
]
Resume = Annotated[bool, typer.Option("--resume", help="Continue the log where it stops.")]
Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace the log if it exists.")]
Jobs = Annotated[
    int | None, typer.Option(min=1, metavar="J", help="Local processes; 1 by default.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Play on this Dask cluster instead.")
]
RulesFile = Annotated[Path | None, typer.Option(metavar="FILE.toml", help="House rules.")]
TimeLimit = Annotated[
    float | None,
    typer.Option(metavar="SECONDS", help="For one decision of your own bot; 30 by default."),
]


def simulate(
    bot: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SPEC",
            help="[NAME=]STRATEGY[:key=value,...], as in ana=heuristic:noise=0.3. Give 4 or more.",
        ),
    ] = None,
    config: Annotated[
        Path | None, typer.Option(metavar="FILE.toml", help="Settings, which flags override.")
    ] = None,
    deals: Annotated[int | None, typer.Option(min=1, metavar="N", help="1000 by default.")] = None,
    seed: Annotated[int | None, typer.Option(metavar="S", help="0 by default.")] = None,
    out: Out = None,
    duplicate: Annotated[
        bool | None, typer.Option(help="Play each board four times, rotating the players.")
    ] = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    resume: Resume = False,
    overwrite: Overwrite = False,
    rules: RulesFile = None,
    time_limit: TimeLimit = None,
    format: FormatFlag = Format.table,
) -> None:
    """Run a tournament between bots, and rank them."""
    from rating.commands.layout import to_json
    from simulations.commands.tournament_text import standings_text
    from simulations.tournament.config import read_config

    settings = read_config(
        config,
        bots=bot or None,
        deals=deals,
        seed=seed,
        duplicate=duplicate,
        rules=rules and whist.Rules.from_toml(rules),
        time_limit=time_limit,
        out=out,
        jobs=jobs,
        scheduler=scheduler,
    )
    with _playing(settings["deals"], settings["out"]) as progress:
        standings = simulations.simulate(
            **settings, resume=resume, overwrite=overwrite, progress=progress
        )
    print(to_json(standings) if format is Format.json else standings_text(standings))


def duel(
    first: Annotated[str, typer.Argument(metavar="SPEC", help="The bot on trial.")],
    second: Annotated[str, typer.Argument(metavar="RIVAL", help="The bot to compare it with.")],
    field: Annotated[str, typer.Option(metavar="SPEC", help="The other three.")] = "heuristic",
    boards: Annotated[int, typer.Option(min=2, metavar="N", help="Each is two deals.")] = 1000,
    seed: SeedFlag = 0,
    out: Out = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    resume: Resume = False,
    overwrite: Overwrite = False,
    rules: RulesFile = None,
    time_limit: TimeLimit = None,
    format: FormatFlag = Format.table,
) -> None:
    """Measure how much better one bot is than another."""
    from rating.commands.layout import to_json
    from simulations.commands.tournament_text import duel_text
    from simulations.tournament.plan import TIME_LIMIT

    with _playing(2 * boards, out) as progress:
        result = simulations.duel(
            first,
            second,
            field=field,
            boards=boards,
            seed=seed,
            rules=whist.Rules.from_toml(rules) if rules else whist.Rules(),
            time_limit=TIME_LIMIT if time_limit is None else time_limit,
            out=out,
            jobs=jobs or 1,
            scheduler=scheduler,
            resume=resume,
            overwrite=overwrite,
            progress=progress,
        )
    print(to_json(result) if format is Format.json else duel_text(result))


@contextmanager
def _playing(deals: int, out: Path | None) -> Iterator[Callable[[int], None]]:
    logging.disable(logging.ERROR)  # Dask logs a traceback for what is reported in one line here.
    try:
        with progress_bar("deals", deals) as progress:
            yield progress
    except KeyboardInterrupt:
        if out:
            print(f"Stopped. The same command with --resume continues {out}.", file=sys.stderr)
        raise
    finally:
        logging.disable(logging.NOTSET)
    if out:
        print(f"The deals are in {out}.", file=sys.stderr)
