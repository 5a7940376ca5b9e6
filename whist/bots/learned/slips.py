"""Mistakes such as people make: a plausible second best, and never a plain absurdity."""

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
    policy, position = policies[0], positions[0]
    actions = candidates(position)
    best = weigh(policy, position, actions, scores)
    if not blur:
        return best
    total, left = 0, actions
    while left:
        total += _odds(position, scores, lowest(left), best, blur)
        left &= left - 1
    ticket = int(fraction(draw(seed, turn)) * total)
    while True:
        ticket -= _odds(position, scores, lowest(actions), best, blur)
        if ticket < 0:
            return lowest(actions)
        actions &= actions - 1


@compiled
def _odds(position: Position, scores: Scores, action: int, best: int, blur: int) -> int:
    if action != best and is_thrown_away(position, action):
        return 0
    nearness = max(blur - (scores[best] - scores[action]), 0)
    return int(nearness * nearness)


@compiled
def is_thrown_away(position: Position, card: int) -> bool:
    """Whether it is a master card that cannot win this trick, where tricks are wanted."""
    table = position.table
    if not table.trick or table.goal != AT_LEAST or beats(card, table.best_card, table.trump):
        return False
    return not above(DECK & ~table.played & ~position.hands[position.seat], card)
