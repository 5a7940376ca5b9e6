"""Simulated games between players of known strength."""

from collections.abc import Mapping

import numpy as np

from rating.errors import RatingError
from rating.games.hypergraph import Hypergraph, Indices

PAPER_SHAPES: Mapping[tuple[int, ...], float] = {(2, 2): 0.9, (1, 3): 0.1}


def synthetic_games(
    players: int,
    games: int,
    *,
    shapes: Mapping[tuple[int, ...], float] = PAPER_SHAPES,
    spread: float = 1.0,
    seed: int | np.random.Generator = 0,
) -> tuple[Hypergraph, dict[str, float]]:
    """Simulate games between players of known strength, as Coyette et al. (2026) do.

    Args:
        players: How many. They are called `p1` and so on, with zeros to make the names as long.
        games: How many. Each seats players at random, and draws its result from HBT.
        shapes: The sizes of a game's sides, and how often each occurs. The default is the paper's.
            A shape of more than two sides makes Plackett–Luce finishing orders.
        spread: Strengths are drawn from Normal(0, spread²).
        seed: The same seed gives the same games.

    Returns:
        The games, and each name's true strength.

    Raises:
        RatingError: If a shape needs more players than there are, or a number is out of range.

    >>> import rating
    >>> games, truth = rating.synthetic_games(players=6, games=600)
    >>> rating.fit(games).players[0].name == max(truth, key=truth.get)
    True
    """
    if not shapes or any(len(s) < 2 or min(s) < 1 or sum(s) > players for s in shapes):
        raise RatingError(f"A shape is two or more side sizes, with {players} players at most.")
    if games < 1 or spread < 0 or min(shapes.values()) <= 0:
        raise RatingError("Games and the shapes' shares must be above 0, and the spread not below.")
    random = np.random.default_rng(seed)
    strengths = random.normal(0, spread, players)
    shares = np.array(list(shapes.values()))
    members, sizes, sides = [], [], []
    for shape, count in zip(shapes, random.multinomial(games, shares / shares.sum()), strict=True):
        seats = _seat(random, players, count, sum(shape))
        side_of_seat = np.repeat(np.arange(len(shape)), shape)
        # Sorting by strength plus Gumbel noise gives exactly the logistic and Luce chances.
        form = random.gumbel(size=(count, len(shape)))
        for seat, side in enumerate(side_of_seat):
            form[:, side] += strengths[seats[:, seat]]
        seat_order = np.argsort(-form[:, side_of_seat], kind="stable")
        members.append(np.take_along_axis(seats, seat_order, axis=1).ravel())
        sizes.append(np.array(shape, np.int32)[np.argsort(-form)].ravel())
        sides.append(np.full(count, len(shape), np.int32))
    names = tuple(f"p{player + 1:0{len(str(players))}}" for player in range(players))
    graph = Hypergraph(
        players=names,
        members=np.concatenate(members),
        side_starts=np.cumsum(np.concatenate([[0], *sizes], dtype=np.int32), dtype=np.int32),
        game_starts=np.cumsum(np.concatenate([[0], *sides], dtype=np.int32), dtype=np.int32),
        weights=np.ones(games),
        tied=np.zeros(games, bool),
    )
    return graph.select(random.permutation(games)), dict(
        zip(names, strengths.tolist(), strict=True)
    )


def _seat(random: np.random.Generator, players: int, games: int, seats: int) -> Indices:
    """Different players for the seats of each game."""
    seated = np.empty((games, seats), np.int32)
    for seat in range(seats):
        pick = random.integers(players - seat, size=games, dtype=np.int32)
        for taken in np.sort(seated[:, :seat]).T:
            pick += pick >= taken
        seated[:, seat] = pick
    return seated
