"""What happens to games before any model sees them: counting, thinning and ageing."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from rating.errors import RatingError, option
from rating.games.hypergraph import Floats, Game, Hypergraph, Indices, as_hypergraph, games_among
from rating.games.wording import counted
from rating.kernel.jit import compiled


def playable(games: Hypergraph | Iterable[Game]) -> Hypergraph:
    """The games as a hypergraph, less those of weight 0."""
    graph = as_hypergraph(games)
    if not graph.weights.all():
        graph = graph.select(graph.weights > 0)
    if not len(graph):
        raise RatingError("There are no games to rate.")
    return graph


def has_orders(games: Hypergraph) -> bool:
    """Whether some game is a finishing order of more than two sides."""
    return int(games.game_starts[-1]) > 2 * len(games)


def tally(games: Hypergraph) -> tuple[Floats, Floats]:
    """Each player's games and wins, by weight. Tied sides share the win."""
    played, won = np.zeros((2, len(games.players)))
    layout = games.members, games.side_starts, games.game_starts
    _tally(*layout, games.weights, games.tied, played, won)
    return played, won


@compiled
def _tally(
    members: Indices,
    side_starts: Indices,
    game_starts: Indices,
    weights: Floats,
    tied: np.ndarray,
    played: Floats,
    won: Floats,
) -> None:
    for game in range(len(weights)):
        first, last = game_starts[game], game_starts[game + 1]
        for side in range(first, last):
            share = 1 / (last - first) if tied[game] else 1.0 if side == first else 0.0
            for place in range(side_starts[side], side_starts[side + 1]):
                played[members[place]] += weights[game]
                won[members[place]] += weights[game] * share


def among_regulars(games: Hypergraph, min_games: float) -> Hypergraph:
    """Drop players with too few games, and their games, until all who remain have enough."""
    while min_games > 0 and (rare := tally(games)[0] < min_games).any():
        kept = games_among(games, ~rare)
        if not kept.any():
            raise RatingError(
                f"No game is left once players with under {counted(min_games, 'game')} are "
                f"dropped. Lower {option('min_games')}."
            )
        games = games.select(kept)
    return games


def in_name_order(games: Hypergraph) -> Hypergraph:
    """With players numbered by name, so that a sweep over them ignores the order of the games."""
    order = sorted(range(len(games.players)), key=games.players.__getitem__)
    numbers = np.argsort(order).astype(np.int32)
    return replace(games, players=tuple(sorted(games.players)), members=numbers[games.members])


def dates_for(name: str, games: Hypergraph) -> NDArray[np.datetime64]:
    """Every game's date, which the option called `name` cannot do without."""
    if games.dates is None or np.isnat(games.dates).all():
        raise RatingError(
            f"{option(name)} needs dates, and these games have none. If a column holds them, name "
            f"it with {option('date_column')} when reading."
        )
    if (undated := np.isnat(games.dates)).any():
        raise RatingError(
            f"{option(name)} needs every game's date, and game {undated.argmax() + 1} has none "
            f"({undated.sum():,} in all). Date them, or leave the option out."
        )
    return games.dates


def aged(games: Hypergraph, half_life: float) -> Hypergraph:
    """Halve a game's weight for every `half_life` days between it and the newest game."""
    dates = dates_for("half_life", games)
    half_lives = (dates.max() - dates) / np.timedelta64(1, "D") / half_life
    return replace(games, weights=games.weights * 0.5 ** np.minimum(half_lives, 200))
