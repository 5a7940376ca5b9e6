"""Who sits where. Each deal's seating follows from its number, so any worker can find it."""

from collections import Counter
from functools import cache, lru_cache
from itertools import combinations
from random import Random

import numpy as np

from whist.log.schema import Seating
from whist.match.sittings import Integers, Sitting, Sittings

_CANDIDATES = 60


def sitting(seating: Seating, players: int, seed: int, number: int) -> Sitting:
    return next(iter(sittings(seating, players, seed, range(number, number + 1))))


def sittings(seating: Seating, players: int, seed: int, deals: range) -> Sittings:
    """The sittings of the deals with these numbers. Below, boards count from 0."""
    numbers = np.arange(deals.start, deals.stop, dtype=np.int64)
    if seating == "duel":
        # Players 0 and 1 take the same seat in turn, among players 2 to 4.
        boards, rivals = np.divmod(numbers - 1, 2)
        tables = np.tile([0, 2, 3, 4], (len(numbers), 1))
        tables[:, 0] = rivals
        return Sittings(numbers, boards + 1, boards // 4 % 4, _rotated(tables, boards))
    boards, rotations = np.divmod(numbers - 1, 4 if seating == "duplicate" else 1)
    rounds, places = np.divmod(boards, players)
    cycles, steps = np.divmod(rounds, players - 1)
    rings = np.array([_ring(players, seed, cycle) for cycle in range(cycles[0], cycles[-1] + 1)])
    around = (places[:, None] + _offsets(players)[steps]) % players
    tables = rings[cycles[:, None] - cycles[0], around]
    return Sittings(numbers, boards + 1, rounds % 4, _rotated(tables, rotations))


def _rotated(tables: Integers, seats: Integers) -> Integers:
    return np.take_along_axis(tables, (np.arange(4) - seats[:, None]) % 4, axis=1)


@lru_cache(maxsize=4)
def _ring(players: int, seed: int, cycle: int) -> list[int]:
    """The players in a new order, which evens out whatever `_offsets` could not."""
    draw = Random(f"{seed}/seating/{cycle}").random  # The one method that Python keeps stable.
    return sorted(range(players), key=lambda _: draw())


@cache
def _offsets(players: int) -> Integers:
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
    return np.array(rounds)
