"""The commands of `simulations`. They import what is heavy only when they run."""

import typer

from rating.commands.flags import HelpUnderHeadings
from simulations.commands.demo import demo
from simulations.commands.duel import duel
from simulations.commands.grade import grade
from simulations.commands.paper import paper
from simulations.commands.simulate import simulate
from simulations.commands.train import train
from simulations.commands.trial import try_bot
from simulations.commands.validate import validate

app = typer.Typer()
app.command()(demo)
app.command(cls=HelpUnderHeadings)(simulate)
app.command(cls=HelpUnderHeadings)(duel)
app.command("try")(try_bot)
app.command(cls=HelpUnderHeadings)(grade)
app.command()(validate)
app.command()(paper)
app.command()(train)
