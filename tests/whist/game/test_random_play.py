"""Every invariant, on random play of all contracts under random house rules."""

import pickle
from random import Random

import pytest

import whist
from tests.whist.deals import TROU, TROU_ROYAL, after, random_steps
from whist import ContractKind, Phase, Seat


def plain_tricks(plays, trump):
    """The tricks of each seat, by a referee that shares no code with the engine."""
    tricks = [0, 0, 0, 0]
    for start in range(0, len(plays), 4):
        trick = plays[start : start + 4]
        (leader, lead), seats = trick[0], [seat for seat, _ in trick]
        assert seats == [(leader + step) % 4 for step in range(4)]
        for seat, card in trick:
            later = [other.suit for holder, other in plays[start:] if holder == seat]
            assert card.suit == lead.suit or lead.suit not in later
        winner, _ = max(
            trick, key=lambda p: (p[1].suit == trump, p[1].suit == lead.suit, p[1].rank)
        )
        assert start + 4 == len(plays) or plays[start + 4][0] == winner
        tricks[winner] += 1
    return tuple(tricks)


def test_random_deals_end_conserve_their_cards_sum_to_zero_and_replay():
    seen = set()
    for seed in range(1500):
        steps = random_steps(seed)
        deal = next(steps)
        dealt = {(seat, card) for seat in Seat for card in deal.hand(seat)}
        assert sum(1 for _ in steps) < 120
        held = [(seat, card) for seat in Seat for card in deal.hand(seat)]
        assert sorted([*held, *deal.plays, *deal.discards.items()]) == sorted(dealt)
        assert sum(deal.outcome.points) == 0
        for result in deal.outcome.results:
            assert sorted(result.winners + result.losers) == list(Seat)
        if contract := deal.contract:
            assert not held
            assert deal.outcome.tricks == plain_tricks(deal.plays, contract.trump)
        replayed = whist.parse_deal(str(deal), rules=deal.rules)
        assert (replayed.outcome, replayed.contract) == (deal.outcome, contract)
        seen |= {contract and contract.kind, len(deal.outcome.results)}
    assert seen == {*ContractKind, None, 0, 1, 2}


def test_copies_and_pickles_go_on_alone():
    for deal in random_steps(5):
        if not deal.is_over:
            before = deal.view(deal.to_act)
            for twin in deal.copy(), pickle.loads(pickle.dumps(deal)):
                twin.apply(twin.legal[0])
                assert len(twin.actions) == len(deal.actions) + 1
            assert deal.view(deal.to_act) == before


def with_swap(deal, one, other):
    """The same actions with two cards exchanged, or None if the table would have noticed."""
    both = 1 << one | 1 << other
    hands = [hand ^ both if (hand & both).bit_count() == 1 else hand for hand in deal.dealt]
    twin = whist.Deal(hands, dealer=deal.dealer, rules=deal.rules)
    twin.seat_seeds = deal.seat_seeds
    if twin.auction.trou != deal.auction.trou:
        return None
    try:
        for action in deal.actions:
            twin.apply({one: other, other: one}.get(action, action))
    except whist.IllegalActionError:
        return None
    return twin if (twin.plays, twin.contract) == (deal.plays, deal.contract) else None


def test_swapping_cards_that_a_seat_cannot_see_never_changes_its_view():
    random, swapped_discards = Random(1), 0
    for seed in range(500):
        for deal in random_steps(seed):
            before_lead = deal.phase in (Phase.DISCARD, Phase.PLAY) and not deal.plays
            for _ in range(12 if before_lead else random.random() < 0.05):
                view = deal.view(seat := random.choice(list(Seat)))
                others = [other for other in Seat if other != seat]
                hidden = [card for o in others if o not in view.exposed for card in deal.hand(o)]
                hidden += [card for other, card in deal.discards.items() if other != seat]
                if len(hidden) < 2 or not (
                    twin := with_swap(deal, *(pair := random.sample(hidden, 2)))
                ):
                    continue
                if (
                    before_lead
                    and seat in (deal.to_act, twin.to_act)
                    and deal.to_act != twin.to_act
                ):
                    continue  # In a Trou Royal, a seat is told that it has become the partner.
                assert twin.view(seat) == view
                swapped_discards += bool(set(pair) & set(deal.discards.values()))
    assert swapped_discards > 20


@pytest.mark.parametrize(("hands", "key"), [(TROU, "AC"), (TROU_ROYAL, "QH")])
def test_before_the_lead_nobody_else_can_tell_who_the_trou_partner_is(hands, key):
    deal = after("pass pass pass pass", hands)
    twin = with_swap(deal, whist.parse_card(key), whist.parse_card("7S"))
    assert (deal.to_act, twin.to_act) == (Seat.SOUTH, Seat.WEST)
    for seat in Seat.NORTH, Seat.EAST:
        assert twin.view(seat) == deal.view(seat)
