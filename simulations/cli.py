"""The `whist` command: mounts each package's commands, and turns mistakes into one message."""

import atexit
import errno
import gc
import io
import os
import sys
from typing import Annotated

import typer

import rating.commands
import simulations.commands
import whist.commands
from rating.errors import RatingError, naming_flags
from simulations.commands.headings import CommandsUnderHeadings
from whist.errors import WhistError

app = typer.Typer(
    cls=CommandsUnderHeadings,
    help="Play Namur Whist, run bot tournaments, and rate players from games between teams.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for commands in (simulations.commands, whist.commands, rating.commands):
    app.add_typer(commands.app)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"namur-whist {version('namur-whist')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


def main() -> None:
    # Imports make many objects and no garbage. Searching them would take a tenth of a short run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name may not fit the locale's encoding. A terminal shows its code, and data keeps it.
        encoding = None if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        try:
            with naming_flags():
                app(prog_name="whist")
        finally:
            sys.stdout.flush()
    except (WhistError, RatingError) as error:
        sys.exit(f"whist: {error}")
    except OSError as error:
        if _is_closed_pipe(error):
            # The reader has gone. Python would complain again when it flushes on the way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(1)
        place = f"{error.filename}: " if error.filename else ""
        sys.exit(f"whist: {place}{error.strerror or error}")


def _is_closed_pipe(error: OSError) -> bool:
    """Windows calls it an invalid argument."""
    if sys.platform == "win32" and error.errno == errno.EINVAL:
        return not (error.filename or sys.stdout.isatty())
    return isinstance(error, BrokenPipeError)
