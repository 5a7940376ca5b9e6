"""Four learned bots play their cards in compiled code, just as they would through their views."""

from collections.abc import Sequence

import numpy as np

from whist.bots.learned.bot import LearnedBot
from whist.bots.learned.playouts import Integers
from whist.bots.learned.policy import Policies, Scores
from whist.bots.learned.position import Positions, advance_by_card
from whist.bots.learned.recall import recall
from whist.bots.learned.slips import choose
from whist.game.deal import Deal
from whist.kernel.bitboard import count
from whist.kernel.jit import compiled


def share_a_policy(bots: Sequence[object]) -> bool:
    """The exact type only, since a subclass may play its own way."""
    policies = {id(bot.policies) if type(bot) is LearnedBot else None for bot in bots}
    return len(policies) == 1 and None not in policies


def play_cards(deal: Deal, bots: Sequence[LearnedBot]) -> None:
    """Finish a deal whose calls and discards are over."""
    positions, plays = recall(deal.view(deal.to_act)), np.empty(52, np.int64)
    position = positions[0]
    position["hands"] = deal.hand_bits
    for seat, card in deal.discards.items():
        position["discards"][seat] = 1 << card
    blurs, scores = tuple([bot.blur for bot in bots]), np.empty(64, np.int64)
    played = _play(bots[0].policies, positions, blurs, deal.seat_seeds, scores, plays)
    deal.table, deal.hand_bits[:] = position["table"], 0
    deal.note_plays(plays[:played].tolist())


@compiled
def _play(
    policies: Policies,
    positions: Positions,
    blurs: tuple[int, ...],
    seeds: tuple[int, ...],
    scores: Scores,
    plays: Integers,
) -> int:
    position, played = positions[0], 0
    while position.table.tricks_left:
        seat, turn = position.seat, count(position.table.played)
        card = choose(policies, positions, blurs[seat], seeds[seat], turn, scores)
        plays[played] = 64 * seat + card
        played += 1
        advance_by_card(position, card)
    return played
