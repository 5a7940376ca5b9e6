"""Games from any number of sources."""

import logging
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal

import numpy as np

from rating.errors import RatingError, RatingWarning
from rating.games.hypergraph import Hypergraph
from rating.games.names import near_twins
from rating.readers.account import MOST_LISTED, Reading, shown
from rating.readers.choosing.question import Ask
from rating.readers.combine import combine
from rating.readers.flags import ReadingFlags
from rating.readers.layouts import check_flags
from rating.readers.sources import read_source

Report = Callable[[str], None]
_Names = str | Sequence[str] | None

_TWINS_CHECKED = 50
# What sources from Python are called, for want of a file's name.
_NAMELESS = ("rows", "games", "stream")


def read(
    *sources: Any,
    winners: _Names = None,
    losers: _Names = None,
    places: _Names = None,
    side_a: _Names = None,
    side_b: _Names = None,
    mirrored: bool = False,
    declarer_column: _Names = None,
    player_column: _Names = None,
    game_column: _Names = None,
    team_column: _Names = None,
    players: _Names = None,
    score_columns: _Names = None,
    count_columns: _Names = None,
    set_columns: _Names = None,
    result_column: str | None = None,
    result_values: _Names = None,
    won_from: float | str | None = None,
    points_column: _Names = None,
    lowest_wins: bool = False,
    cells: Literal["points", "totals", "daily-totals", "places", "wins"] | None = None,
    scoring: Literal["signs", "ranks", "declarer"] | None = None,
    date_column: str | None = None,
    weight_column: str | None = None,
    margin_column: str | None = None,
    context_column: _Names = None,
    cluster_column: str | None = None,
    ignore: _Names = None,
    sheet: _Names = None,
    header_row: int | None = None,
    header: _Names = None,
    joiner: str | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
) -> Hypergraph:
    """The games of one or more sources, in order, with players matched by name.

    Try it with no keywords. A table is read by what its columns hold, and where that leaves a
    doubt, the error shows the likely readings, each with the call that takes it.

    >>> import rating
    >>> rows = [["red", "blue", "red goals", "blue goals"], ["Ana+Bo", "Cleo+Dirk", 7, 10]]
    >>> [game.sides for game in rating.read(rows)]
    [(('Cleo', 'Dirk'), ('Ana', 'Bo'))]
    >>> [game.sides for game in rating.read(rows, lowest_wins=True)]
    [(('Ana', 'Bo'), ('Cleo', 'Dirk'))]

    Parameters
    ----------
    sources
        Each is a path (CSV, TSV, xlsx, xls, ods, JSON, JSON Lines, PGN, a match log or a store),
        `"-"` for standard input, an open file, a data frame, or rows: dictionaries, lists under a
        header, or `(winners, losers)` pairs of lists.
    winners, losers, places
        The columns of sides that are written best first. Here and below, a column is its heading,
        letter or number, and several are a list or are joined by commas.
    side_a, side_b, mirrored
        The columns of two sides in a fixed order, and whether the other side repeats each game.
    player_column, game_column, team_column, declarer_column
        Who took part; with a row a player, what the rows of a game share; each player's side;
        and who played against the rest. `winners` or `losers` may name those instead.
    score_columns, count_columns, set_columns, points_column, lowest_wins
        The result as numbers: two scores, two counts of wins, sets, or each player's own points.
    result_column, result_values, won_from
        The result in one column. If it does not explain itself, its values for the first side,
        the second and a tie, or the least number with which the first side wins.
    players, cells, scoring
        A score sheet's columns, what they hold, and how points make sides.
    date_column, weight_column, margin_column, context_column, cluster_column, ignore
        The columns that any layout may have, and those to leave unread.
    sheet, header_row, header, joiner, date_order, decimal, separator, encoding
        How the file is written. `sheet` is also the key of a list inside JSON.
    skip_bad_rows
        Leave out the rows that cannot be read, with a warning, instead of raising.

    Returns
    -------
    Hypergraph
        The games, for `fit`. How each source was read is logged on `rating` at INFO.

    Raises
    ------
    RatingError
        With the file, the row and the cause. What is merely doubtful, such as two names a letter
        apart, is a `RatingWarning`.
    """
    keywords = {name: value for name, value in locals().items() if name != "sources"}
    doubts: list[str] = []
    tell = logging.getLogger("rating").info
    games = read_all(sources, ReadingFlags.given(**keywords), tell, doubts.append).games
    for doubt in doubts:
        warnings.warn(doubt, RatingWarning, stacklevel=2)
    return games


def read_all(
    sources: Iterable[Any], flags: ReadingFlags, tell: Report, warn: Report, ask: Ask | None = None
) -> Reading:
    """The sources as one, after `tell` has heard how each was read and `warn` what is doubtful."""
    check_flags(flags)
    readings = []
    for source in sources:
        for reading in read_source(source, flags, ask):
            tell(reading.summary)
            for warning in reading.warnings:
                warn(warning)
            readings.append(reading)
    if not readings:
        raise RatingError("There is nothing to read. Give a file, rows or a data frame.")
    games = combine([reading.games for reading in readings]) if readings[1:] else readings[0].games
    names = Counter(reading.name for reading in readings)
    for name, times in names.items():
        if times > 1 and name not in _NAMELESS:
            warn(f"{name} was given more than once, and its games count each time.")
    typed = any(reading.typed for reading in readings)
    if typed:
        for warning in _twin_warnings(games):
            warn(warning)
    return Reading(", ".join(names), games, notes=(), typed=typed)


def _twin_warnings(games: Hypergraph) -> Sequence[str]:
    twins = near_twins(games.players)
    if not twins:
        return []
    numbers = {name: number for number, name in enumerate(games.players)}
    game_of = np.repeat(np.arange(len(games)), np.diff(games.side_starts[games.game_starts]))

    def have_met(pair: tuple[str, str]) -> bool:
        one, other = (game_of[games.members == numbers[name]] for name in pair)
        return bool(np.isin(one, other).any())

    # Two who sat in the same game are two people.
    twins[:_TWINS_CHECKED] = [pair for pair in twins[:_TWINS_CHECKED] if not have_met(pair)]
    lines = [
        f"{shown(one)} and {shown(other)} count as two players. If they are one, spell them alike."
        for one, other in twins[:MOST_LISTED]
    ]
    if more := twins[MOST_LISTED:]:
        lines.append(f"{len(more):,} more pairs of names are nearly the same.")
    return lines
