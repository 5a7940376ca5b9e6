"""What can be said of a deal's choices at once, without playing anything out."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from whist.analysis.playouts import is_decided, reference_action
from whist.bots.heuristic.auction_map import auction_map
from whist.bots.learned.network import POINT
from whist.bots.learned.playouts import Integers, dealt_positions, exploring
from whist.bots.learned.policy import Policies, Scores, candidates, stand_in, weigh
from whist.bots.learned.position import Places, Positions, advance
from whist.bots.learned.recall import NUMBERS
from whist.bots.learned.weights import read_policy
from whist.game.calls import Action
from whist.game.cards import Seat
from whist.game.deal import Deal
from whist.kernel.jit import compiled

_DECIDED = -1


class Glance(NamedTuple):
    """The numbers of three actions: that `taken`, the `reference`'s and the network's `favourite`.

    Cards that must fare alike have the same one. `lead` is how many points the network scores the
    first above the second, and `regret` how many below the third.
    """

    taken: int
    reference: int
    favourite: int
    lead: float
    regret: float


def glances_at(deal: Deal) -> list[Glance]:
    """One for each action, until the winners are known. None depends on a hidden card."""
    auctions = auction_map(deal.rules)
    turns: list[tuple[Seat, Action]] = [*deal.calls, *deal.discards.items(), *deal.plays]
    start = dealt_positions(auctions, np.array([deal.dealt]), deal.dealer)
    history = np.array([64 * seat + NUMBERS[action] for seat, action in turns], np.int64)
    rows, scores = np.full((len(turns), len(Glance._fields)), _DECIDED), np.empty(64, np.int64)
    exploring(auctions, _glance_at_all, read_policy(), start, history, scores, rows)
    return [
        Glance(taken, reference, favourite, lead / POINT, regret / POINT)
        for taken, reference, favourite, lead, regret in rows.tolist()
        if taken != _DECIDED
    ]


@compiled
def _glance_at_all(
    places: Places,
    scratch: Positions,
    first: int,
    policies: Policies,
    start: Positions,
    history: Integers,
    scores: Scores,
    rows: NDArray[np.int64],
) -> int:
    scratch[0] = start[0]
    position = scratch[0]
    for turn in range(len(history)):
        if is_decided(position):
            break
        position.seat, action = history[turn] >> 6, history[turn] & 63
        taken, usual = action, reference_action(places, position)
        if not position.legal_calls:
            taken, usual = stand_in(position, taken), stand_in(position, usual)
        best = weigh(policies[0], position, candidates(position) | 1 << taken | 1 << usual, scores)
        row = rows[turn]
        row[0], row[1], row[2] = taken, usual, best
        row[3], row[4] = scores[taken] - scores[usual], scores[best] - scores[taken]
        if not advance(places, position, action):
            return 0
    return -1
