"""`whist check`: what a set of games can and cannot tell."""

from enum import StrEnum
from typing import Annotated

import typer

from rating.commands.files import Files, takes_files
from rating.commands.flags import (
    ContextFlag,
    MarginFlag,
    TeamFlag,
    context_names,
    one_of,
)
from rating.models.registry import MODELS


class Format(StrEnum):
    text = "text"
    json = "json"


@takes_files
def check(
    files: Files,
    format: Annotated[Format, typer.Option(help="json lists every name in full.")] = Format.text,
    model: Annotated[str | None, one_of([*MODELS], "hbt, or pl for finishing orders.")] = None,
    context: ContextFlag = None,
    margin: MarginFlag = False,
    team: TeamFlag = "sum",
) -> None:
    """Explain what the games can and cannot tell about the players."""
    from rating.commands.layout import plain, to_json, wrapped
    from rating.diagnostics.checking import diagnose
    from rating.games.preparation import playable
    from rating.models.formula import Formula, suited_models

    names = context_names(context)
    games = playable(files.read(context=names))
    found = diagnose(games, Formula(MODELS[model or suited_models(games)[0]], team, names, margin))
    if format is Format.json:
        print(to_json({**plain(found), "problems": found.problems}))
    else:
        print(*map(wrapped, str(found).splitlines()), sep="\n")
