"""Games as a directed hypergraph: players are the nodes, and each game is an edge."""

from __future__ import annotations

import datetime
import math
from array import array
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rating.errors import RatingError

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]
Integers = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, slots=True)
class Game:
    """One result: its sides from best to worst, so usually `(winners, losers)`.

    More than two sides make a finishing order. `margin` and `context` are seen from the first
    side. A context value is a number, or a `(category, number)` pair to fit one effect for each
    category: `{"home": -1}` says that the losers were at home, and `{"contract": ("alone", 1)}`
    that the winners declared that contract. Games that share a `cluster` are not independent.

    A `weight` of 2 is that game twice, and a game that is `tied` is half a win for each side. A
    game is checked when it is used, and a faulty one then raises `RatingError`.

    >>> import rating
    >>> doubles = rating.Game((("Ana", "Bo"), ("Cleo", "Dirk")), margin=2, context={"home": 1})
    >>> race = rating.Game((("Ana",), ("Dirk",), ("Bo",)))
    >>> rating.fit([doubles, race], "pl").players[0].name
    'Ana'
    """

    sides: tuple[tuple[str, ...], ...]
    tied: bool = False
    weight: float = 1.0
    date: datetime.date | None = None
    margin: float | None = None
    cluster: Hashable | None = None
    context: Mapping[str, float | tuple[str, float]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Context:
    """A context column: game `g` has `values[g]` units of the effect `categories[codes[g]]`.

    A numeric column has the single category `""`. A game without a value has 0.
    """

    categories: tuple[str, ...]
    codes: Indices
    values: Floats


@dataclass(frozen=True, eq=False)
class Hypergraph:
    """Games in flat arrays, indexed like a sparse matrix.

    Game `g` owns the sides `game_starts[g]:game_starts[g + 1]`, best first. Side `s` owns
    `members[side_starts[s]:side_starts[s + 1]]`, which index `players`. An optional column is
    `None` when no game has it; otherwise NaT, NaN or -1 marks a game that lacks it.

    Get one from `rating.read`, `from_games` or `from_pairs`. Iterating over it gives each `Game`.

    >>> import rating
    >>> games = rating.Hypergraph.from_pairs(["Ana", "Bo", "Ana"], ["Bo", "Cleo", "Cleo"])
    >>> games
    <Hypergraph of 3 games among 3 players>
    >>> [game.sides for game in games.select([0])]
    [(('Ana',), ('Bo',))]
    """

    players: tuple[str, ...]
    members: Indices
    side_starts: Indices
    game_starts: Indices
    weights: Floats
    tied: Mask
    dates: NDArray[np.datetime64] | None = None
    margins: Floats | None = None
    clusters: Indices | None = None
    context: Mapping[str, Context] = field(default_factory=dict)

    @classmethod
    def from_games(cls, games: Iterable[Game]) -> Hypergraph:
        """Pack games in one pass. Players are numbered in order of first appearance.

        Raises `RatingError`, with its number, for a game that is faulty.
        """
        players: dict[str, int] = {}
        members, side_starts, game_starts = array("i"), array("i", [0]), array("i", [0])
        weights, margins, clusters, tied = array("d"), array("d"), array("i"), array("b")
        dates: list[datetime.date | None] = []
        cluster_codes: dict[Hashable, int] = {}
        context: dict[str, dict[int, float | tuple[str, float]]] = {}
        for row, game in enumerate(games):
            if fault := _fault(game):
                raise RatingError(f"Game {row + 1}: {fault}.")
            for side in game.sides:
                members.extend([players.setdefault(name, len(players)) for name in side])
                side_starts.append(len(members))
            game_starts.append(len(side_starts) - 1)
            weights.append(game.weight)
            tied.append(game.tied)
            dates.append(game.date)
            margins.append(np.nan if game.margin is None else game.margin)
            clusters.append(
                -1
                if game.cluster is None
                else cluster_codes.setdefault(game.cluster, len(cluster_codes))
            )
            for name, value in game.context.items():
                context.setdefault(name, {})[row] = value
        return cls(
            players=tuple(players),
            members=np.array(members, np.int32),
            side_starts=np.array(side_starts, np.int32),
            game_starts=np.array(game_starts, np.int32),
            weights=np.array(weights),
            tied=np.array(tied, np.bool_),
            dates=np.array(dates, "datetime64[D]") if any(dates) else None,
            margins=None if np.isnan(margins).all() else np.array(margins),
            clusters=np.array(clusters, np.int32) if cluster_codes else None,
            context={name: _pack(cells, len(weights)) for name, cells in context.items()},
        )

    @classmethod
    def from_pairs(cls, winners: Collection[Any], losers: Collection[Any]) -> Hypergraph:
        """One-against-one games from two columns of labels, with no Python object a game.

        A label is a name or a whole number. Anything else raises `RatingError`.
        """
        # It brings in Numba, which reading does without.
        from rating.games.labels import number_labels

        games = len(winners)
        if len(losers) != games:
            raise RatingError(f"There are {games} winners but {len(losers)} losers.")
        players, table = number_labels(winners, losers)
        members = table.ravel()
        side_starts = np.arange(2 * games + 1, dtype=np.int32)
        game_starts = side_starts[::2].copy()
        return cls(
            players, members, side_starts, game_starts, np.ones(games), np.zeros(games, bool)
        )

    def select(self, which: ArrayLike | slice) -> Hypergraph:
        """The games picked by a mask, a slice or their numbers from 0, and only their players."""
        picker: Any = which if isinstance(which, slice) else np.asarray(which)
        try:
            rows = np.arange(len(self))[picker if np.size(picker) else slice(0)].ravel()
        except IndexError as error:
            raise RatingError(f"Cannot select these among {len(self)} games: {error}.") from None
        sides, game_starts = gather(self.game_starts, rows)
        places, side_starts = gather(self.side_starts, sides)
        members = self.members[places]
        present = np.bincount(members, minlength=len(self.players)) > 0
        return Hypergraph(
            players=tuple(self.players[player] for player in np.flatnonzero(present)),
            members=(np.cumsum(present, dtype=np.int32) - 1)[members],
            side_starts=side_starts,
            game_starts=game_starts,
            weights=self.weights[rows],
            tied=self.tied[rows],
            dates=None if self.dates is None else self.dates[rows],
            margins=None if self.margins is None else self.margins[rows],
            clusters=None if self.clusters is None else self.clusters[rows],
            context={
                name: Context(column.categories, column.codes[rows], column.values[rows])
                for name, column in self.context.items()
            },
        )

    def __repr__(self) -> str:
        return f"<Hypergraph of {len(self):,} games among {len(self.players):,} players>"

    def __len__(self) -> int:
        return len(self.weights)

    def __iter__(self) -> Iterator[Game]:
        names = [self.players[member] for member in self.members.tolist()]
        sides, games = self.side_starts.tolist(), self.game_starts.tolist()
        for row in range(len(self)):
            margin = np.nan if self.margins is None else float(self.margins[row])
            cluster = -1 if self.clusters is None else int(self.clusters[row])
            yield Game(
                sides=tuple(
                    tuple(names[sides[side] : sides[side + 1]])
                    for side in range(games[row], games[row + 1])
                ),
                tied=bool(self.tied[row]),
                weight=float(self.weights[row]),
                date=None if self.dates is None else self.dates[row].item(),
                margin=None if np.isnan(margin) else margin,
                cluster=None if cluster < 0 else cluster,
                context={
                    name: _unpack(column, row)
                    for name, column in self.context.items()
                    if column.values[row]
                },
            )


def as_hypergraph(games: Hypergraph | Iterable[Game]) -> Hypergraph:
    if isinstance(games, str) or not isinstance(games, Iterable):
        raise RatingError(f"Expected games, not {games!r}. rating.read reads them from a file.")
    return games if isinstance(games, Hypergraph) else Hypergraph.from_games(games)


def games_among(games: Hypergraph, players: Mask) -> Mask:
    """The games in which only these players took part."""
    first_members = games.side_starts[games.game_starts[:-1]]
    return np.asarray(np.logical_and.reduceat(players[games.members], first_members))


def gather(starts: Indices, picked: Integers) -> tuple[Indices, Indices]:
    """Join the ranges `starts[i]:starts[i + 1]` of the picked `i`, and give their new starts."""
    lengths = starts[picked + 1] - starts[picked]
    new_starts = np.zeros(len(picked) + 1, np.int32)
    np.cumsum(lengths, out=new_starts[1:])
    shifts = np.repeat(starts[picked] - new_starts[:-1], lengths)
    return shifts + np.arange(len(shifts), dtype=np.int32), new_starts


def _fault(game: Game) -> str | None:
    if not isinstance(game, Game):
        return f"expected a rating.Game, not {type(game).__name__}; rating.read takes other rows"
    if not isinstance(game.sides, tuple | list) or len(game.sides) < 2:
        return "it needs at least two sides, the winners and the losers"
    for side in game.sides:
        if not isinstance(side, tuple | list) or not side:
            return f"a side is a tuple of one or more names, such as ('Ana',), not {side!r}"
        for name in side:
            if not isinstance(name, str) or not name.strip():
                return f"a name is text that is not blank, not {name!r}"
        if len(set(side)) < len(side):
            return f"{max(side, key=side.count)!r} is on one side twice"
    if not _is_finite(game.weight) or game.weight < 0:
        return f"the weight is a number from 0 up, not {game.weight!r}"
    if game.margin is not None and not _is_finite(game.margin):
        return f"the margin is a number, not {game.margin!r}"
    if game.date is not None and not isinstance(game.date, datetime.date):
        return f"the date is a datetime.date, not {game.date!r}"
    for name, cell in game.context.items():
        category, value = cell if isinstance(cell, tuple) and len(cell) == 2 else ("", cell)
        if not isinstance(category, str) or not _is_finite(value):
            return f"context {name!r} is a number or a (category, number) pair, not {cell!r}"
    return None


def _is_finite(number: Any) -> bool:
    try:
        return math.isfinite(number)
    except (TypeError, OverflowError):
        return False


def _pack(cells: Mapping[int, float | tuple[str, float]], games: int) -> Context:
    categories: dict[str, int] = {}
    codes, values = np.zeros(games, np.int32), np.zeros(games)
    for row, cell in cells.items():
        category, values[row] = cell if isinstance(cell, tuple) else ("", cell)
        codes[row] = categories.setdefault(category, len(categories))
    return Context(tuple(categories), codes, values)


def _unpack(column: Context, row: int) -> float | tuple[str, float]:
    category, value = column.categories[column.codes[row]], float(column.values[row])
    return (category, value) if category else value
