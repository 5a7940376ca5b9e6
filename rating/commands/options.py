"""The flags that `whist rate` and `whist check` share."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from rating.games.hypergraph import Hypergraph


class Team(StrEnum):
    sum = "sum"
    mean = "mean"


TeamFlag = Annotated[
    Team, typer.Option(help="In hbt, a side has the sum of its players' strengths, or their mean.")
]
ContextFlag = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME",
        help="Allow for this column: home, say, or contract and luck in a match log. Repeatable.",
    ),
]


def context_names(given: list[str] | None) -> list[str]:
    """`--context a,b` is `--context a --context b`."""
    return [name.strip() for names in given or () for name in names.split(",") if name.strip()]


def default_model(games: "Hypergraph") -> str:
    from rating.games.preparation import has_orders

    return "pl" if has_orders(games) else "hbt"
