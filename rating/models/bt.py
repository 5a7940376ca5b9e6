"""The Bradley–Terry model: P(i beats j) = π_i / (π_i + π_j).

A team game counts as a win of each winner over each loser, as in Coyette et al. (2026).
"""

from rating.games.hypergraph import Hypergraph
from rating.models.comparisons import Comparisons
from rating.models.hbt import HypergraphBradleyTerry


class BradleyTerry(HypergraphBradleyTerry):
    ignores_level = True

    @staticmethod
    def compare(games: Hypergraph) -> Comparisons:
        return Comparisons.of_players(games).netted()
