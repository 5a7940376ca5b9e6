"""A few auctions that between them reach every phase and contract, however rare."""

from collections.abc import Hashable, Iterator
from random import Random
from typing import NamedTuple

from whist.game.calls import SPECIALS, Call
from whist.game.cards import SEATS
from whist.game.contracts import ContractKind
from whist.game.deal import Deal
from whist.game.rules import Rules
from whist.match.sittings import Sitting

_FEWEST_TRIES, _MOST_TRIES = 1500, 20_000


class Script(NamedTuple):
    """A deal with the bot on trial in every seat, and the calls that are to be made in it."""

    sitting: Sitting
    calls: tuple[Call, ...]


def scripts(seed: int, rules: Rules) -> Iterator[Script]:
    """Those of many random auctions that show something new."""
    random, seen = Random(seed), set[Hashable]()
    kinds = set(ContractKind) - ({ContractKind.CHASSE} if rules.redeal_instead_of_chasse else set())
    for number in range(1, _MOST_TRIES):
        if number > _FEWEST_TRIES and kinds <= seen:
            return
        deal = Deal.shuffled(seed, number=number, dealer=SEATS[number % 4], rules=rules)
        shown = set(_bid_at_random(deal, random))
        if contract := deal.contract:
            shown |= {contract.kind, (contract.kind, len(contract.declarers))}
        if not shown <= seen:
            seen |= shown
            sitting = Sitting(number, number, deal.dealer, (0, 0, 0, 0))
            yield Script(sitting, tuple(call for _, call in deal.calls))


def _bid_at_random(deal: Deal, random: Random) -> Iterator[Hashable]:
    """Gives the phase of each call."""
    shyness, boldness = random.choice([0.2, 0.6, 0.9]), random.choice([0, 0.2, 1])
    while calls := [call for call in deal.legal if isinstance(call, Call)]:
        yield deal.phase
        if Call.PASS in calls and random.random() < shyness:
            calls = [Call.PASS]
        elif random.random() >= boldness:
            calls = [call for call in calls if call not in SPECIALS] or calls
        deal.apply(random.choice(calls))
