"""From layouts to an estimate for each legal action. The expert and the oracle share this."""

from typing import cast

import numpy as np

from whist.bots.endings import Payoffs, worth
from whist.bots.expert.estimate import Estimate
from whist.bots.expert.heuristic_model.trials import try_calls, try_cards
from whist.bots.expert.heuristic_model.weighting import likely_layouts
from whist.bots.heuristic.bot import HeuristicBot
from whist.game.auction import Phase
from whist.game.calls import Action, Call
from whist.game.cards import Card
from whist.game.sampling import Layouts
from whist.game.tricks import AVOID_QUEENS
from whist.game.view import View
from whist.kernel.bitboard import DECK, QUEENS, below, highest
from whist.kernel.chance import draw

CALL_FACTOR = 2  # A call comes seldom and settles much, so it gets more layouts than a card.
SCREENING_LAYOUTS = 24  # Every call is tried on these, and most prove hopeless at once.
STANDARD_ERRORS_BEHIND = 2.0  # A call this far behind the leader is tried no further.


def estimates(view: View, effort: int) -> dict[Action, Estimate]:
    number = effort * (1 if view.phase is Phase.PLAY else CALL_FACTOR)
    return rank_actions(view, likely_layouts(view, number, draw(view.seed, view.turn)))


def rank_actions(view: View, layouts: Layouts) -> dict[Action, Estimate]:
    """Best first. Where the trials show no difference, the heuristic's choice leads."""
    habit = HeuristicBot().choose(view)
    if view.phase in (Phase.PLAY, Phase.DISCARD):
        stand_ins = _stand_ins(view)
        cards = sorted(set(stand_ins.values()))
        tried = dict(zip(cards, try_cards(view, cards, layouts).mean(axis=1), strict=True))
        means: dict[Action, Payoffs] = {card: tried[each] for card, each in stand_ins.items()}
    else:
        means = dict(zip(view.legal, _race_calls(view, layouts), strict=True))
    order = sorted(
        means, key=lambda action: (-round(float(worth(means[action])), 9), action != habit)
    )
    return {action: Estimate(*means[action].tolist()) for action in order}


def _stand_ins(view: View) -> dict[Card, Card]:
    """For each legal card, the lowest one that must fare the same: no live card parts them."""
    table = view.table
    live = DECK & ~int(table["played"]) | int(table["trick"])
    # Some cards count for more than their rank.
    singular = DECK if table["trou_target"] else QUEENS if table["goal"] == AVOID_QUEENS else 0
    stand_ins: dict[Card, Card] = {}
    for card in cast(tuple[Card, ...], view.legal):
        under = Card(highest(below(live, int(card))))
        touches = under in stand_ins and not singular & (1 << card | 1 << under)
        stand_ins[card] = stand_ins[under] if touches else card
    return stand_ins


def _race_calls(view: View, layouts: Layouts) -> Payoffs:
    """The mean payoff of each call. Each round drops those left behind, and tries more layouts."""
    calls = cast(tuple[Call, ...], view.legal)
    payoffs = np.full((len(calls), len(layouts), 2), np.nan)
    running, start = np.arange(len(calls)), 0
    while start < len(layouts):
        stop = min(4 * start or SCREENING_LAYOUTS, len(layouts))
        tried = [calls[index] for index in running]
        payoffs[running, start:stop] = try_calls(view, tried, layouts[start:stop])
        earned = worth(payoffs[running, :stop])
        gaps = earned[earned.mean(axis=1).argmax()] - earned
        behind = gaps.mean(axis=1) > STANDARD_ERRORS_BEHIND * gaps.std(axis=1) / stop**0.5
        running, start = running[~behind], stop
    while True:  # Lucky first layouts can leave a dropped call on top, and it must earn that.
        means: Payoffs = np.nanmean(payoffs, axis=1)
        best = worth(means).argmax()
        if not (untried := np.isnan(payoffs[best, :, 0])).any():
            return means
        payoffs[best, untried] = try_calls(view, [calls[best]], layouts[untried])[0]
