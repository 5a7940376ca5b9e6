from collections import Counter

import numpy as np
import pytest
from scipy import stats

import whist
from tests.whist.deals import FLAT, ONE_SUIT_EACH, after, random_steps
from whist import Phase, Seat
from whist.analysis.decisions import Part
from whist.analysis.gains import close_look, deal_gains
from whist.analysis.playouts import trials
from whist.analysis.review import grade_deal
from whist.bots.expert.heuristic_model.weighting import likely_layouts
from whist.game.supposing import supposed_deal

HEURISTICS = [whist.load_bot("heuristic")] * 4


def wins_of(deal, seat):
    return sum((seat in result.winners) - 0.5 for result in deal.outcome.results)


def test_trials_agree_with_whole_deals_played_by_the_engine():
    phases = Counter()
    for seed in range(60):
        for step, deal in enumerate(random_steps(seed)):
            is_first_discard = deal.phase is Phase.DISCARD and not deal.discards
            is_picked = (step + seed) % 11 == 0 and deal.phase not in (Phase.DISCARD, Phase.OVER)
            if not (is_first_discard or is_picked):
                continue
            view, action = deal.view(deal.to_act), deal.legal[seed % len(deal.legal)]
            wins = []
            for layout in likely_layouts(view, 2, seed):
                (supposed := supposed_deal(view, layout, 0)).apply(action)
                wins.append(wins_of(whist.play_deal(supposed, HEURISTICS), view.seat))
            assert trials(view, [action], 2, seed)[0, 0] == np.mean(wins), deal
            phases[deal.phase] += 1
    assert {Phase.FIRST_ROUND, Phase.ANSWERS, Phase.DISCARD, Phase.PLAY} <= set(phases)


@pytest.mark.parametrize("spec", ["heuristic:optimism=-2", "heuristic:play_noise=1"])
def test_gains_add_up_to_the_wins_really_lost_in_the_references_seat(spec):
    bots = [whist.load_bot(spec), *HEURISTICS[1:]]

    def played(number, table):
        return whist.play_deal(whist.Deal.shuffled(number, dealer=Seat(number % 4)), table)

    real = [wins_of(played(n, bots), 0) - wins_of(played(n, HEURISTICS), 0) for n in range(1500)]
    graded = [sum(gain.wins for gain in deal_gains(played(n, bots), n)) for n in range(150)]
    error = np.hypot(stats.sem(real), stats.sem(graded))
    assert abs(np.mean(graded) - np.mean(real)) < 2.5 * error < -np.mean(real)


def test_the_reference_gains_nothing():
    gains = deal_gains(whist.play_deal(whist.Deal.shuffled(3), HEURISTICS))
    assert {(gain.wins, gain.alone, gain.hunch) for gain in gains} == {(0, 0, 0)}
    assert {gain.part for gain in gains} == set(Part)


def test_hidden_cards_and_the_bots_seed_change_nothing():
    north, *others = FLAT.split()
    one = after("piccolo", " ".join([north, *others]))
    other = after("piccolo", " ".join([north, *reversed(others)])).copy(seed=5)
    assert deal_gains(one) == deal_gains(other) != deal_gains(one, seed=1)
    assert grade_deal(one) == grade_deal(other)


def test_passing_with_thirteen_sure_tricks_is_found_out():
    deal = after("pass", ONE_SUIT_EACH)
    slip, (decision,) = close_look(deal, 0, seed=0), grade_deal(deal)
    assert (slip.part, slip.action, slip.cost > 0.3) == (Part.CALLS, "pass", True)
    assert slip.better != "pass" != decision.best
    assert decision.cost > 50


def test_a_review_keeps_to_the_seats_and_decisions_asked_for():
    deal = after("propose:H follow:H pass pass")
    decisions = grade_deal(deal, seats=[Seat.EAST, Seat.SOUTH], skip={2})
    assert [(each.index, each.seat, each.action) for each in decisions] == [
        (1, Seat.EAST, "follow:H")
    ]
