from collections import Counter

import numpy as np
import pytest
from scipy import stats

import whist
from whist import ContractKind, Seat
from whist.game.dealing import cut_and_deal, shuffled_hands


def test_packets_of_4_5_4_go_round_from_eldest_after_the_cut():
    hands = cut_and_deal(np.arange(52), 10, int(Seat.EAST))
    from_top = [[(card - 10) % 52 for card in range(52) if hand >> card & 1] for hand in hands]
    assert sorted(from_top[Seat.SOUTH]) == [*range(4), *range(16, 21), *range(36, 40)]
    assert sorted(from_top[Seat.EAST]) == [*range(12, 16), *range(31, 36), *range(48, 52)]


def test_trou_and_trou_royal_are_as_frequent_as_chance_says():
    deals = 60_000
    contracts = (whist.Deal.shuffled(3, number=number).contract for number in range(deals))
    counts = Counter(contract.kind for contract in contracts if contract)
    assert stats.binomtest(counts[ContractKind.TROU], deals, 0.1648).pvalue > 0.01
    assert stats.binomtest(counts[ContractKind.TROU_ROYAL], deals, 0.0106).pvalue > 0.01


def test_every_card_reaches_every_seat_equally_often():
    hands = np.array([shuffled_hands(seed, 0) for seed in range(20_000)])
    cards = [bit for bit in range(64) if bit % 16 < 13]
    counts = np.array([(hands >> card & 1).sum(axis=0) for card in cards])
    assert stats.chi2_contingency(counts).pvalue > 0.01


@pytest.mark.parametrize("other", [{"seed": 8}, {"seed": 7, "number": 2}])
def test_the_seed_and_number_settle_the_cards(other):
    assert str(whist.Deal.shuffled(7)) == str(whist.Deal.shuffled(7))
    assert str(whist.Deal.shuffled(7)) != str(whist.Deal.shuffled(**other))
