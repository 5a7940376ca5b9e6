from collections import Counter

import numpy as np
import pytest
from scipy import stats

import whist
from tests.whist.deals import FLAT, ONE_SUIT_EACH, after, random_steps
from whist import Phase, Seat
from whist.analysis.decisions import Part, retraced
from whist.analysis.gains import close_look, deal_gains
from whist.analysis.glance import glances_at
from whist.analysis.playouts import likely_positions, trials
from whist.analysis.review import grade_deal
from whist.bots.expert.heuristic_model.weighting import likely_layouts
from whist.bots.learned.network import POINT
from whist.bots.learned.playouts import NO_SCORE, weigh_all
from whist.bots.learned.recall import NUMBERS, action_at, recall
from whist.bots.learned.weights import read_policy
from whist.game.supposing import supposed_deal

HEURISTICS = [whist.load_bot("heuristic")] * 4


class Policy:
    """`learned` as it plays in trials."""

    def choose(self, view):
        scores, (best,) = weigh_all(read_policy(), recall(view))
        return action_at(view, best) if scores.max() > NO_SCORE else view.legal[0]


def wins_of(deal, seat):
    return sum((seat in result.winners) - 0.5 for result in deal.outcome.results)


@pytest.mark.parametrize("among_learned", [False, True])
def test_trials_agree_with_whole_deals_played_by_the_engine(among_learned):
    phases, others = Counter(), Policy() if among_learned else HEURISTICS[0]
    for seed in range(among_learned, 50, 2):
        for step, deal in enumerate(random_steps(seed)):
            is_first_discard = deal.phase is Phase.DISCARD and not deal.discards
            is_picked = (step + seed) % 11 == 0 and deal.phase not in (Phase.DISCARD, Phase.OVER)
            if not (is_first_discard or is_picked):
                continue
            view, action = deal.view(deal.to_act), deal.legal[seed % len(deal.legal)]
            bots, wins = [HEURISTICS[0] if seat is view.seat else others for seat in Seat], []
            for layout in likely_layouts(view, 2, seed):
                (supposed := supposed_deal(view, layout, 0)).apply(action)
                wins.append(wins_of(whist.play_deal(supposed, bots), view.seat))
            positions = likely_positions(view, 2, seed)
            tried = trials(view, positions, [NUMBERS[action]], among_learned=among_learned)
            assert tried[0, 0] == np.mean(wins), deal
            phases[deal.phase] += 1
    assert {Phase.FIRST_ROUND, Phase.ANSWERS, Phase.DISCARD, Phase.PLAY} <= set(phases)


def test_gains_add_up_to_the_wins_really_lost_in_the_references_seat():
    bots = [whist.load_bot("heuristic:optimism=-2,play_noise=0.7"), *HEURISTICS[1:]]

    def played(number, table):
        return whist.play_deal(whist.Deal.shuffled(number, dealer=Seat(number % 4)), table)

    real = [wins_of(played(n, bots), 0) - wins_of(played(n, HEURISTICS), 0) for n in range(800)]
    graded = [sum(gain.wins[0] for gain in deal_gains(played(n, bots), n)) for n in range(150)]
    error = np.hypot(stats.sem(real), stats.sem(graded))
    assert abs(np.mean(graded) - np.mean(real)) < 2.5 * error < -np.mean(real)


def test_a_glance_at_the_whole_deal_sees_only_what_each_view_shows():
    compared = 0
    for seed in range(40):
        *_, deal = random_steps(seed)
        for glance, (_, before, _) in zip(glances_at(deal), retraced(deal), strict=False):
            view = before.view(before.to_act)
            scores = weigh_all(read_policy(), recall(view)).scores[0]
            if (
                len({glance.taken, glance.reference})
                == 2
                == sum(scores[list(glance[:2])] > NO_SCORE)
            ):
                assert glance.lead == (scores[glance.taken] - scores[glance.reference]) / POINT
                compared += 1
            if not view.contract:
                assert glance.reference == NUMBERS[HEURISTICS[0].choose(view)]
    assert compared > 100


def test_the_reference_gains_nothing():
    gains = deal_gains(whist.play_deal(whist.Deal.shuffled(3), HEURISTICS))
    assert {(*gain.wins, *gain.alone, gain.glance.lead) for gain in gains} == {(0,) * 5}
    assert {gain.part for gain in gains} == set(Part)


def test_hidden_cards_and_the_bots_seed_change_nothing():
    north, *others = FLAT.split()
    one = after("piccolo", " ".join([north, *others]))
    other = after("piccolo", " ".join([north, *reversed(others)])).copy(seed=5)
    assert str(deal_gains(one)) == str(deal_gains(other)) != str(deal_gains(one, seed=1))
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
