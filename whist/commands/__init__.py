"""The commands of `whist`. They import what is heavy only when they run."""

import typer

from whist.commands.play import play
from whist.commands.replay import replay
from whist.commands.score import score

app = typer.Typer()
app.command()(play)
app.command()(replay)
app.command()(score)
