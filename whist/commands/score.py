"""`whist score`: keep the score at a table with real cards."""

from pathlib import Path
from typing import Annotated

import typer

import whist


def score(
    sheet: Annotated[
        Path, typer.Argument(metavar="SHEET", help="A CSV file, to start or to go on with.")
    ],
    player: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="Repeat it for four or more, clockwise from the first dealer. "
            "By default, the players of the sheet's last deal.",
        ),
    ] = None,
    rules: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="House rules, in a TOML file. By default, those of the sheet's last deal.",
        ),
    ] = None,
) -> None:
    """Keep the score of a game with real cards, a line for each deal."""
    from whist.ui.scorekeeper.keeper import keep_score

    keep_score(sheet, player or (), whist.Rules.from_toml(rules) if rules else None)
