"""The flags that several commands of `simulations` share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from whist.errors import WhistError

_LOG, _WHERE, _OWN_BOTS = "The log", "Where it runs", "Your own bots"


class Format(StrEnum):
    table = "table"
    json = "json"


class FaultRule(StrEnum):
    lose = "lose"
    skip = "skip"
    stop = "stop"


FormatFlag = Annotated[Format, typer.Option(help="How to print the results.")]
SeedFlag = Annotated[int, typer.Option(metavar="S", help="The same seed gives the same results.")]
RulesFile = Annotated[Path | None, typer.Option(metavar="FILE.toml", help="House rules.")]

Out = Annotated[
    Path | None,
    typer.Option(
        metavar="LOG.jsonl", help="The match log. End it in .gz to compress.", rich_help_panel=_LOG
    ),
]
Resume = Annotated[
    bool, typer.Option("--resume", help="Continue the log where it stops.", rich_help_panel=_LOG)
]
Overwrite = Annotated[
    bool, typer.Option("--overwrite", help="Replace the log if it exists.", rich_help_panel=_LOG)
]

Jobs = Annotated[
    int | None,
    typer.Option(min=1, metavar="J", help="Local processes; 1 by default.", rich_help_panel=_WHERE),
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Use this Dask cluster instead.", rich_help_panel=_WHERE),
]

TimeLimits = Annotated[
    list[str] | None,
    typer.Option(
        metavar="[NAME=]SECONDS",
        help="For one decision; 30 by default. Repeat it with names to set some bots apart.",
        rich_help_panel=_OWN_BOTS,
    ),
]
OnFault = Annotated[
    FaultRule | None,
    typer.Option(
        help="A bot that fails loses the deal (default), the deal is skipped, or the run stops.",
        rich_help_panel=_OWN_BOTS,
    ),
]
InProcess = Annotated[
    bool,
    typer.Option(
        "--in-process",
        help="Run bots in this process and untimed, so that breakpoint() works.",
        rich_help_panel=_OWN_BOTS,
    ),
]


def time_keywords(texts: list[str] | None) -> dict[str, float | dict[str, float]]:
    """`time_limit` and `time_limits`, as far as the flags give them."""
    by_name = {}
    for text in texts or ():
        name, _, seconds = text.rpartition("=")
        try:
            by_name[name.strip()] = float(seconds)
        except ValueError:
            raise WhistError(f"--time-limit {text}: write seconds, as in 5 or ana=0.5") from None
    for_all = {"time_limit": by_name.pop("")} if "" in by_name else {}
    return {**for_all, "time_limits": by_name} if by_name else {**for_all}
