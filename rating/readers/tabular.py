"""The one path from a recognised grid to games."""

from collections.abc import Collection, Sequence

import numpy as np

from rating.errors import RatingError
from rating.games.hypergraph import Hypergraph
from rating.games.names import name_key, split_side
from rating.games.wording import counted
from rating.readers.account import Reading, all_shown, shown
from rating.readers.cells import vocabulary
from rating.readers.cells.dates import read_dates
from rating.readers.combine import trimmed
from rating.readers.extras import Extras
from rating.readers.formats.grid import Row, cell_at
from rating.readers.recognition import NoResults, Recognised
from rating.readers.results import ranked_seats, side_starts
from rating.readers.table import Table


def read_table(found: Recognised) -> Reading:
    grid, header, layout = found.grid, found.header, found.layout
    extras = Extras.find(header, layout.columns)
    used = list(dict.fromkeys([*layout.columns, *extras.columns]))
    table = Table(grid, header, found.rows, used)
    games = _read_games(table, found, extras)

    notes = [grid.form, *([f"header on {grid.unit} {found.number}"] if found.titles else [])]
    notes += table.notes
    if extras.columns:
        notes.append(f"with {header.label(extras.columns)}")
    if games.dates is not None and (undated := int(np.isnat(games.dates).sum())):
        notes.append(f"{counted(undated, 'game')} undated")
    unread = [index for index in header.free if index not in table.columns]
    if unread:
        notes.append(f"not read: {header.label(unread)}")
    notes += [f"{counted(n, kind)} without a game" for kind, n in table.passed_over.items() if n]
    reading = f"It was read as: {'; '.join(table.notes)}."
    if table.bad.all() and len(table):
        reading += (
            f" No {grid.unit} fits that, so name the columns with --winners and --losers, "
            "--side-a and --side-b, or --players."
        )
    table.bad_rows.settle(header.options.skip_bad_rows, notes, table.warnings, reading)
    if not len(games):
        skipped = f" {table.warnings[-1]}" if table.bad_rows.count else ""
        error = RatingError if table.bad_rows.count else NoResults
        raise error(f"{grid.name}: there are no games below the header.{skipped} {reading}")
    _doubt_titles(table, found.titles, layout.columns)
    _doubt_unread(table, unread, games.players)
    _doubt_stand_ins(table, games.players)
    return Reading(grid.name, games, notes, table.warnings)


def _read_games(table: Table, found: Recognised, extras: Extras) -> Hypergraph:
    if extras.date is not None:
        table.dates = read_dates(table, table[extras.date])
    results = found.layout.read(table)
    _check_strays(table)
    seats = ranked_seats(table, results)
    weights = extras.read_weights(table, results)
    margins = extras.read_margins(table, results)
    clusters = extras.read_clusters(table, results)
    context = extras.read_context(table, results)

    kept = ~table.bad[results.rows] & (weights > 0)
    if results.covers_rows:
        gameless = ~table.bad
        gameless[results.rows[kept]] = False
        table.passed_over["row"] += int(gameless.sum())
    starts = side_starts(seats)
    game_starts = np.searchsorted(seats.games[starts[:-1]], np.arange(len(kept) + 1))
    games = Hypergraph(
        players=tuple(table.roster.names),
        members=seats.players.astype(np.int32),
        side_starts=starts.astype(np.int32),
        game_starts=game_starts.astype(np.int32),
        weights=weights,
        tied=np.zeros(len(kept), np.bool_) if results.tied is None else results.tied,
        dates=None if table.dates is None else table.dates[results.rows],
        margins=margins,
        clusters=clusters,
        context=context,
    )
    return trimmed(games if kept.all() else games.select(kept))


def _check_strays(table: Table) -> None:
    """A note beside a row does no harm, but a name there means that the row has slipped."""
    strays = table.strays
    if len(strays.values) == 1:
        return
    players = {key for key in map(name_key, table.roster.names) if not key.isdigit()}
    table.reject(
        strays.map(lambda text: _are_players(split_side(text), players), np.bool_),
        lambda row: (
            f"{shown(strays.cell(row))} stands under no heading; "
            "put a cell of several names in quotes, or join them with +"
        ),
    )
    table.warn(
        np.flatnonzero(strays.codes),
        lambda row: f"{shown(strays.cell(row))} stands under no heading, and was not read",
    )


def _are_players(names: Sequence[str], players: Collection[str]) -> bool:
    return bool(names) and name_key(names[0]) in players


def _doubt_titles(table: Table, titles: Sequence[tuple[int, Row]], used: Sequence[int]) -> None:
    for number, row in titles:
        if all(cell_at(row, index) for index in used):
            table.warn_of_file(f"{table.grid.unit} {number} is above the header, and was not read")
            return


def _doubt_stand_ins(table: Table, names: Sequence[str]) -> None:
    if found := [n for n in names if not n.strip("?.… ") or n.lower() in vocabulary.STAND_INS]:
        table.warn_of_file(
            f"{all_shown(found)} may stand for other players or for nobody, but "
            f"{'each ' if found[1:] else ''}was rated as one player. Write the names instead"
        )


def _doubt_unread(table: Table, unread: Sequence[int], names: Sequence[str]) -> None:
    players = {key for key in map(name_key, names) if not key.isdigit()} if unread else set()
    for index in unread:
        cells = table.header.below(index)
        known = sum(_are_players(split_side(cell), players) for cell in cells)
        name = table.header.names[index]
        if 2 * known > len(cells) and vocabulary.phrase(name) not in vocabulary.DEALER:
            table.warn_of_file(
                f"the column {shown(name)} names players, but was not read. "
                "Name it in the flag of its side, or in --ignore"
            )
