"""The flags that `whist rate` and `whist check` share, and help that sorts flags under headings."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Annotated, Any, get_args

import typer
from typer.core import TyperCommand

from rating.models.registry import Team

MODELLING = "The model"


class HelpUnderHeadings(TyperCommand):
    """Typer's plain help, with each flag under its `rich_help_panel`, in the order they come."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections = defaultdict(list)
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                heading = getattr(parameter, "rich_help_panel", None)
                sections[heading or f"{parameter.param_type_name.title()}s"].append(record)
        for heading, records in sections.items():
            with formatter.section(heading):
                formatter.write_dl(records)


def one_of(names: Sequence[str], help: str) -> Any:
    """A flag about the model that takes one of these names."""

    def checked(name: str) -> str:
        if name not in names:
            raise typer.BadParameter(f"{name!r} is not one of {', '.join(map(repr, names))}.")
        return name

    metavar = "|".join(names)
    return typer.Option(metavar=metavar, parser=checked, help=help, rich_help_panel=MODELLING)


TeamFlag = Annotated[
    str, one_of(get_args(Team), "A side has the sum of its players' strengths, or their mean.")
]
ContextFlag = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME",
        help="Allow for this column: home, say, or contract and luck in a match log. Repeatable.",
        rich_help_panel=MODELLING,
    ),
]
MarginFlag = Annotated[
    bool,
    typer.Option(
        "--margin",
        help="Go by the margins, not only by who won.",
        rich_help_panel=MODELLING,
    ),
]


def context_names(given: list[str] | None) -> tuple[str, ...]:
    """`--context a,b` is `--context a --context b`."""
    names = (name.strip() for names in given or () for name in names.split(","))
    return tuple(dict.fromkeys(filter(None, names)))
