"""The transposition table: answers already found, each good for a whole family of positions.

An answer holds wherever the suit lengths and the leader are the same, and the cards whose rank
mattered lie in the same hands (Ginsberg's partition search). So a hash table leads from the
lengths and leader to a list of patterns, which is scanned from the newest.
"""

from typing import Any, TypeAlias

import numpy as np

from whist.kernel.bitboard import count
from whist.kernel.jit import compiled
from whist.solver.position import Position, all_totals

UNKNOWN, FAILS, HOLDS = -1, 0, 1

SLOT_BITS = 19
MAX_PATTERNS = 1 << 21
_GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15 - (1 << 64)

_SLOT = np.dtype(
    [("key", np.int64), ("start", np.int32), ("size", np.int16), ("lead", np.int16)], align=True
)
_PATTERN = np.dtype(
    [
        ("relevant", np.int64),
        ("odd_seats", np.int64),  # The cards of seats 1 and 3.
        ("late_seats", np.int64),  # The cards of seats 2 and 3.
        ("totals", np.int64),  # What the declarers can force; for the defenders, 16 bits up.
    ],
    align=True,
)
TRANSPOSITIONS = np.dtype(
    [
        ("capacity", np.int64),
        ("slot_bits", np.int64),
        ("slots_used", np.int64),
        ("patterns_used", np.int64),
        ("slots", _SLOT, 1 << SLOT_BITS),
        ("patterns", _PATTERN, MAX_PATTERNS),
    ],
    align=True,
)
Transpositions: TypeAlias = Any

_LONGEST_LIST = 1 << 10


@compiled
def clear(known: Transpositions, slot_bits: int) -> None:
    """Forget everything. Few slots are quick to clear and stay in the processor's cache."""
    known.slot_bits = min(slot_bits, SLOT_BITS)
    known.slots_used = known.patterns_used = 0
    for index in range(1 << known.slot_bits):
        known.slots[index].size = 0


@compiled
def scramble(key: int) -> int:
    """A hash whose top bits depend on all of `key`."""
    return (key ^ key >> 29) * _GOLDEN_RATIO


@compiled
def _key(position: Position) -> int:
    # All hands are the same size, so one suit length can make way for the leader.
    return int(position.shape & ~15 | position.turn)


@compiled
def _find(known: Transpositions, key: int) -> int:
    """The slot that holds `key`, or else the empty one where it belongs."""
    last = (1 << known.slot_bits) - 1
    index: int = scramble(key) >> (64 - SLOT_BITS) & last
    while known.slots[index].size and known.slots[index].key != key:
        index = (index + 1) & last
    return index


@compiled
def recall(known: Transpositions, position: Position) -> int:
    """The stored answer, if any. Failing that, hint at the lead that last worked in this shape."""
    slot = known.slots[_find(known, _key(position))]
    position.card = slot.lead if slot.size else -1
    hands = position.hands
    odd_seats, late_seats = hands[1] | hands[3], hands[2] | hands[3]
    unwanted = position.wanted ^ 0xFFFF | position.wanted << 16
    for index in range(slot.start + slot.size - 1, slot.start - 1, -1):
        pattern = known.patterns[index & (MAX_PATTERNS - 1)]
        moved = pattern.odd_seats ^ odd_seats | pattern.late_seats ^ late_seats
        if not (moved & pattern.relevant | pattern.totals & unwanted):
            position.relevant = pattern.relevant
            return FAILS if pattern.totals >> 16 else HOLDS
    return UNKNOWN


@compiled
def remember(known: Transpositions, position: Position, answer: int) -> None:
    if (
        2 * known.slots_used > 1 << known.slot_bits
        or known.patterns_used + _LONGEST_LIST > known.capacity
    ):
        clear(known, known.slot_bits + 2)
    slot = known.slots[_find(known, _key(position))]
    if not slot.size:
        known.slots_used += 1
        slot.key, slot.lead = _key(position), -1
    if answer == position.declarers >> position.turn & 1:
        slot.lead = position.card
    if slot.size == _LONGEST_LIST:
        slot.size = 0
    if count(slot.size) <= 1:  # A list moves to twice the room whenever it reaches a power of 2.
        for index in range(slot.size):
            known.patterns[known.patterns_used + index] = known.patterns[slot.start + index]
        slot.start = known.patterns_used
        known.patterns_used += max(2 * slot.size, 1)

    pattern, hands = known.patterns[slot.start + slot.size], position.hands
    slot.size += 1
    pattern.relevant = position.relevant
    pattern.odd_seats, pattern.late_seats = hands[1] | hands[3], hands[2] | hands[3]
    unwanted = position.wanted ^ all_totals(position.tricks_left)
    pattern.totals = position.wanted if answer == HOLDS else unwanted << 16
