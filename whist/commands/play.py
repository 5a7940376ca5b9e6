"""`whist play`: sit down at the table."""

from pathlib import Path
from typing import Annotated

import typer

import whist
from whist.commands.display_flags import Ascii, Plain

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
    pace: Pace = 0.7,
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
    plain: Plain = False,
    ascii: Ascii = False,
) -> None:
    """Play against bots, or with friends at one keyboard."""
    from whist.match import seating
    from whist.ui import sitting

    house_rules = whist.Rules.from_toml(rules) if rules else None
    request = seating.MatchRequest(player or (), bot or (), level, seed, house_rules)
    sitting.play(log, request, deals=deals, pace=pace, plain=plain, ascii=ascii)
