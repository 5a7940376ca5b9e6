"""`whist check`: what a set of games can and cannot tell."""

from enum import StrEnum
from typing import Annotated

import typer

import rating
from rating.commands.files import Files, takes_files
from rating.commands.options import ContextFlag, Team, TeamFlag, context_names, default_model


class Model(StrEnum):
    hbt = "hbt"
    gbt = "gbt"
    bt = "bt"
    pl = "pl"


class Format(StrEnum):
    text = "text"
    json = "json"


@takes_files
def check(
    files: Files,
    model: Annotated[Model | None, typer.Option(help="hbt, or pl for finishing orders.")] = None,
    context: ContextFlag = None,
    team: TeamFlag = Team.sum,
    format: Annotated[Format, typer.Option(help="json lists every name in full.")] = Format.text,
) -> None:
    """Explain what the games can and cannot tell about the players."""
    from rating.commands.layout import plain, to_json
    from rating.commands.printing import wrapped

    names = context_names(context)
    games = files.read(context=names)
    found = rating.check(games, str(model or default_model(games)), context=names, team=team.value)
    if format is Format.json:
        print(to_json({**plain(found), "problems": found.problems}))
    else:
        print(*map(wrapped, str(found).splitlines()), sep="\n")
