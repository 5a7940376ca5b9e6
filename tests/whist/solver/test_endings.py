import pytest

import whist
from tests.whist.deals import after, random_steps
from whist import Contract, ContractKind, Seat, Suit
from whist.game.cards import bits_of, format_hands

N, E, S, W = Seat
HANDS = "N:A.A.. .2.2. 32... 54..."
ALONE = Contract(ContractKind.ALONE, (N,), Suit.HEARTS)


def test_an_ending_has_the_values_of_the_deal_that_it_was_cut_from():
    kinds = set()
    for seed in range(60):
        for deal in random_steps(seed):
            contract = deal.contract
            if deal.is_over or len(deal.plays) != 32 + seed % 8 or not contract.declarers:
                continue
            if contract.is_exact and len(contract.declarers) > 1:
                continue
            view = deal.view(deal.to_act)
            hands = [
                bits_of([*deal.hand(seat), *(card for by, card in view.trick if by is seat)])
                for seat in Seat
            ]
            assert whist.solve(deal) == whist.solve_ending(
                format_hands(hands, N),
                contract,
                taken=sum(view.tricks[seat] for seat in contract.declarers),
                leader=view.trick[0][0] if view.trick else view.seat,
                trick=[card for _, card in view.trick],
            )
            kinds.add(contract.kind)
    assert len(kinds) >= 8


@pytest.mark.parametrize(
    ("hands", "contract", "keywords", "message"),
    [
        ("N:A.A.. .2.. 32... 54...", ALONE, {}, "East has 1 cards, and needs 2"),
        ("N:A.A.. A.2.. 32... 54...", ALONE, {}, "AS is in two hands"),
        ("N:... ... ... ...", ALONE, {}, "1 to 13"),
        (HANDS, ALONE, {"taken": 12}, "taken is 12"),
        (HANDS, ALONE, {"leader": "north"}, "leader is a seat"),
        (HANDS, ALONE, {"trick": "AH 2D"}, "East cannot play 2D"),
        (HANDS, ALONE, {"trick": "AS 2D 2S 4S"}, "up to 3"),
        (HANDS, "alone", {}, "give a contract"),
        (HANDS, Contract("alone"), {}, "its declarers"),
        (HANDS, Contract("trou", (N, S), Suit.CLUBS), {}, "a target"),
        (HANDS, Contract("alone", (N,), "hearts"), {}, "`Suit`"),
        (HANDS, Contract("piccolo", (N,), Suit.CLUBS), {}, "has no trump"),
        (HANDS, Contract("chasse"), {}, "no two sides"),
        (HANDS, Contract("grande-misere", (N, E)), {}, "no two sides"),
    ],
)
def test_bad_endings_are_refused(hands, contract, keywords, message):
    with pytest.raises(whist.WhistError, match=message):
        whist.solve_ending(hands, contract, **keywords)


def test_a_view_is_refused_with_the_remedy():
    with pytest.raises(whist.WhistError, match=r"view\.sample"):
        whist.solve(after("piccolo pass pass pass").view(N))
