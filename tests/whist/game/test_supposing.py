import copy
import pickle
from collections import Counter
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from scipy.stats import chisquare

import whist
from tests.whist.deals import FLAT, TROU, TROU_ROYAL, after, finish, random_steps
from whist import Phase, Seat


def steps_of_every_kind():
    for seed in range(30):
        yield from random_steps(seed)
    yield after("propose:S propose:H follow:S follow:H bid:8")
    calls = ["pass pass pass pass", "pass grande-misere-sur-table pass pass"]
    openings = [(calls[0], TROU), (calls[0], TROU_ROYAL)] * 6 + [(calls[1], TROU)]
    for seed, (actions, hands) in enumerate([*openings, ("petite-misere pass pass pass", FLAT)]):
        deal, rng = after(actions, hands, trou_targets=(9, 9 + seed % 3)), Random(seed)
        while len(deal.plays) < 9:
            yield deal
            deal.apply(rng.choice(deal.legal))


def test_a_sample_replays_by_the_rules_to_the_same_view():
    rng, phases = Random(1), set()
    for deal in steps_of_every_kind():
        phases.add(deal.phase)
        for seat in Seat if len(deal.plays) < 5 else [rng.choice(list(Seat))]:
            view = replace(deal.view(seat), seed=0)
            sample = view.sample(rng)
            replayed = whist.parse_deal(str(sample), rules=deal.rules)
            assert replace(replayed.view(seat), seed=0) == view
            assert replayed.hand_bits.tolist() == sample.hand_bits.tolist()
            assert (replayed.legal, replayed.outcome) == (sample.legal, sample.outcome)
    assert phases == set(Phase)


def test_cards_that_a_seat_cannot_see_do_not_change_its_samples():
    for number, deal in enumerate(random_steps(3)):
        view = deal.view(Seat(number % 4))
        twin = view.sample(Random(number))
        samples = [str(each.view(view.seat).sample(Random(5))) for each in (deal, twin)]
        assert samples[0] == samples[1]


def test_every_possible_ending_is_as_likely_as_any_other():
    deal = after("piccolo pass pass pass")
    while len(deal.plays) < 44:
        deal.apply(deal.legal[0])
    view, rng = deal.view(deal.to_act), Random(2)
    counts = Counter(tuple(view.sample(rng).dealt) for _ in range(1500))
    assert len(counts) > 5
    assert chisquare(list(counts.values())).pvalue > 0.01


def test_samples_of_one_layout_are_played_differently_by_chance():
    view, rng = after("").view(Seat.NORTH), Random(1)
    assert len({view.sample(rng).seat_seeds for _ in range(20)}) == 20


def test_sampling_asks_for_the_right_kind_of_generator():
    with pytest.raises(whist.WhistError, match=r"random\.Random"):
        after("").view(Seat.NORTH).sample(np.random.default_rng(1))


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda deal: pickle.loads(pickle.dumps(deal))]
)
def test_any_copy_plays_on_without_the_original(duplicate):
    deal = after("petite-misere pass pass pass AS")
    before = deal.view(Seat.EAST)
    assert finish(duplicate(deal)).outcome == finish(deal.copy()).outcome
    assert deal.view(Seat.EAST) == before


def test_north_and_spades_are_true():
    deal = after("abondance:S pass pass pass")
    assert deal.contract.trump
    assert deal.view(Seat.EAST).to_act
    assert (deal.contract.trump, deal.to_act) == (0, 0)


def test_numpy_may_pick_the_action():
    deal, rng = after(""), np.random.default_rng(1)
    while not deal.is_over:
        deal.apply(rng.choice(deal.legal))
    assert whist.parse_deal(str(deal)).outcome == deal.outcome
    assert all(type(card) is whist.Card for card in deal.actions[-52:][4:])


def test_a_view_shows_its_hand():
    assert "hand 2S 3S KS AS 4C" in repr(after("pass").view(Seat.NORTH))
