"""Favour the layouts that explain the calls and cards so far, by Metropolis sampling.

Each chain starts from a possible layout, and moves by exchanging cards between two places. It
never takes a step that the rules forbid, so whatever the players did, every sample is possible.
"""

import numpy as np
from numpy.typing import NDArray

from whist.bots.expert.exchanges import exchange, propose
from whist.bots.expert.heuristic_model.evidence import Evidence, gather_evidence, likelihood
from whist.game.cards import bits_of
from whist.game.knowledge import (
    DISCARDS,
    Knowledge,
    Layout,
    dealt_hand,
    knowledge_of,
)
from whist.game.sampling import Layouts, possible_layouts
from whist.game.view import View
from whist.kernel.chance import draw, fraction
from whist.kernel.jit import compiled

SAMPLES_A_CHAIN = 8
WARM_UP_STEPS = 96
STEPS_A_SAMPLE = 6


def likely_layouts(view: View, number: int, seed: int) -> Layouts:
    """Neighbouring rows come from different chains, so the first few make a fair sample too."""
    known = knowledge_of(view)
    open_places = bits_of(np.flatnonzero(known["room"]).tolist())
    if not view.calls or open_places.bit_count() < 2:
        return possible_layouts(known, number, seed)
    chains = possible_layouts(known, -(-number // SAMPLES_A_CHAIN), seed)
    evidence = gather_evidence(view, known, chains[0])
    samples, chances = np.empty((number, chains.shape[1]), np.int64), np.zeros((len(chains), 4))
    _walk(known, evidence, open_places, chains, chances, draw(seed, -1), samples)
    return samples


@compiled
def _walk(
    known: Knowledge,
    evidence: Evidence,
    open_places: int,
    chains: Layouts,
    chances: NDArray[np.float64],
    seed: int,
    samples: Layouts,
) -> None:
    """`chances` keeps each seat's likelihood in each chain. From 0, any first step is taken."""
    for row in range(len(samples)):
        layout, current = chains[row % len(chains)], chances[row % len(chains)]
        for step in range(WARM_UP_STEPS if row < len(chains) else STEPS_A_SAMPLE):
            drawn = draw(seed, row * WARM_UP_STEPS + step)
            one, other, moved = propose(known, layout, open_places, drawn)
            luck = fraction(drawn)
            if moved and not _accepts(known, evidence, layout, current, one % 4, other % 4, luck):
                exchange(layout, one, other, moved)
        for place in range(len(layout)):
            samples[row, place] = layout[place]


@compiled
def _accepts(
    known: Knowledge,
    evidence: Evidence,
    layout: Layout,
    chances: NDArray[np.float64],
    one: int,
    other: int,
    luck: float,
) -> bool:
    """The Metropolis test, for a change to the cards of two seats, which may be the same one."""
    cutoff = luck * chances[one] * (chances[other] if other != one else 1.0)
    hand, discard = dealt_hand(known, layout, one), layout[DISCARDS + one]
    first = second = likelihood(evidence[one], hand, discard, cutoff)
    if first and other != one:
        hand, discard = dealt_hand(known, layout, other), layout[DISCARDS + other]
        second = likelihood(evidence[other], hand, discard, cutoff / first)
    if second:
        chances[one], chances[other] = first, second
    return second > 0
