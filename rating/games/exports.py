"""Games written for other tools: spreadsheets, hypergraph libraries and networkx."""

import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, product
from typing import Any, Literal

import networkx as nx
import numpy as np

from rating.errors import RatingError
from rating.games.hypergraph import Game, Hypergraph, as_hypergraph
from rating.games.spreadsheet import escape_cell


def export(
    games: Hypergraph | Iterable[Game], format: Literal["csv", "hif", "graphml"] = "csv"
) -> str:
    """The games as the text of a file.

    `csv` reads back the same. `hif` is the Hypergraph Interchange Format, with each game an edge
    from its losers (the tail) to its winners (the head). `graphml` holds `to_networkx(games)`.

    Save the text as UTF-8. Another format raises `RatingError`.

    >>> import rating
    >>> rating.export([rating.Game((("Ana", "Bo"), ("Cleo",)))]).splitlines()[1]
    'Ana,Bo,Cleo,'
    """
    if format not in _WRITERS:
        raise RatingError(f"There is no format {format!r}. Choose from {', '.join(_WRITERS)}.")
    return _WRITERS[format](as_hypergraph(games))


def to_networkx(games: Hypergraph | Iterable[Game]) -> "nx.DiGraph[str]":
    """Who beat whom: an edge from loser to winner, whose `weight` counts the games.

    A tie counts a half each way.

    >>> import rating
    >>> list(rating.to_networkx([rating.Game((("Ana",), ("Bo",)), weight=2)]).edges(data="weight"))
    [('Bo', 'Ana', 2.0)]
    """
    games = as_hypergraph(games)
    graph = nx.DiGraph()
    graph.add_nodes_from(games.players)
    for game in games:
        for better, worse in combinations(game.sides, 2):
            edges = list(product(worse, better))
            if game.tied:
                edges += product(better, worse)
            for edge in edges:
                before = graph.get_edge_data(*edge, {"weight": 0.0})["weight"]
                graph.add_edge(*edge, weight=before + game.weight / (2 if game.tied else 1))
    return graph


def _graphml(games: Hypergraph) -> str:
    return "\n".join(nx.generate_graphml(to_networkx(games))) + "\n"


def _hif(games: Hypergraph) -> str:
    edges, incidences = [], []
    for edge, game in enumerate(games, start=1):
        edges.append({"edge": edge, "weight": game.weight, "attrs": _attributes(game)})
        incidences += [
            {"edge": edge, "node": name, "direction": "tail" if place else "head"}
            for place, side in enumerate(game.sides)
            for name in side
        ]
    document = {
        "network-type": "directed",
        "metadata": {"head": "winners", "tail": "losers"},
        "nodes": [{"node": name} for name in games.players],
        "edges": edges,
        "incidences": incidences,
    }
    return json.dumps(document) + "\n"


def _attributes(game: Game) -> dict[str, Any]:
    # XGI reads only an edge's "attrs", so the weight is repeated here and an order is spelt out.
    attributes = {
        "weight": game.weight,
        "tied": game.tied,
        "date": game.date and game.date.isoformat(),
        "margin": game.margin,
        "cluster": game.cluster,
        "context": game.context or None,
        "order": game.sides if len(game.sides) > 2 else None,
    }
    return {name: value for name, value in attributes.items() if value is not None}


def _csv(games: Hypergraph) -> str:
    widths = _side_widths(games)
    labels = (
        ["winner", "loser"]
        if len(widths) == 2
        else [f"place {place} player" for place in range(1, len(widths) + 1)]
    )
    sides = [
        [f"{label} {n}" for n in range(1, width + 1)]
        for label, width in zip(labels, widths, strict=True)
    ]
    header = [] if games.dates is None else ["date"]
    header += [column for side in sides for column in side]
    optional = {
        "tied": games.tied.any(),
        "weight": (games.weights != 1).any(),
        "margin": games.margins is not None,
        "cluster": games.clusters is not None,
    }
    for name, context in games.context.items():
        optional |= {f"context:{name}": True, f"category:{name}": any(context.categories)}
    header += [column for column, used in optional.items() if used]

    # Without the byte-order mark, Excel would not take the file as UTF-8.
    text = io.StringIO()
    text.write("\ufeff")
    writer = csv.DictWriter(text, header, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    writer.writerows(dict(_cells(game, sides)) for game in games)
    return text.getvalue()


def _side_widths(games: Hypergraph) -> list[int]:
    """Columns for each place: two at least, since a reader splits a lone column at `+` or `/`."""
    sides, sizes = np.diff(games.game_starts), np.diff(games.side_starts)
    places = np.arange(len(sizes)) - np.repeat(games.game_starts[:-1], sides)
    widths = np.full(sides.max(initial=2), 2)
    np.maximum.at(widths, places, sizes)
    return [int(width) for width in widths]


def _cells(game: Game, sides: list[list[str]]) -> Iterator[tuple[str, object]]:
    for columns, side in zip(sides, game.sides, strict=False):
        yield from zip(columns, map(escape_cell, side), strict=False)
    yield "date", game.date or "NA"  # An empty date would be read as the one above.
    yield "tied", "yes" if game.tied else ""
    yield "weight", game.weight
    yield "margin", game.margin
    yield "cluster", game.cluster
    for name, effect in game.context.items():
        category, value = effect if isinstance(effect, tuple) else ("", effect)
        yield f"context:{name}", value
        yield f"category:{name}", escape_cell(category)


_WRITERS: dict[str, Callable[[Hypergraph], str]] = {"csv": _csv, "hif": _hif, "graphml": _graphml}
