"""A bound for exact contracts: what a declarer can duck in the relaxed misère, he can really duck.

Without it, proving that a misère holds means trying every card of three defenders.
"""

from typing import Any, TypeAlias

import numpy as np

from whist.kernel.bitboard import below, count, in_suit, lowest, suit_of
from whist.kernel.jit import compiled
from whist.solver.position import Position
from whist.solver.relaxed_play import (
    DECLARER_PLAYS,
    DEFENDERS_LEAD,
    STEP,
    Step,
    exposed_suits,
    list_options,
    take_next_option,
)
from whist.solver.transpositions import FAILS, HOLDS, UNKNOWN, scramble

_ENTRY_BITS = 20
_ENTRY = np.dtype(
    [
        ("key", np.int64, 3),
        ("era", np.int32),
        ("enough", np.int16),  # The least allowance known to hold.
        ("too_few", np.int16),  # The greatest known to fail.
    ]
)
RELAXED = np.dtype(
    [
        ("era", np.int64),  # Entries of an earlier era count as empty.
        ("entry_bits", np.int64),
        ("line", STEP, 40),
        ("entries", _ENTRY, 1 << _ENTRY_BITS),
    ]
)
Relaxed: TypeAlias = Any


@compiled
def forget(relaxed: Relaxed, entry_bits: int) -> None:
    relaxed.era = (relaxed.era + 1) & 0x7FFF_FFFF
    relaxed.entry_bits = min(entry_bits, _ENTRY_BITS)


@compiled
def can_stay_low(relaxed: Relaxed, position: Position, node_budget: int) -> tuple[bool, int]:
    """Whether the declarer can keep under every unwanted total, and the nodes it took to tell."""
    step, declarer = relaxed.line[0], lowest(position.declarers)
    for seat in range(4):
        step.hands[seat] = position.hands[(declarer + seat) & 3]
    step.tricks_left, step.allowance = position.tricks_left, lowest(~position.wanted) - 1
    step.stage = DECLARER_PLAYS if position.turn == declarer else DEFENDERS_LEAD
    step.lead = step.trick = 0
    depth = 0
    for nodes in range(node_budget + 1):
        answer = UNKNOWN if step.trick else _look_up(relaxed, step)
        if answer == UNKNOWN:
            list_options(step)
        while answer != UNKNOWN:
            if not depth:
                return answer == HOLDS, nodes
            depth -= 1
            step = relaxed.line[depth]
            if step.untried and answer != (step.stage == DECLARER_PLAYS):
                break
            if not step.trick:
                _store(relaxed, step, answer)
        depth += 1
        take_next_option(step, relaxed.line[depth])
        step = relaxed.line[depth]
    return False, node_budget


@compiled
def _set_key(step: Step) -> None:
    """For each defender: where the declarer's cards rank among the two hands, and who leads."""
    for seat in range(1, 4):
        both, key = step.hands[0] | step.hands[seat], step.stage << 63
        for suit in range(4):
            key |= 1 << (16 * suit + count(in_suit(both, suit)))
        cards = step.hands[0]
        while cards:
            card = lowest(cards)
            key |= 1 << (16 * suit_of(card) + count(below(both, card)))
            cards &= cards - 1
        step.key[seat - 1] = key


@compiled
def _entry(relaxed: Relaxed, step: Step) -> Any:
    """The entry for `step`, which takes the place of any other that it finds there."""
    index = scramble(scramble(scramble(step.key[0]) ^ step.key[1]) ^ step.key[2])
    entry = relaxed.entries[index >> (64 - _ENTRY_BITS) & (1 << relaxed.entry_bits) - 1]
    differs = entry.era ^ relaxed.era
    for word in range(3):
        differs |= entry.key[word] ^ step.key[word]
        entry.key[word] = step.key[word]
    if differs:
        entry.era, entry.enough, entry.too_few = relaxed.era, step.tricks_left, -1
    return entry


@compiled
def _look_up(relaxed: Relaxed, step: Step) -> int:
    if step.allowance < 0:
        return FAILS
    if step.allowance >= step.tricks_left:
        return HOLDS
    if step.stage == DEFENDERS_LEAD and not exposed_suits(step):
        return HOLDS
    _set_key(step)
    entry = _entry(relaxed, step)
    if step.allowance >= entry.enough:
        return HOLDS
    return FAILS if step.allowance <= entry.too_few else UNKNOWN


@compiled
def _store(relaxed: Relaxed, step: Step, answer: int) -> None:
    entry = _entry(relaxed, step)
    if answer == HOLDS:
        entry.enough = step.allowance
    else:
        entry.too_few = step.allowance
