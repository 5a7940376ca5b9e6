"""Claims, against every lie of the cards and every defence."""

from functools import cache
from random import Random

import pytest

import whist
from tests.whist.deals import ONE_SUIT_EACH, after
from whist.analysis.claims import play_claim, sure_card
from whist.game.auction import Phase

# West deals, and North leads.
FINESSE = "N:AKQJT987654.AQ.. 32.KJ.AKQJT.KQJT .T9876.9876.A987 .5432.5432.65432"
NO_FINESSE = "N:AKQJT987654.AK.. 32.QJ.AKQJT.KQJT .T9876.9876.A987 .5432.5432.65432"


def test_top_cards_claim_and_a_finesse_does_not():
    def to_lead(hands):
        deal = after("solo-chelem pass pass pass", hands)
        return deal.view(deal.to_act)

    assert sure_card(to_lead(NO_FINESSE))
    assert not sure_card(to_lead(FINESSE))


def test_thirteen_trumps_claim_at_once():
    deal = after("abondance:S pass pass pass", ONE_SUIT_EACH)
    play_claim(deal)
    assert deal.outcome.tricks == (13, 0, 0, 0)


def rest_taken(deal, seat, since):
    """Whether the claim came true: the side took every trick since, or the declarer none."""
    declarers = deal.contract.declarers
    taken = [now - then for now, then in zip(deal.outcome.tricks, since, strict=True)]
    if deal.contract.is_exact:
        return taken[seat] == 0
    return not any(
        taken[other] for other in range(4) if (other in declarers) != (seat in declarers)
    )


@cache
def claims():
    """Every position with a claim, in deals that bots of all kinds have played."""
    found = []
    calls = ["petite-misere", "grande-misere", "piccolo", "grande-misere-sur-table"]
    for seed in range(240):
        deal, bot = whist.Deal.shuffled(seed), whist.load_bot("heuristic:noise=0.2")
        if seed % 2 and calls[seed // 2 % 4] in deal.legal:
            deal.apply(calls[seed // 2 % 4])
        while not deal.is_over:
            view = deal.view(deal.to_act)
            if view.phase is Phase.PLAY and len(view.hand) > 1 and sure_card(view):
                found.append(deal.copy())
            deal.apply(bot.choose(view))
    return found


@pytest.mark.parametrize("is_exact", [False, True])
def test_a_claim_holds_wherever_the_cards_lie_and_however_the_others_play(is_exact):
    random, positions = Random(1), [d for d in claims() if d.contract.is_exact == is_exact]
    assert len(positions) > 20
    assert any(deal.view(0).trick for deal in positions)
    for position in positions:
        seat, declarers = position.to_act, position.contract.declarers
        view = position.view(seat)
        for _ in range(8):
            deal = view.sample(random)
            quiet = deal.copy()
            play_claim(quiet)
            assert rest_taken(quiet, seat, view.tricks)
            while not deal.is_over:
                is_partner = (deal.to_act in declarers) == (seat in declarers) and not is_exact
                plain = [card for card in deal.legal if card.suit is not deal.contract.trump]
                cards = (is_partner and plain) or deal.legal
                deal.apply(sure_card(deal.view(seat)) or random.choice(cards))
            assert rest_taken(deal, seat, view.tricks)


def test_the_solver_finds_no_defence_to_a_claim():
    random = Random(2)
    for position in claims():
        if len(position.contract.declarers) > 1 and position.contract.is_exact:
            continue
        view = position.view(position.to_act)
        deal = view.sample(random)
        best_defence = whist.solve(deal)[sure_card(view)].tricks
        play_claim(deal)
        assert best_defence == sum(deal.outcome.tricks[seat] for seat in deal.contract.declarers)
