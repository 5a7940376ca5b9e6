"""The flags that `play` and `replay` share."""

from typing import Annotated

import typer

DEFAULT_PACE = 0.7  # Seconds between moves at the table.

Plain = Annotated[
    bool,
    typer.Option("--plain", help="Lines of text instead of the table, as without a terminal."),
]
Ascii = Annotated[bool, typer.Option("--ascii", help="Plain, and with QH for the queen of hearts.")]
