"""`whist simulate`: a tournament between bots."""

from pathlib import Path
from typing import Annotated

import typer

import simulations
import whist
from simulations.commands import flags
from simulations.commands.running import running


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
    duplicate: Annotated[
        bool | None, typer.Option(help="Play each board four times, rotating the players.")
    ] = None,
    rules: flags.RulesFile = None,
    format: flags.FormatFlag = flags.Format.table,
    out: flags.Out = None,
    resume: flags.Resume = False,
    overwrite: flags.Overwrite = False,
    time_limit: flags.TimeLimits = None,
    on_fault: flags.OnFault = None,
    in_process: flags.InProcess = False,
    jobs: flags.Jobs = None,
    scheduler: flags.Scheduler = None,
) -> None:
    """Run a tournament between bots, and rank them."""
    from rating.commands.layout import to_json
    from simulations.commands.standings_text import standings_text
    from simulations.tournament.config import read_config

    settings = read_config(
        config,
        bots=bot or None,
        deals=deals,
        seed=seed,
        duplicate=duplicate,
        rules=rules and whist.Rules.from_toml(rules),
        **flags.time_keywords(time_limit),
        on_fault=on_fault and str(on_fault),
        out=out,
        jobs=jobs,
        scheduler=scheduler,
    )
    with running("deals", settings["deals"], settings["out"], in_process) as progress:
        standings = simulations.simulate(
            **settings, resume=resume, overwrite=overwrite, in_process=in_process, progress=progress
        )
    print(to_json(standings) if format is flags.Format.json else standings_text(standings))
