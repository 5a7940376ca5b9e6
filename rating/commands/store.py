"""`whist store`: keep a club's games in one file."""

import datetime
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import rating
from rating.commands.files import Files, takes_files
from rating.commands.flags import HelpUnderHeadings
from rating.errors import RatingError
from rating.games.names import contract_key, split_side, tidy
from rating.games.wording import described, listed

if TYPE_CHECKING:
    from rating.games.hypergraph import Game
    from rating.store.writing import Receipt

app = typer.Typer(help="Keep games in one file that grows.", no_args_is_help=True)

StorePath = Annotated[
    Path, typer.Argument(metavar="STORE", help="The store's file, such as club.db.")
]
_MOST_LISTED = 12


class Repeats(StrEnum):
    auto = "auto"
    skip = "skip"
    add = "add"


class Format(StrEnum):
    csv = "csv"
    hif = "hif"
    graphml = "graphml"


_SUFFIXES = {
    ".csv": Format.csv,
    ".hif": Format.hif,
    ".json": Format.hif,
    ".graphml": Format.graphml,
}


@app.command()
def add(
    store: StorePath,
    winners: Annotated[str, typer.Argument(help="Names joined by +, such as Ana+Bo.")],
    losers: Annotated[str, typer.Argument(help="Likewise.")],
    date: Annotated[
        str | None,
        typer.Option(metavar="DAY", help="2026-03-02 or 02/03/2026. Today, unless given."),
    ] = None,
    tied: Annotated[bool, typer.Option("--tied", help="Neither side won.")] = False,
    margin: Annotated[float | None, typer.Option(min=0, help="By how much they won.")] = None,
    made: Annotated[
        str | None, typer.Option(metavar="CONTRACT", help="The winners declared this contract.")
    ] = None,
    failed: Annotated[
        str | None, typer.Option(metavar="CONTRACT", help="The losers declared this contract.")
    ] = None,
) -> None:
    """Record one game: whist store add club.db Ana+Bo Cleo+Dirk"""
    if made and failed:
        raise RatingError("A contract is either made or failed. Give one of --made and --failed.")
    contract = contract_key(made or failed or "")
    game = rating.Game(
        sides=(tuple(split_side(winners)), tuple(split_side(losers))),
        tied=tied,
        date=datetime.date.today() if date is None else _day(date),
        margin=margin,
        context={"contract": (contract, 1 if made else -1)} if contract else {},
    )
    is_new = not store.exists()
    receipt = rating.Store(store).add(game)
    print(f"Added game {receipt.added[0]}: {_in_words(game)}")
    _tell_of_names(store, is_new, [receipt])


@app.command("import", cls=HelpUnderHeadings)
@takes_files
def import_files(
    store: StorePath,
    files: Files,
    repeats: Annotated[
        Repeats,
        typer.Option(
            help="Games that look like stored ones: skip them, add them, or (auto) skip them "
            "when the file is a version of an earlier one."
        ),
    ] = Repeats.auto,
) -> None:
    """Add the games of sheets or match logs that the store does not hold yet."""
    is_new = not store.exists()
    readings = files.read_each()
    games = {file: reading.games for file, reading in readings.items()}
    receipts = rating.Store(store).import_games(games, repeats.value)
    for file, receipt in receipts.items():
        print(f"{tidy(file)}: {len(receipt.added)} added, {receipt.known} already there.")
        # A match log is only ever continued, so what merely looks alike in it is another run's.
        if receipt.lookalikes and repeats is Repeats.auto and readings[file].typed:
            _tell(
                f"{receipt.lookalikes} of those added look like stored games, as happens by chance "
                "among few players. If they are the same, undo and import with `--repeats skip`."
            )
        if receipt.known and not receipt.added:
            _tell("If these games were played anew, import with `--repeats add`.")
        if receipt.missing:
            missing = listed([str(number) for number in receipt.missing], _MOST_LISTED)
            _tell(
                f"The earlier file had games that this one lacks: {missing}. "
                "They stay in the store, and `whist store remove` takes out wrong ones."
            )
    _tell_of_names(store, is_new, list(receipts.values()))


@app.command("list")
def list_games(
    store: StorePath,
    last: Annotated[int | None, typer.Option(min=1, help="Only this many of the newest.")] = None,
) -> None:
    """Show the games with their numbers, oldest first."""
    games = list(rating.Store(store).numbered().items())
    if not games:
        _tell(f"{store} holds no games.")
    for number, game in games[-last:] if last else games:
        print(f"{number:>{len(str(games[-1][0]))}}  {_in_words(game)}")


@app.command()
def undo(store: StorePath) -> None:
    """Take back the last add, import, rename or remove. Repeat it to go further back."""
    print(f"Undid {rating.Store(store).undo()}.")


@app.command()
def rename(store: StorePath, old: str, new: str) -> None:
    """Rename a player, or merge two spellings. Later imports of OLD count for NEW."""
    merged = rating.Store(store).rename(old, new)
    old, new = tidy(old), tidy(new)
    print(f"Merged {old} into {new}." if merged else f"Renamed {old} to {new}.")


@app.command()
def remove(
    store: StorePath,
    numbers: Annotated[list[int], typer.Argument(help="Numbers of games, as `list` shows them.")],
) -> None:
    """Take wrong games out. Importing their file again does not bring them back."""
    for number, game in rating.Store(store).remove(*numbers).items():
        print(f"Removed game {number}: {_in_words(game)}")


@app.command()
def export(
    store: StorePath,
    out: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="Standard output, unless given.")
    ] = None,
    format: Annotated[
        Format | None, typer.Option(help="By the file's ending unless given, or else csv.")
    ] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace the file if it exists.")
    ] = False,
) -> None:
    """Write the games for a spreadsheet (csv), XGI (hif) or networkx (graphml)."""
    games = rating.Store(store).games()
    if out is None:
        sys.stdout.buffer.write(rating.export(games, (format or Format.csv).value).encode())
        return
    if out.exists() and out.samefile(store):
        raise RatingError(f"{out} is the store itself. Export to another file.")
    if out.is_file() and not overwrite:
        raise RatingError(f"{out} exists. Give --overwrite to replace it, or name another file.")
    format = format or _SUFFIXES.get(out.suffix.lower())
    if format is None:
        raise RatingError(f"{out}: end the name in {', '.join(_SUFFIXES)}, or give --format.")
    out.write_bytes(rating.export(games, format.value).encode())
    _tell(f"Wrote {out}.")


def _day(text: str) -> datetime.date:
    from rating.readers.cells.dates import latest_day, parse_date

    day = parse_date(text)
    if day is None:
        raise RatingError(f'--date is "{tidy(text)}", which is no date. Write it as 2026-03-31.')
    if parse_date(text, "mdy") not in (day, None):
        _tell(f"{tidy(text)} was read with the day first, as {day}.")
    if day > latest_day():
        _tell(f"Warning: {day} is in the future. If that is a slip, run `whist store undo`.")
    return day


def _in_words(game: "Game") -> str:
    details = [str(game.date)] if game.date else []
    if isinstance(contract := game.context.get("contract"), tuple):
        details.append(f"{tidy(contract[0])} {'made' if contract[1] > 0 else 'failed'}")
    if game.margin is not None:
        details.append(f"margin {game.margin:g}")
    if game.weight != 1:
        details.append(f"weight {game.weight:g}")
    return described(game) + (f" ({', '.join(details)})" if details else "")


def _tell_of_names(store: Path, is_new: bool, receipts: "list[Receipt]") -> None:
    if is_new:
        _tell(f"Started a new store, {store}.")
    for receipt in receipts:
        if receipt.new_players:
            _tell(f"New to the store: {listed(receipt.new_players, _MOST_LISTED)}.")
        for one, other in receipt.near_twins:
            new, known = (one, other) if one in receipt.new_players else (other, one)
            _tell(f"Is {new} a misspelling of {known}? `whist store rename` merges them.")
        for former, present in receipt.renamed.items():
            _tell(f"{former} was renamed, and counts as {present}.")


def _tell(message: str) -> None:
    print(message, file=sys.stderr)
