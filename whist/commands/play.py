"""`whist play`: sit down at the table."""

from pathlib import Path
from typing import Annotated

import typer

import whist
from whist.commands.display_flags import DEFAULT_PACE, Ascii, Plain

Pace = Annotated[
    float,
    typer.Option(metavar="SECONDS", min=0, max=10, help="Time between moves at the table."),
]


def play(
    player: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A person at this keyboard. Repeat it for up to four."),
    ] = None,
    bot: Annotated[
        list[str] | None,
        typer.Option(metavar="SPEC", help="A bot for one seat, such as Bo=expert or mine.py."),
    ] = None,
    level: Annotated[
        str | None,
        typer.Option(
            metavar="LEVEL",
            help="The bots in the other seats: beginner, casual (default), club, strong, expert.",
        ),
    ] = None,
    deals: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Stop after N more deals.")
    ] = None,
    pace: Pace = DEFAULT_PACE,
    seed: Annotated[
        int | None, typer.Option(metavar="S", help="The same seed deals the same cards.")
    ] = None,
    rules: Annotated[
        Path | None, typer.Option(metavar="FILE", help="House rules, in a TOML file.")
    ] = None,
    log: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Keep the match here, or continue the one that is here. "
            "By default it goes to a new file in your data folder.",
        ),
    ] = None,
    deal: Annotated[
        str | None,
        typer.Option(
            metavar="HANDS",
            help="Begin with these hands, or this position, unrated. You sit South. "
            "Write it as 'E:QJ6.K652.J85.T98 ... pass propose:H'.",
        ),
    ] = None,
    time_limit: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS",
            min=0.01,
            max=86_400,
            help="Stop a bot of your own that takes longer over a decision. By default 30.",
        ),
    ] = None,
    plain: Plain = False,
    ascii: Ascii = False,
) -> None:
    """Play against bots, or with friends at one keyboard."""
    from whist.match import seating
    from whist.ui import sitting

    house_rules = whist.Rules.from_toml(rules) if rules else None
    request = seating.MatchRequest(
        player or (), bot or (), level, seed, house_rules, deal, time_limit
    )
    sitting.play(log, request, deals=deals, pace=pace, plain=plain, ascii=ascii)
