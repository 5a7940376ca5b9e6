"""The commands of `rating`. They import what is heavy only when they run."""

import typer

from rating.commands import store
from rating.commands.check import check
from rating.commands.flags import HelpUnderHeadings
from rating.commands.rate import rate

app = typer.Typer()
app.command(cls=HelpUnderHeadings)(rate)
app.command(cls=HelpUnderHeadings)(check)
app.add_typer(store.app, name="store")
