from collections import Counter
from random import Random

import numpy as np
import pytest

import whist
from tests.whist.deals import FLAT, after, random_rules
from whist import ContractKind as Kind
from whist import Phase, Seat

HEURISTIC = whist.load_bot("heuristic")


def choice(deal):
    return str(HEURISTIC.choose(deal.view(deal.to_act)))


def around(north):
    """A deal in which North holds this hand, and the rest goes round the other three."""
    rest = [
        (s, r) for s, held in enumerate(north.split(".")) for r in "AKQJT98765432" if r not in held
    ]
    rest.sort(key=lambda card: card[1] != "A")
    hands = [
        ".".join("".join(r for s, r in rest[seat::3] if s == suit) for suit in range(4))
        for seat in range(3)
    ]
    return f"N:{north} {' '.join(hands)}"


def test_four_heuristics_make_most_suit_contracts_and_rarely_reach_chasse():
    deals = [
        whist.play_deal(whist.Deal.shuffled(9, number=n), [HEURISTIC] * 4) for n in range(5000)
    ]
    kinds = Counter(deal.contract and deal.contract.kind for deal in deals)
    made = [
        deal.outcome.results[0].made
        for deal in deals
        if deal.contract and deal.contract.kind in (Kind.TEAM, Kind.ALONE)
    ]
    assert 0.55 < np.mean(made) < 0.80
    assert kinds[Kind.CHASSE] + kinds[None] < 0.15 * len(deals)


@pytest.mark.parametrize(
    ("hand", "call"),
    [
        ("J.6432.5432.6432", "petite-misere"),
        ("A.6432.5432.6432", "piccolo"),
        ("AK.5432.6432.532", "picolissimo"),
        ("AKQJT98.AK.K32.2", "abondance:S"),
        ("7532.7432.532.43", "grande-misere"),
        ("5432.432.432.432", "grande-misere-sur-table"),
        ("AKQJT.AKQ.AKQ.AK", "solo-chelem"),
    ],
)
def test_it_calls_a_special_hand_when_dealt_one(hand, call):
    assert choice(after("", around(hand))) == call


def test_it_calls_grande_misere_over_a_trou():
    hands = "N:7532.7432.532.43 AKQ4.AKQ.AKQ.KQJ JT9.JT9.JT9.AT92 86.865.8764.8765"
    assert choice(after("", hands)) == "grande-misere"


def test_it_proposes_its_long_suit_and_follows_with_support():
    assert choice(after("", around("32.AKJ98.K32.Q32"))) == "propose:H"
    assert choice(after("propose:H", FLAT)) == "follow:H"


def test_it_does_not_overtake_partners_sure_winner_wherever_partner_sits():
    north, west = "N:K32.AJ87.T96.Q54", "J875.T96.Q54.AK2"
    partner, opponent = "AQ4.K32.J87.T963", "T96.Q54.AK32.J87"
    beside = after("propose:H follow:H pass pass KS", f"{north} {partner} {opponent} {west}")
    opposite = after("propose:H pass follow:H pass KS 6S", f"{north} {opponent} {partner} {west}")
    assert choice(beside) == choice(opposite) == "4S"


def test_it_does_not_trump_partners_sure_winner():
    hands = "N:AK32.J87.T96.Q54 QJ54.AK3.J87.T96 .Q542.AK32.J8732 T9876.T96.Q54.AK"
    assert not choice(after("propose:H pass follow:H pass AS 4S", hands)).endswith("H")
    assert choice(after("propose:H pass follow:H pass 2S QS", hands)).endswith("H")


def test_it_draws_trumps_and_stops_once_the_opponents_have_none():
    hands = "N:A2.AKQJT.K32.432 KQJ4.32.QJT.QJT9 T98.987.A654.AK8 7653.654.987.765"
    start = "propose:H pass follow:H pass AH 2H 7H 4H KH 3H 8H 5H"
    assert choice(after(start, hands)).endswith("H")
    assert not choice(after(f"{start} QH 4S 9H 6H", hands)).endswith("H")


def test_it_does_not_lead_into_a_misere_declarers_known_void():
    hands = "N:A432.KQJ.KQJ.KQJ .5432.65432.5432 KQJT9.AT9.AT.T98 8765.876.987.A76"
    assert choice(after("pass grande-misere pass pass", hands)) == "2S"
    deal = after("pass grande-misere pass pass AS 6D 9S 5S", hands)
    assert not choice(deal).endswith("S")


@pytest.mark.parametrize(
    ("east", "south", "suit"),
    [("432.432.432.T987", "KQJT9.KQJT9.KQJ.", "C"), ("432.432.KQJ.5432", "KQJT9.KQJT9..T98", "D")],
)
def test_it_finds_the_weak_suit_of_the_exposed_hand(east, south, suit):
    north = "A65.A65.765.AKQ6"
    held = [
        ".".join(hands)
        for hands in zip(*(hand.split(".") for hand in (north, east, south)), strict=True)
    ]
    west = ".".join("".join(r for r in "AKQJT98765432" if r not in cards) for cards in held)
    deal = after("pass grande-misere-sur-table pass pass", f"N:{north} {east} {south} {west}")
    assert choice(deal).endswith(suit)


def test_the_compiled_loop_plays_as_the_views_do():
    specs = ["heuristic", "heuristic:noise=0.4", "heuristic:bid_noise=1,optimism=1", "random"]
    random, bots = Random(2), [whist.load_bot(spec) for spec in specs]
    for seed in range(600):
        table = random.choices(bots, weights=(3, 3, 3, 1), k=4)
        slow = whist.Deal.shuffled(seed, dealer=seed % 4, rules=random_rules(random))
        fast = whist.play_deal(slow.copy(), table)
        while not slow.is_over:
            slow.apply(table[slow.to_act].choose(slow.view(slow.to_act)))
        assert (str(fast), fast.outcome) == (str(slow), slow.outcome)


@pytest.mark.parametrize("dial", ["noise", "bid_noise", "play_noise"])
def test_each_dial_costs_points_and_touches_only_its_own_decisions(dial):
    def points(share):
        table = [whist.load_bot(f"heuristic:{dial}={share}"), *[HEURISTIC] * 3]
        deals = (whist.Deal.shuffled(4, number=n, dealer=n % 4) for n in range(4000))
        return np.mean([whist.play_deal(deal, table).outcome.points[Seat.NORTH] for deal in deals])

    assert points(0) > points(0.5) > points(1)
    noisy, differs = whist.load_bot(f"heuristic:{dial}=1"), set()
    for seed in range(30):
        deal = whist.Deal.shuffled(seed)
        while not deal.is_over:
            view = deal.view(deal.to_act)
            if noisy.choose(view) != HEURISTIC.choose(view):
                differs.add(
                    "play_noise" if view.phase in (Phase.PLAY, Phase.DISCARD) else "bid_noise"
                )
            deal.apply(HEURISTIC.choose(view))
    assert differs == ({"bid_noise", "play_noise"} if dial == "noise" else {dial})


def test_a_noisy_bid_is_never_a_random_slam():
    table = [whist.load_bot("heuristic:noise=1")] * 4
    deals = [whist.play_deal(whist.Deal.shuffled(5, number=n), table) for n in range(3000)]
    kinds = Counter(deal.contract and deal.contract.kind for deal in deals)
    assert kinds[Kind.SOLO_CHELEM] == 0
    assert kinds[Kind.GRANDE_MISERE_SUR_TABLE] + kinds[Kind.ABONDANCE] < 0.05 * len(deals)
