"""Who sits where. Each deal's seating follows from its number, so any worker can find it."""

from collections import Counter
from functools import cache, lru_cache
from itertools import combinations
from random import Random

from whist.game.cards import SEATS
from whist.log.schema import Seating
from whist.match.recording import Sitting

_CANDIDATES = 60


def sitting(seating: Seating, players: int, seed: int, number: int) -> Sitting:
    if seating == "duel":
        # Players 0 and 1 take the same seat in turn, among players 2 to 4.
        board, rival = divmod(number - 1, 2)
        return Sitting(
            number, board + 1, SEATS[board // 4 % 4], _rotated((rival, 2, 3, 4), board % 4)
        )
    board, rotation = divmod(number - 1, 4 if seating == "duplicate" else 1)
    round_, place = divmod(board, players)
    cycle, step = divmod(round_, players - 1)
    ring = _ring(players, seed, cycle)
    table = tuple([ring[(place + offset) % players] for offset in _offsets(players)[step]])
    return Sitting(number, board + 1, SEATS[round_ % 4], _rotated(table, rotation))


def _rotated(table: tuple[int, ...], seats: int) -> tuple[int, ...]:
    return table[-seats:] + table[:-seats]


@lru_cache(maxsize=4)
def _ring(players: int, seed: int, cycle: int) -> list[int]:
    """The players in a new order, which evens out whatever `_offsets` could not."""
    draw = Random(f"{seed}/seating/{cycle}").random  # The one method that Python keeps stable.
    return sorted(range(players), key=lambda _: draw())


@cache
def _offsets(players: int) -> list[tuple[int, ...]]:
    """For each round of a cycle, four places on the ring.

    A round moves them once around the ring, so that everyone takes each seat once. Two players
    meet when their distance is one between the places, so rounds use the rarest distances.
    """
    draw = Random(players).random
    used = Counter[int]()

    def candidate() -> tuple[int, ...]:
        places: dict[int, None] = {}
        while len(places) < 4:
            places[int(draw() * players)] = None
        return tuple(places)

    def distances(places: tuple[int, ...]) -> list[int]:
        return [(a - b) * way % players for a, b in combinations(places, 2) for way in (1, -1)]

    def crowding(places: tuple[int, ...]) -> int:
        return sum(n * (2 * used[gap] + n) for gap, n in Counter(distances(places)).items())

    rounds = []
    for _ in range(players - 1):
        rounds.append(min((candidate() for _ in range(_CANDIDATES)), key=crowding))
        used.update(distances(rounds[-1]))
    return rounds
