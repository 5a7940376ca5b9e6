"""What a deal costs the bot that fails in it: no less than playing on could have."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import ceil

from whist.game.cards import SEATS
from whist.game.contracts import Contract, ContractKind
from whist.game.deal import Deal
from whist.game.rules import Points
from whist.game.scoring import Outcome, Result, stake
from whist.game.tricks import is_made

WIDEST_MARGIN = 12.5  # Thirteen tricks on the wrong side of a contract's line.


def forfeit(deal: Deal) -> Outcome:
    """The seat to act loses to each of the others, and pays the most that any deal can cost.

    One game against all three would not do. Ratings expect one player to lose to three, so a bot
    could rise by turning the games that it is losing into such games.
    """
    seat, share = deal.to_act, heaviest_loss(deal.rules.points) // 3
    others = tuple(other for other in SEATS if other != seat)
    points = tuple(share if other in others else -3 * share for other in SEATS)
    games = tuple(Result((other,), (seat,), WIDEST_MARGIN, None) for other in others)
    return Outcome(deal.view(seat).tricks, points, games)


@cache
def heaviest_loss(scale: Points) -> int:
    """The most that a deal can cost one player, rounded up so that three can share it."""
    return 3 * ceil(max(loss for kind in ContractKind for loss in _losses(kind, scale)) / 3)


def _losses(kind: ContractKind, scale: Points) -> Iterator[int]:
    """What one player can lose, for each target and number of tricks."""
    terms, lowest = kind.terms, kind.terms.target or 0
    # A lone declarer pays three players, and also pays for a second misère that is made.
    payments = 1 if kind is ContractKind.TEAM or terms.aces else 3 + terms.joinable
    targets = range(lowest, 14) if terms.stake.per_trick_short else [lowest]
    for target, taken in product(targets, range(14)):
        contract = Contract(kind, target=target)
        made = bool(is_made(contract.is_exact, taken, target))
        yield payments * abs(stake(contract, taken, made, scale))
