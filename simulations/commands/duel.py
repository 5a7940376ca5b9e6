"""`whist duel`: is one bot better than another?"""

from enum import StrEnum
from typing import Annotated, Any

import typer

import simulations
import whist
from simulations.commands import flags
from simulations.commands.running import running

_SURE = "Stopping when it is sure"


class Measure(StrEnum):
    wins = "wins"
    points = "points"


def duel(
    first: Annotated[str, typer.Argument(metavar="SPEC", help="The bot on trial.")],
    second: Annotated[str, typer.Argument(metavar="RIVAL", help="The bot to compare it with.")],
    field: Annotated[str, typer.Option(metavar="SPEC", help="The other three.")] = "heuristic",
    boards: Annotated[
        int | None,
        typer.Option(
            min=2, metavar="N", help="Of two deals each; 1000 by default. Caps --until-sure."
        ),
    ] = None,
    board: Annotated[
        int | None,
        typer.Option(min=1, max=10**9, metavar="K", help="Only play board K, and show its deals."),
    ] = None,
    seed: flags.SeedFlag = 0,
    rules: flags.RulesFile = None,
    format: flags.FormatFlag = flags.Format.table,
    until_sure: Annotated[
        bool,
        typer.Option(
            "--until-sure",
            help="Stop once one bot is shown better, or the two are shown to be close.",
            rich_help_panel=_SURE,
        ),
    ] = False,
    measure: Annotated[
        Measure, typer.Option(help="What to judge by.", rich_help_panel=_SURE)
    ] = Measure.wins,
    gap: Annotated[
        float | None,
        typer.Option(
            metavar="SIZE",
            help="Close is under this: 0.02 of the deals won, or 0.5 points a deal, by default.",
            rich_help_panel=_SURE,
        ),
    ] = None,
    out: flags.Out = None,
    resume: flags.Resume = False,
    overwrite: flags.Overwrite = False,
    time_limit: flags.TimeLimits = None,
    on_fault: flags.OnFault = None,
    in_process: flags.InProcess = False,
    jobs: flags.Jobs = None,
    scheduler: flags.Scheduler = None,
) -> None:
    """Measure how much better one bot is than another."""
    from rating.commands.layout import to_json
    from simulations.commands.duel_text import board_text, duel_text, evidence_text
    from simulations.tournament.duel import BOARDS, duel_plan, play_board
    from whist.log.writer import encode
    from whist.shell import command_line

    settings: dict[str, Any] = {
        "field": field,
        "seed": seed,
        "rules": whist.Rules.from_toml(rules) if rules else whist.Rules(),
        "on_fault": str(on_fault or "lose"),
        **flags.time_keywords(time_limit),
    }
    if board:
        if boards or until_sure or out:
            raise whist.WhistError(
                "--board plays one board: leave out --boards, --until-sure, --out"
            )
        records = play_board(duel_plan(first, second, **settings), board, in_process)
        is_json = format is flags.Format.json
        print(encode(records).decode().rstrip() if is_json else board_text(records))
        return

    total = None if until_sure else 2 * (boards or BOARDS)
    with running("boards" if until_sure else "deals", total, out, in_process) as show:
        result = simulations.duel(
            first,
            second,
            boards=boards,
            until_sure=until_sure,
            measure=measure.value,
            gap=gap,
            out=out,
            resume=resume,
            overwrite=overwrite,
            jobs=jobs or 1,
            scheduler=scheduler,
            in_process=in_process,
            progress=None if until_sure else show,
            watch=lambda evidence: show(evidence.boards, evidence_text(evidence)),
            **settings,
        )

    def replay_commands(number: int, deals: tuple[int, int]) -> list[str]:
        if out:
            return [command_line("whist", "replay", out, "--deal", deal) for deal in deals]
        same = [*("--field", field) * (field != "heuristic"), *("--rules", rules) * bool(rules)]
        same += [word for limit in time_limit or () for word in ("--time-limit", limit)]
        return [
            command_line("whist", "duel", first, second, *same, "--seed", seed, "--board", number)
        ]

    print(to_json(result) if format is flags.Format.json else duel_text(result, replay_commands))
