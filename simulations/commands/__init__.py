"""The commands of `simulations`. They import what is heavy only when they run."""

import typer

from simulations.commands import tournament
from simulations.commands.demo import demo
from simulations.commands.paper import paper
from simulations.commands.train import train
from simulations.commands.validate import validate

app = typer.Typer()
app.command()(demo)
app.command()(tournament.simulate)
app.command()(tournament.duel)
app.command()(validate)
app.command()(paper)
app.command()(train)
