"""`whist replay`: check a match log, or step through its deals."""

from pathlib import Path
from typing import Annotated

import typer

import whist
from whist.commands.display_flags import DEFAULT_PACE, Ascii, Plain


def replay(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="A match log.")],
    verify: Annotated[
        bool,
        typer.Option("--verify", help="Only check every deal against the rules and the seed."),
    ] = False,
    deal: Annotated[int | None, typer.Option(metavar="K", min=1, help="Show deal K.")] = None,
    plain: Plain = False,
    ascii: Ascii = False,
) -> None:
    """Step through the deals of a match log, or verify it."""
    match_log = whist.MatchLog(log)
    if deal is not None:
        match_log.find(deal)
    if verify:
        deals = match_log.verify()
        print(f"{log}: {deals:,} {'deal holds' if deals == 1 else 'deals hold'}.")
    else:
        from whist.ui import sitting

        sitting.replay(match_log, deal, pace=DEFAULT_PACE, plain=plain, ascii=ascii)
