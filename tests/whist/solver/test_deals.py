from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

import whist
from tests.whist.deals import ONE_SUIT_EACH
from whist import CardValue, ContractKind, parse_card, parse_deal

# North has three aces. East has the fourth, twelve spades in all, and the two of hearts.
TROU = "N:2.AKQJ.AKQJ.AKQJ AKQJT9876543.2.. .T9876543.T9876. ..5432.T98765432"


def random_deal(seed, cards_played):
    """Calls and cards at random, which reaches the special hands more often than bots do."""
    deal, rng = whist.Deal.shuffled(seed), Random(seed)
    while not deal.is_over and (
        deal.phase is not whist.Phase.PLAY or len(deal.plays) < cards_played
    ):
        passes = [action for action in deal.legal if str(action) == "pass"]
        deal.apply(rng.choice([*deal.legal, *passes * 25]))
    return deal


def first_deal(kind, declarers, cards_played=0):
    for seed in range(2000):
        deal = random_deal(seed, cards_played)
        if deal.contract and (deal.contract.kind, len(deal.contract.declarers)) == (
            kind,
            declarers,
        ):
            return deal
    raise AssertionError(f"no {kind} came up")


@pytest.mark.parametrize(
    ("kind", "declarers"),
    [
        (ContractKind.TEAM, 2),
        (ContractKind.TROU, 2),
        (ContractKind.ABONDANCE, 1),
        (ContractKind.PETITE_MISERE, 1),
        (ContractKind.PICCOLO, 1),
        (ContractKind.PICOLISSIMO, 1),
    ],
)
def test_keeping_to_a_value_brings_that_outcome(kind, declarers):
    deal = first_deal(kind, declarers, cards_played=21)
    values = whist.solve(deal)
    assert tuple(values) == deal.legal
    for card, value in values.items():
        line = deal.copy()
        line.apply(card)
        while not line.is_over:
            line.apply(next(c for c, later in whist.solve(line).items() if later == value))
        tricks = sum(line.view(0).tricks[seat] for seat in line.contract.declarers)
        (result,) = line.outcome.results
        assert CardValue(tricks, line.contract.declarers[0] in result.winners) == value


def test_a_trous_lead_sets_the_target_that_counts():
    deal = parse_deal(f"{TROU} pass pass pass pass", rules=whist.Rules(trou_targets=(5, 13)))
    for card, value in whist.solve(deal).items():
        assert value.made == (value.tricks >= (5 if card == parse_card("AS") else 13))
    assert whist.solve(deal)[parse_card("AS")] == CardValue(13, made=True)
    assert whist.solve(deal)[parse_card("2H")].tricks in range(5, 13)


def test_threads_do_not_disturb_each_other():
    deals = [first_deal(ContractKind.PICCOLO, 1, played) for played in range(18, 26)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(whist.solve, deals)) == [whist.solve(deal) for deal in deals]


@pytest.mark.parametrize(
    ("kind", "declarers"), [(ContractKind.CHASSE, 0), (ContractKind.GRANDE_MISERE, 2)]
)
def test_a_deal_without_two_sides_is_refused(kind, declarers):
    with pytest.raises(whist.WhistError, match="no two sides"):
        whist.solve(first_deal(kind, declarers))


def test_a_deal_outside_the_play_is_refused():
    with pytest.raises(whist.WhistError, match="has not reached the play"):
        whist.solve(parse_deal(ONE_SUIT_EACH))
    with pytest.raises(whist.WhistError, match="is over"):
        whist.solve(random_deal(1, 52))


def test_node_budget():
    deal = first_deal(ContractKind.TEAM, 2, cards_played=12)
    with pytest.raises(whist.NodeBudgetError, match="trick 4 was not solved within 10 nodes"):
        whist.solve(deal, node_budget=10)
    with pytest.raises(whist.WhistError, match="give 1 or more"):
        whist.solve(deal, node_budget=0)
    assert whist.solve(deal, node_budget=10**30) == whist.solve(deal)


def test_whether_it_is_made_agrees_with_the_count_of_tricks():
    answers, bot = set(), whist.load_bot("heuristic")
    for seed in range(20):
        deal = whist.Deal.shuffled(seed)
        while len(deal.plays) < 28 and not deal.is_over:
            deal.apply(bot.choose(deal.view(deal.to_act)))
        if deal.contract and len(deal.contract.declarers) == 1:
            made = whist.solve_made(deal)
            assert made == {card: value.made for card, value in whist.solve(deal).items()}
            answers |= set(made.values())
    assert answers == {True, False}


def test_a_whole_piccolo_that_one_lead_lets_through_is_settled_in_few_nodes():
    """Trying every card of the defenders gives the same answer in 27 million."""
    hands = "N:KT6.T74.AK8.Q965 AQ2.J965.3.KT872 J94.AKQ8.J976.J3 8753.32.QT542.A4"
    made = whist.solve_made(parse_deal(f"{hands} pass pass piccolo pass"), node_budget=2_000_000)
    assert [str(card) for card in made if made[card]] == ["2S"]
