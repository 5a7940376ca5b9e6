"""Four bots play a deal to its end."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from whist.bots.base import Player, ask
from whist.bots.heuristic.bot import HeuristicBot
from whist.bots.heuristic.playout import play_out
from whist.bots.learned import table
from whist.bots.random import RandomBot
from whist.errors import WhistError
from whist.game.auction import Phase
from whist.game.deal import Deal, require_deal

# The exact types only, since a subclass may play its own way.
COMPILED_BOTS = frozenset({HeuristicBot, RandomBot})


def play_deal(deal: Deal, bots: Sequence[Player]) -> Deal:
    """Let four bots, from North to West, finish the deal. Returns that same deal, now over.

    The deal's seed settles the bots' random choices: see `Deal.copy` and `playouts` for others.

    Raises:
        WhistError: If there are not four bots, or one makes a choice that is not legal. Whatever
            a bot raises itself is passed on.

    >>> import whist
    >>> deal = play_deal(whist.Deal.shuffled(seed=7), [whist.load_bot("heuristic")] * 4)
    >>> print(deal.contract, deal.outcome.points)
    Abondance, 9 tricks in diamonds by North (30, -10, -10, -10)
    """
    require_deal(deal)
    if len(bots) != 4 or any(isinstance(bot, str) for bot in bots):
        raise WhistError("a deal needs four bots: `load_bot(spec)` makes one")
    play_cards: Callable[[Deal, Any], None] | None = None
    if COMPILED_BOTS.issuperset(map(type, bots)):
        play_cards = _play_without_views
    elif table.share_a_policy(bots):
        play_cards = table.play_cards
    while not deal.is_over:
        if play_cards and deal.phase is Phase.PLAY:
            play_cards(deal, bots)
        else:
            deal.apply(ask(bots[deal.to_act], deal))
    return deal


def _play_without_views(deal: Deal, bots: Sequence[Any]) -> None:
    noises, plays = tuple([bot.play_noise for bot in bots]), np.empty(52, np.int64)
    played = play_out(deal.table, deal.hand_bits, noises, deal.seat_seeds, plays)
    deal.note_plays(plays[:played].tolist())
