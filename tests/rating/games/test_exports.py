import csv
import io
import json
from itertools import permutations

import networkx as nx
import pytest
import xgi

import rating
from rating import Game, Hypergraph, RatingError
from tests.rating.store.games import EVERY_KIND, HOSTILE, game, random_games

JOINED = ("Smith, J", "A+B", "Bo & Co", "x/y", "a;b", "'t Hooft", "'=1", "-", "-x", "@me")
COLLECTIONS = {
    "plain": random_games(20),
    "dated": random_games(20, a_day=1),
    "one against one": [game("Ana > Bo"), game("Bo > Cleo", tied=True)],
    "two sides with details": EVERY_KIND[:4],
    "every kind": EVERY_KIND,
    "hostile names": random_games(30, HOSTILE),
    "names with joiners": random_games(30, JOINED),
    "lone names with joiners": [Game((("Smith, J",), ("A+B",)))],
    "names like gaps, rules and comments": [
        Game(((one,), (other,))) for one, other in permutations(["–", "—", "_", ":", "# 1"], 2)
    ],
    "formula as a category": [game("Ana > Bo", context={"=court": ("=1+1", -1.0)})],
}


def exported(games, format, folder):
    path = folder / f"games.{format}"
    path.write_bytes(rating.export(Hypergraph.from_games(games), format).encode())
    return path


@pytest.mark.parametrize("games", COLLECTIONS.values(), ids=COLLECTIONS)
def test_csv_reads_back_the_same(games, tmp_path):
    assert list(rating.read(exported(games, "csv", tmp_path))) == games


def test_no_cell_of_a_csv_is_a_formula():
    games = random_games(50, HOSTILE + JOINED) + COLLECTIONS["formula as a category"]
    text = rating.export(Hypergraph.from_games(games))
    cells = {cell for row in csv.reader(io.StringIO(text)) for cell in row}
    assert {"'=1+1", "'@me"} <= cells
    assert {cell for cell in cells if cell.startswith(tuple("=+-@"))} == {"-1.0"}


def test_xgi_loads_hif_as_edges_from_losers_to_winners(tmp_path):
    games = random_games(30, (*HOSTILE, "Anaïs"))
    graph = xgi.read_hif(exported(games, "hif", tmp_path))
    assert isinstance(graph, xgi.DiHypergraph)
    assert graph.edges.head() == [set(game.sides[0]) for game in games]
    assert graph.edges.tail() == [set(game.sides[1]) for game in games]


def test_hif_keeps_the_details_where_xgi_finds_them(tmp_path):
    path = exported(EVERY_KIND, "hif", tmp_path)
    edges = xgi.read_hif(path).edges
    assert (edges[1]["date"], edges[1]["margin"]) == ("2026-01-05", 1.5)
    assert (edges[3]["weight"], edges[3]["context"]) == (2.5, {"contract": ["misère", -1]})
    assert edges[4]["tied"]
    assert edges[5]["order"] == [["Dirk"], ["Ana", "Bo"], ["Cleo"]]
    # The standard allows no other keys at the top.
    keys = {"network-type", "metadata", "nodes", "edges", "incidences"}
    assert json.loads(path.read_bytes()).keys() == keys


def test_networkx_counts_who_beat_whom():
    games = [game("A B > C", weight=2), game("C > A", tied=True), game("C > B > A")]
    graph = rating.to_networkx(Hypergraph.from_games(games))
    weights = {loser + winner: weight for loser, winner, weight in graph.edges(data="weight")}
    assert weights == {"CA": 2.5, "CB": 2, "AC": 1.5, "BC": 1, "AB": 1}


def test_graphml_loads_as_the_same_graph(tmp_path):
    games = random_games(30, (*HOSTILE, "Anaïs"))
    loaded = nx.read_graphml(exported(games, "graphml", tmp_path))
    graph = rating.to_networkx(Hypergraph.from_games(games))
    assert nx.to_dict_of_dicts(loaded) == nx.to_dict_of_dicts(graph)


def test_an_unknown_format_lists_the_known_ones():
    with pytest.raises(RatingError, match="csv, hif, graphml"):
        rating.export(Hypergraph.from_games(EVERY_KIND), "pdf")


def test_plain_games_are_exported_like_a_hypergraph():
    packed = Hypergraph.from_games(EVERY_KIND)
    assert rating.export(EVERY_KIND) == rating.export(packed)
    assert rating.to_networkx(iter(EVERY_KIND)).adj == rating.to_networkx(packed).adj


def test_a_category_that_is_not_text_is_refused():
    with pytest.raises(RatingError, match="context 'court'"):
        rating.export([game("Ana > Bo", context={"court": (3, 1)})])
