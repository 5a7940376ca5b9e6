"""Shuffle, cut, and deal in packets of four, five and four."""

import numpy as np
from numpy.typing import NDArray

from whist.game.tricks import Hands
from whist.kernel.chance import draw, four_seeds, pick
from whist.kernel.interpreting import compiled_when_busy
from whist.kernel.jit import compiled

PACKETS = (4, 5, 4)


def board_hands(seed: int, board: int, dealer: int) -> Hands:
    return _deal(four_seeds(seed, "cards", board)[0], int(dealer))


def seat_seeds(seed: int, number: int) -> tuple[int, ...]:
    """For the random choices of each seat in one deal."""
    return four_seeds(seed, "seats", number)


@compiled
def shuffled_hands(seed: int, dealer: int) -> Hands:
    pack = np.empty(52, np.int64)
    for size in range(52):  # Fisher and Yates, building the pack as it goes.
        place = pick(draw(seed, size), size + 1)
        pack[size] = pack[place]
        pack[place] = 16 * (size // 13) + size % 13
    return cut_and_deal(pack, 1 + pick(draw(seed, 52), 51), dealer)


@compiled
def cut_and_deal(pack: NDArray[np.int64], cut: int, dealer: int) -> Hands:
    """Move the top `cut` cards to the bottom, and deal clockwise from the dealer's left."""
    hands = np.empty(4, np.int64)
    hands[0] = hands[1] = hands[2] = hands[3] = 0
    for packet in PACKETS:
        for seat in range(dealer + 1, dealer + 5):
            for _ in range(packet):
                hands[seat % 4] |= 1 << pack[cut % 52]
                cut += 1
    return hands


_deal = compiled_when_busy(shuffled_hands)
