"""Choosing as people do: a mistake is a plausible second best, and never a plain absurdity."""

from whist.bots.learned.policy import Policies, Scores, candidates, weigh
from whist.bots.learned.position import Position, Positions
from whist.game.tricks import AT_LEAST, beats
from whist.kernel.bitboard import DECK, above, lowest
from whist.kernel.chance import draw, fraction
from whist.kernel.jit import compiled


@compiled
def choose(
    policies: Policies, positions: Positions, blur: int, seed: int, turn: int, scores: Scores
) -> int:
    """The best action, or by chance one that scores up to `blur` less: the closer, the likelier.

    It takes one policy and one position, in arrays because Python hands those over much faster.
    """
    actions = natural_actions(positions[0])
    best = weigh(policies[0], positions[0], actions, scores)
    if not blur:
        return best
    total, left = 0, actions
    while left:
        total += _odds(scores, lowest(left), best, blur)
        left &= left - 1
    ticket = int(fraction(draw(seed, turn)) * total)
    while True:
        ticket -= _odds(scores, lowest(actions), best, blur)
        if ticket < 0:
            return lowest(actions)
        actions &= actions - 1


@compiled
def _odds(scores: Scores, action: int, best: int, blur: int) -> int:
    nearness = max(blur - (scores[best] - scores[action]), 0)
    return int(nearness * nearness)


@compiled
def natural_actions(position: Position) -> int:
    """The candidates, less any master card that cannot win this trick, where tricks are wanted.

    Throwing one is often harmless, so the networks are not against it, but it looks like a fault.
    """
    table, actions = position.table, candidates(position)
    if not table.trick or table.goal != AT_LEAST:
        return actions
    others, kept, left = DECK & ~table.played & ~position.hands[position.seat], 0, actions
    while left:
        card = lowest(left)
        if beats(card, table.best_card, table.trump) or above(others, card):
            kept |= 1 << card
        left &= left - 1
    return kept or actions
