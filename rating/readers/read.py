"""Games from any number of sources."""

import logging
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from rating.errors import RatingError, RatingWarning
from rating.games.hypergraph import Hypergraph
from rating.games.names import near_twins
from rating.readers.account import MOST_LISTED, Reading, shown
from rating.readers.combine import combine
from rating.readers.flags import Options
from rating.readers.sources import read_source

Report = Callable[[str], None]

_TWINS_CHECKED = 50
# What sources from Python are called, for want of a file's name.
_NAMELESS = ("rows", "games", "stream")


def read(*sources: Any, **options: Any) -> Hypergraph:
    """The games of one or more sources, in order, with players matched by name.

    A source is a path (CSV, TSV, xlsx, ods, JSON, JSON Lines, a match log or a store), `"-"` for
    standard input, an open file, a data frame, or rows: dictionaries, lists under a header, or
    `(winners, losers)` pairs of lists.

    The layout is recognised from the header. `options` say what cannot be told from it, and are the
    reading flags of `whist rate` with `_` for `-`: `winners=["w1", "w2"]`, `cells="totals"`,
    `context_column="home"`, `skip_bad_rows=True`.

    Raises `RatingError` with the file, row and cause. What is merely doubtful, such as two names a
    letter apart, is a `RatingWarning`. How each source was read is logged on `rating` at INFO.
    """
    doubts: list[str] = []
    tell = logging.getLogger("rating").info
    games = read_all(sources, Options.given(**options), tell, doubts.append).games
    for doubt in doubts:
        warnings.warn(doubt, RatingWarning, stacklevel=2)
    return games


def read_all(sources: Iterable[Any], options: Options, tell: Report, warn: Report) -> Reading:
    """The sources as one, after `tell` has heard how each was read and `warn` what is doubtful."""
    readings = []
    for source in sources:
        for reading in read_source(source, options):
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
