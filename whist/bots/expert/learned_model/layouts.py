"""Layouts of the unseen cards, each about as often as it explains the calls and cards so far.

Metropolis chains start from possible layouts, and never take a step that the rules forbid. So
whatever the players did, every sample is possible.
"""

from math import isqrt

import numpy as np
from numpy.typing import NDArray

from whist.bots.expert.exchanges import exchange, propose
from whist.bots.expert.learned_model.evidence import Evidence, gather_evidence, likelihood
from whist.bots.heuristic.auction_map import auction_map
from whist.bots.learned.policy import Policies, Policy, Scores
from whist.game.cards import bits_of
from whist.game.knowledge import DISCARDS, PLACES, Knowledge, dealt_hand, knowledge_of
from whist.game.sampling import Layouts, possible_layouts
from whist.game.view import View
from whist.kernel.chance import draw, fraction
from whist.kernel.jit import compiled

WARM_UP_STEPS = 128
STEPS_A_SAMPLE = 7


class LikelyLayouts:
    """A stream of layouts, of which about `most` will be asked for. Its chains take turns."""

    def __init__(self, view: View, policies: Policies, most: int, seed: int) -> None:
        self._known, self._seed, self._drawn = knowledge_of(view), seed, 0
        self._open_places = bits_of(np.flatnonzero(self._known["room"]).tolist())
        self._policy = policies[0]
        self._evidence = None
        if view.calls and self._open_places.bit_count() > 1:
            self._chains = possible_layouts(self._known, isqrt(most) // 2 or 1, seed)
            self._chances = np.zeros((len(self._chains), 4))  # From 0, any first step is taken.
            auctions = auction_map(view.rules)
            self._evidence = gather_evidence(view, auctions, self._known, self._chains[0])

    def take(self, number: int) -> Layouts:
        first, self._drawn = self._drawn, self._drawn + number
        seed = draw(self._seed, -1 - first)
        if self._evidence is None:
            return possible_layouts(self._known, number, seed)
        samples, scores = np.empty((number, PLACES), np.int64), np.empty(64, np.int64)
        model = self._policy, self._evidence, self._known, self._open_places
        _walk(*model, self._chains, self._chances, first, seed, scores, samples)
        return samples


@compiled
def _walk(
    policy: Policy,
    evidence: Evidence,
    known: Knowledge,
    open_places: int,
    chains: Layouts,
    chances: NDArray[np.float64],
    first: int,
    seed: int,
    scores: Scores,
    samples: Layouts,
) -> None:
    """`chances` keeps each seat's likelihood in each chain."""
    for row in range(len(samples)):
        chain = (first + row) % len(chains)
        layout, current = chains[chain], chances[chain]
        for step in range(WARM_UP_STEPS if first + row < len(chains) else STEPS_A_SAMPLE):
            drawn = draw(seed, row * WARM_UP_STEPS + step)
            one, other, moved = propose(known, layout, open_places, drawn)
            # A seat's hand and its discard are two places, so the two seats may be one.
            seat, second = one % 4, other % 4
            cutoff = fraction(drawn) * current[seat] * (current[second] if second != seat else 1.0)
            chance = second_chance = 0.0
            if moved:
                hand, discard = dealt_hand(known, layout, seat), layout[DISCARDS + seat]
                chance = second_chance = likelihood(
                    policy, evidence, seat, hand, discard, cutoff, scores
                )
            if chance and second != seat:
                hand, discard = dealt_hand(known, layout, second), layout[DISCARDS + second]
                second_chance = likelihood(
                    policy, evidence, second, hand, discard, cutoff / chance, scores
                )
            if second_chance:
                current[seat], current[second] = chance, second_chance
            else:
                exchange(layout, one, other, moved)
        for place in range(PLACES):
            samples[row, place] = layout[place]
