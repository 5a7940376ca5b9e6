"""What a table of one bot plays, what it does that looks absurd, and whether hints come true."""

from collections import defaultdict
from random import Random

import numpy as np

import whist
from tests.benchmarks.levels.boards import dealt
from whist import Call, Card
from whist.bots.endings import payoff
from whist.game.calls import SPECIALS

_NO_CLAIM = (Call.PASS, Call.FIRST, Call.FOLD)


def decisions(deal, board):
    """The view before each action of a finished deal, and that action."""
    replay = dealt(board)
    for action in deal.actions:
        yield replay.view(replay.to_act), action
        replay.apply(action)


def contracts(deals):
    """By kind: the share of deals, and whether each of its results was made."""
    made, counts = defaultdict(list), defaultdict(int)
    for deal in filter(lambda deal: deal.contract, deals):
        counts[deal.contract.kind] += 1 / len(deals)
        made[deal.contract.kind] += [
            each.made for each in deal.outcome.results if deal.contract.declarers
        ]
    return {kind: (counts[kind], made[kind]) for kind in counts}


def throws_a_master(view, card):
    """The top card of its suit, on a trick that it cannot take, though a lesser card would do."""
    contract = view.contract
    if not view.trick or contract.is_exact or not contract.declarers:
        return False
    gone = {played for _, played in view.plays} | set(view.hand)

    def is_master(own):
        return gone >= set(range(own, 16 * own.suit + 13))

    def power(own):
        return own.suit is contract.trump, own.suit is view.trick[0][1].suit, own.rank

    is_beaten = power(card) < max(power(other) for _, other in view.trick)
    return is_beaten and is_master(card) and not all(map(is_master, view.legal))


def absurdities(deals):
    """The share of follows made with under two trumps, and of deals with a master thrown away."""
    short, thrown = [], set()
    for board, deal in enumerate(deals):
        for view, action in decisions(deal, board):
            if isinstance(action, Card):
                thrown |= {board} if throws_a_master(view, action) else set()
            elif action.word == "follow":
                short.append(sum(card.suit is action.suit for card in view.hand) < 2)
    return np.mean(short), len(thrown) / len(deals)


def hints(deals, most):
    """The expert's chance of winning after the action taken, against what came of it.

    Every special call counts. So do, in the first `most` deals, one card and one call for a suit
    of each seat, picked blindly. The interval takes the deal as its unit.
    """
    expert, rng, pairs = whist.ExpertBot(), Random(0), defaultdict(list)
    for board, deal in enumerate(deals):
        choices = defaultdict(list)
        for view, action in decisions(deal, board):
            if action in SPECIALS:
                choices["special calls", view.seat].append((view, action))
            elif board < most and len(view.legal) > 1 and action not in _NO_CLAIM:
                sort = "cards" if isinstance(action, Card) else "suit calls"
                choices[sort, view.seat].append((view, action))
        for (sort, seat), taken in choices.items():
            view, action = rng.choice(taken)
            promised = expert.estimates(view)[action].win_chance
            pairs[sort].append((board, promised, payoff(deal.outcome, seat)[1]))
    for sort, each in sorted(pairs.items()):
        boards, promised, won = np.transpose(each)
        errors = won - promised
        by_deal = np.bincount(boards.astype(int), errors - errors.mean())
        reach = 1.96 * np.linalg.norm(by_deal) / len(errors)
        difference = f"{100 * errors.mean():+.1f} ± {100 * reach:.1f}"
        yield sort, len(won), f"{promised.mean():.1%}", f"{won.mean():.1%}", difference
