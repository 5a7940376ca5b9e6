"""Hypergraphs put end to end, and trimmed of what no game uses."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rating.games.hypergraph import Context, Hypergraph, Indices
from rating.games.names import Roster


def combine(parts: Sequence[Hypergraph]) -> Hypergraph:
    """All the games in order. Players are matched by name, and no cluster spans two parts."""
    roster = Roster()
    members = [
        np.array([roster.number(name) for name in part.players], np.int32)[part.members]
        for part in parts
    ]
    clusters: list[Indices | None] = []
    unused = 0
    for part in parts:
        own = part.clusters
        clusters.append(None if own is None else np.where(own < 0, own, own + unused))
        unused += 0 if own is None else int(own.max(initial=-1)) + 1
    names = dict.fromkeys(name for part in parts for name in part.context)
    return Hypergraph(
        players=tuple(roster.names),
        members=np.concatenate(members),
        side_starts=_chained([part.side_starts for part in parts]),
        game_starts=_chained([part.game_starts for part in parts]),
        weights=np.concatenate([part.weights for part in parts]),
        tied=np.concatenate([part.tied for part in parts]),
        dates=_filled(parts, [part.dates for part in parts], np.datetime64("NaT", "D")),
        margins=_filled(parts, [part.margins for part in parts], np.float64("nan")),
        clusters=_filled(parts, clusters, np.int32(-1)),
        context={name: _context(parts, name) for name in names},
    )


def trimmed(games: Hypergraph) -> Hypergraph:
    """Players, clusters and categories numbered as they first appear, and no empty column."""
    order, members = _renumbered(games.members)
    context = {}
    for name, column in games.context.items():
        if column.values.any():
            used, codes = _renumbered(np.where(column.values != 0, column.codes, -1))
            categories = tuple(column.categories[code] for code in used)
            context[name] = Context(categories, np.maximum(codes, 0), column.values + 0.0)
    dates, margins, clusters = games.dates, games.margins, games.clusters
    return replace(
        games,
        players=tuple(games.players[player] for player in order),
        members=members,
        dates=None if dates is None or np.isnat(dates).all() else dates,
        margins=None if margins is None or np.isnan(margins).all() else margins,
        clusters=None if clusters is None or (clusters < 0).all() else _renumbered(clusters)[1],
        context=context,
    )


def _renumbered(codes: Indices) -> tuple[list[int], Indices]:
    """The codes in order of first appearance, and each one's place in that order. -1 stays."""
    first = np.full(int(codes.max(initial=0)) + 2, len(codes))
    np.minimum.at(first, codes, np.arange(len(codes)))
    first[-1] = len(codes)
    order = np.argsort(first)[: np.count_nonzero(first < len(codes))]
    places = np.full(len(first), -1, np.int32)
    places[order] = np.arange(len(order))
    return order.tolist(), places[codes]


def _chained(starts: Sequence[Indices]) -> Indices:
    return np.cumsum(np.concatenate([[0], *map(np.diff, starts)]), dtype=np.int32)


def _filled(
    parts: Sequence[Hypergraph], columns: Sequence[NDArray[Any] | None], lacking: np.generic
) -> NDArray[Any] | None:
    if all(column is None for column in columns):
        return None
    pairs = zip(parts, columns, strict=True)
    return np.concatenate([np.full(len(p), lacking) if c is None else c for p, c in pairs])


def _context(parts: Sequence[Hypergraph], name: str) -> Context:
    categories: dict[str, int] = {}
    codes, values = [], []
    for part in parts:
        if column := part.context.get(name):
            numbers = [categories.setdefault(c, len(categories)) for c in column.categories]
            codes.append(np.array(numbers, np.int32)[column.codes])
            values.append(column.values)
        else:
            codes.append(np.zeros(len(part), np.int32))
            values.append(np.zeros(len(part)))
    return Context(tuple(categories), np.concatenate(codes), np.concatenate(values))
