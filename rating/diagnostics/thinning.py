"""A few of very many games, which can vouch for the rest.

More games never unlink players, unbound a rating or blur a difference. So if nothing is amiss in
some games that have every player, nothing is amiss in all, as long as the level is as free in both.
"""

import numpy as np

from rating.games.hypergraph import Hypergraph, Indices, Mask
from rating.kernel.jit import compiled

_EACH_WAY = 6
_WORTH_THINNING = 20_000


def thinned(games: Hypergraph) -> Hypergraph | None:
    """Each player's first few wins and losses. `None` if that would save little."""
    if len(games) < _WORTH_THINNING:
        return None
    kept = _first_results(games.members, games.side_starts, games.game_starts, len(games.players))
    return games.select(kept) if kept.mean() < 0.25 else None


@compiled
def _first_results(
    members: Indices, side_starts: Indices, game_starts: Indices, players: int
) -> Mask:
    kept, counts = np.zeros(len(game_starts) - 1, np.bool_), np.zeros((players, 2), np.int32)
    for game in range(len(kept)):
        first_loser = side_starts[game_starts[game] + 1]
        for place in range(side_starts[game_starts[game]], side_starts[game_starts[game + 1]]):
            won = int(place < first_loser)
            kept[game] |= counts[members[place], won] < _EACH_WAY
            counts[members[place], won] += 1
    return kept
