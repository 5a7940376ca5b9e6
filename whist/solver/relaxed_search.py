"""A bound for exact contracts: what a declarer can do in the relaxed game, he can really do.

Without it, proving that a contract holds means trying every card of three defenders.
"""

from typing import Any, TypeAlias

import numpy as np

from whist.kernel.bitboard import below, count, in_suit, lowest, suit_of
from whist.kernel.jit import compiled
from whist.solver.position import Position
from whist.solver.relaxed_needs import list_options_in_need
from whist.solver.relaxed_play import (
    DECLARER_PLAYS,
    DEFENDERS_LEAD,
    KEY_WORDS,
    STEP,
    Step,
    exposed_suits,
    list_options,
    take_next_option,
)
from whist.solver.transpositions import FAILS, HOLDS, UNKNOWN, scramble

_ENTRY_BITS = 20
_NEVER = 99  # More than any allowance.
_ENTRY = np.dtype(
    [
        ("key", np.int64, KEY_WORDS),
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
def can_hold(relaxed: Relaxed, position: Position, node_budget: int) -> tuple[bool, int]:
    """Whether the declarer can end on the lowest run of wanted totals, and the nodes that took."""
    step, declarer = relaxed.line[0], lowest(position.declarers)
    for seat in range(4):
        step.hands[seat] = step.tops[seat] = position.hands[(declarer + seat) & 3]
    step.tricks_left, step.need = position.tricks_left, lowest(position.wanted)
    step.allowance = lowest(~position.wanted & -1 << step.need) - 1
    step.stage = DECLARER_PLAYS if position.turn == declarer else DEFENDERS_LEAD
    step.lead = step.trick = step.beaten = 0
    depth = 0
    for nodes in range(node_budget + 1):
        answer = UNKNOWN if step.trick else _look_up(relaxed, step)
        if answer == UNKNOWN:
            if step.need:
                list_options_in_need(step)
            else:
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
        step.key[seat - 1] = _ranks_among(step.hands[0], step.hands[seat]) | -step.stage << 63
        step.key[seat + 2] = _ranks_among(step.hands[0], step.tops[seat]) if step.need else 0
    step.key[6] = step.need


@compiled
def _ranks_among(his: int, theirs: int) -> int:
    both, ranks = his | theirs, 0
    for suit in range(4):
        ranks |= 1 << (16 * suit + count(in_suit(both, suit)))
    while his:
        card = lowest(his)
        ranks |= 1 << (16 * suit_of(card) + count(below(both, card)))
        his &= his - 1
    return ranks


@compiled
def _entry(relaxed: Relaxed, step: Step) -> Any:
    """The entry for `step`, which takes the place of any other that it finds there."""
    index = 0
    for word in range(KEY_WORDS if step.need else 3):
        index = scramble(index ^ step.key[word])
    entry = relaxed.entries[index >> (64 - _ENTRY_BITS) & (1 << relaxed.entry_bits) - 1]
    differs = entry.era ^ relaxed.era
    for word in range(KEY_WORDS):
        differs |= entry.key[word] ^ step.key[word]
        entry.key[word] = step.key[word]
    if differs:
        entry.era, entry.enough, entry.too_few = relaxed.era, _NEVER, -1
    return entry


@compiled
def _look_up(relaxed: Relaxed, step: Step) -> int:
    if step.allowance < 0 or step.need > step.tricks_left:
        return FAILS
    if not step.need:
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
