"""The who-beat-whom graph."""

import numpy as np
from scipy import sparse

from rating.games.hypergraph import Indices
from rating.kernel.jit import compiled
from rating.models.comparisons import Comparisons

# networkx takes microseconds an edge. Past this many, SciPy does the same search.
_MOST_FOR_NETWORKX = 2_000
_EDGES_A_PLAYER = 20
_PASSES = 12


def strong_components(rows: Comparisons) -> Indices:
    """A label for each player, shared by those who beat each other through chains of results."""
    players, (sources, targets) = rows.players, _edges(rows)
    nodes = players + (0 if rows.is_pairwise else rows.matrix.shape[0])
    # The usual case, which is settled in less time than either library takes to import.
    if all(_all_reached(*way, players, nodes) for way in [(sources, targets), (targets, sources)]):
        return np.zeros(players, np.int32)
    if len(sources) <= _MOST_FOR_NETWORKX:
        return _by_networkx(sources, targets, nodes)[:players]
    # The first edges usually join most players, and then few of the rest matter.
    first = slice(_EDGES_A_PLAYER * players)
    labels = _by_scipy(sources[first], targets[first], nodes)
    return _by_scipy(*_crossing(sources, targets, labels), nodes)[labels[:players]]


def _by_networkx(sources: Indices, targets: Indices, nodes: int) -> Indices:
    import networkx as nx

    graph = nx.empty_graph(nodes, nx.DiGraph)
    graph.add_edges_from(zip(sources.tolist(), targets.tolist(), strict=True))
    labels = np.empty(nodes, np.int32)
    for label, component in enumerate(nx.strongly_connected_components(graph)):
        labels[list(component)] = label
    return labels


def _by_scipy(sources: Indices, targets: Indices, nodes: int) -> Indices:
    from scipy.sparse.csgraph import connected_components

    graph = sparse.coo_array((np.ones(len(sources), bool), (sources, targets)), (nodes, nodes))
    return np.asarray(connected_components(graph, connection="strong")[1])


def _edges(rows: Comparisons) -> tuple[Indices, Indices]:
    """From losers to winners. A team game is a node between them, to keep the edges few."""
    if rows.is_pairwise:
        return rows.stored.indices[1::2], rows.stored.indices[::2]
    entries = rows.incidence.tocoo()
    games, won = rows.players + entries.row, entries.data > 0
    return np.where(won, games, entries.col), np.where(won, entries.col, games)


@compiled
def _all_reached(sources: Indices, targets: Indices, players: int, nodes: int) -> bool:
    """Whether a few passes over the edges lead from the first player to all the others."""
    reached, missing = np.zeros(nodes, np.bool_), players - 1
    reached[0] = True
    for _ in range(_PASSES):
        for edge in range(len(sources)):
            if reached[sources[edge]] and not reached[targets[edge]]:
                reached[targets[edge]] = True
                missing -= targets[edge] < players
                if not missing:
                    return True
    return False


@compiled
def _crossing(sources: Indices, targets: Indices, labels: Indices) -> tuple[Indices, Indices]:
    """The edges between different labels, from label to label."""
    kept, count = np.empty((2, len(sources)), np.int32), 0
    for edge in range(len(sources)):
        kept[0, count], kept[1, count] = labels[sources[edge]], labels[targets[edge]]
        count += kept[0, count] != kept[1, count]
    return kept[0, :count], kept[1, :count]
