"""What a deal costs the bot that fails in it: no less than playing on could have."""

from functools import cache

from whist.game.cards import SEATS
from whist.game.deal import Deal
from whist.game.rules import Points
from whist.game.scoring import Outcome, Result

WIDEST_MARGIN = 12.5  # Thirteen tricks on the wrong side of a contract's line.


def forfeit(deal: Deal) -> Outcome:
    """The seat to act loses alone, by the widest margin and the most that any deal can cost."""
    seat = deal.to_act
    share = _heaviest_share(deal.rules.points)
    others = tuple(other for other in SEATS if other != seat)
    points = tuple(share if other in others else -3 * share for other in SEATS)
    return Outcome(deal.view(seat).tricks, points, (Result(others, (seat,), WIDEST_MARGIN, None),))


@cache
def _heaviest_share(scale: Points) -> int:
    """The most that one player can pay another: any one amount, or a bid of 13 without a trick."""
    amounts = [value if isinstance(value, int) else max(value) for _, value in scale]
    team = max(scale.team) + 13 * scale.team_per_trick_short
    alone = max(scale.alone) + 13 * scale.alone_per_trick_short
    return max(*amounts, -(-team // 3), alone)
