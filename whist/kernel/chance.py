"""Randomness without state: every draw is a function of a seed and a counter."""

import struct
from hashlib import blake2b

import numpy as np

from whist.kernel.jit import compiled

_FOUR_SEEDS = struct.Struct("<4q")
_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)


def four_seeds(seed: int, purpose: str, number: int) -> tuple[int, ...]:
    """Independent seeds, one for each seat. None of them gives away another, or `seed`."""
    return _FOUR_SEEDS.unpack(
        blake2b(f"{seed}/{purpose}/{number}".encode(), digest_size=32).digest()
    )


@compiled
def draw(seed: int, counter: int) -> int:
    """Draw number `counter` of a SplitMix64 stream, as a non-negative 63-bit integer."""
    bits = np.uint64(np.int64(seed)) + np.uint64(np.int64(counter + 1)) * _GOLDEN_RATIO
    bits = (bits ^ bits >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ bits >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return np.int64((bits ^ bits >> np.uint64(31)) >> np.uint64(1))  # type: ignore[return-value]


@compiled
def fraction(drawn: int) -> float:
    """A number from 0 to just under 1, from the high bits of a draw."""
    return (drawn >> 32) / 2**31


@compiled
def pick(drawn: int, choices: int) -> int:
    """An index below `choices`, from the low bits of a draw: independent of its `fraction`."""
    return (drawn & 0xFFFF_FFFF) * choices >> 32
