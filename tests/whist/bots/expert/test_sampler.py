from collections import Counter

import numpy as np
import pytest
from scipy.stats import chisquare

import whist
from tests.whist.bots.expert.worlds import (
    OPENINGS,
    every_layout,
    random_turns,
    replayed,
    steps_from,
)
from tests.whist.deals import after
from whist.bots.expert.heuristic_model.evidence import gather_evidence, likelihood
from whist.bots.expert.heuristic_model.weighting import likely_layouts
from whist.bots.heuristic.appraisal import exact_risk, tricks_alone
from whist.game.knowledge import dealt_hand, knowledge_of
from whist.game.sampling import possible_layouts
from whist.kernel.bitboard import SUIT_CARDS


def samples(deal):
    view = deal.view(deal.to_act)
    return [*possible_layouts(knowledge_of(view), 1, seed=1), *likely_layouts(view, 2, seed=2)]


def ending(name, seed):
    """A position with few enough hidden cards to list every layout."""
    played = 43 if name == "petite misère" else 42 + seed % 2
    return next(deal for deal in steps_from(name, seed) if len(deal.plays) == played)


def test_samples_replay_whatever_the_players_did():
    for deal in random_turns(range(40)):
        assert all(replayed(deal, layout) for layout in samples(deal)), deal


@pytest.mark.parametrize("name", OPENINGS)
def test_samples_replay_in_each_kind_of_deal(name):
    for deal in steps_from(name, seed=0):
        assert all(replayed(deal, layout) for layout in samples(deal)), deal


@pytest.mark.parametrize("name", OPENINGS)
def test_unweighted_samples_match_enumeration(name):
    for seed in range(1 if name == "petite misère" else 4):
        deal = ending(name, seed)
        expected = every_layout(deal)
        known = knowledge_of(deal.view(deal.to_act))
        drawn = Counter(map(tuple, possible_layouts(known, 40 * len(expected), seed).tolist()))
        assert set(drawn) == set(expected), deal
        assert len(expected) == 1 or chisquare(list(drawn.values())).pvalue > 1e-4, deal


@pytest.mark.parametrize("name", [name for name in OPENINGS if "royal" in name or "trou" in name])
def test_the_real_deal_is_never_ruled_out_by_a_deduction(name):
    for seed in range(5):
        for deal in steps_from(name, seed):
            known = knowledge_of(deal.view(deal.to_act))
            assert not (deal.hand_bits & ~known["allowed"][:4]).any(), deal


def test_weighted_samples_follow_the_likelihood():
    deal, bot = whist.Deal.shuffled(4), whist.load_bot("heuristic")
    while len(deal.plays) < 41:
        deal.apply(bot.choose(deal.view(deal.to_act)))
    view, layouts = deal.view(deal.to_act), np.array(every_layout(deal))
    known = knowledge_of(view)
    evidence = gather_evidence(view, known, layouts[0])
    weights = np.prod(
        [
            [
                likelihood(evidence[seat], dealt_hand(known, layout, seat), 0, 0.0)
                for seat in range(4)
            ]
            for layout in layouts
        ],
        axis=1,
    )
    expected = weights / weights.sum()
    drawn = Counter(map(tuple, likely_layouts(view, 40_000, seed=0).tolist()))
    shares = np.array([drawn[tuple(layout)] for layout in layouts.tolist()]) / 40_000

    assert abs(expected - 1 / len(layouts)).sum() / 2 > 0.3  # So the weights do matter here.
    assert abs(expected - shares).sum() / 2 < 0.05


def test_a_proposer_is_given_length_in_the_suit():
    view = after("propose:S").view(whist.Seat.EAST)

    def spades(layouts):
        return np.bitwise_count(layouts[:, whist.Seat.NORTH] & SUIT_CARDS).mean()

    unweighted = possible_layouts(knowledge_of(view), 500, seed=0)
    assert spades(likely_layouts(view, 500, seed=0)) > spades(unweighted) + 1


def test_a_misere_is_given_low_cards():
    view = after("grande-misere").view(whist.Seat.EAST)

    def risk(layouts):
        return np.mean([exact_risk(hand, 0, 0) for hand in layouts[:, whist.Seat.NORTH]])

    unweighted = possible_layouts(knowledge_of(view), 500, seed=0)
    assert risk(likely_layouts(view, 500, seed=0)) < 0.4 * risk(unweighted)


def test_an_abondance_is_given_tricks():
    layouts = likely_layouts(after("abondance:H").view(whist.Seat.EAST), 500, seed=0)
    assert np.mean([tricks_alone(hand, 3) for hand in layouts[:, whist.Seat.NORTH]]) > 6
