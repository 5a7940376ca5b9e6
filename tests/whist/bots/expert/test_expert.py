import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, islice

import numpy as np
import pytest

import whist
from tests.whist.bots.expert.worlds import OPENINGS, random_turns, replayed, steps_from
from tests.whist.deals import ONE_SUIT_EACH, after
from whist import Call, Estimate, ExpertBot, Phase, Seat
from whist.bots.base import AllSeeing, ask
from whist.bots.expert import trials
from whist.bots.expert.search import rank_actions
from whist.bots.heuristic.appraisal import exact_risk
from whist.bots.loading.strategies import LEVELS
from whist.game.knowledge import knowledge_of
from whist.game.sampling import possible_layouts
from whist.solver.search import thread_workspace
from whist.solver.values import NO_BUDGET, cards_made

HEURISTIC = whist.load_bot("heuristic")


def turn(deal):
    return deal.view(deal.to_act)


def payoff(deal, seat):
    results = deal.outcome.results
    wins = sum(seat in result.winners for result in results) / len(results) if results else 0
    return Estimate(deal.outcome.points[seat], wins)


def test_every_legal_action_gets_an_estimate_and_the_first_is_chosen():
    bot, phases = ExpertBot(effort=3), set()
    rivals = after("propose:S propose:H follow:S follow:H")
    for deal in chain([rivals], random_turns(range(30))):
        estimates = bot.estimates(turn(deal))
        assert set(estimates) == set(deal.legal)
        assert all(0 <= estimate.win_chance <= 1 for estimate in estimates.values())
        assert bot.choose(turn(deal)) == next(iter(estimates))
        phases.add(deal.phase)
    assert phases == set(Phase) - {Phase.OVER}


@pytest.mark.parametrize("name", OPENINGS)
def test_swapping_hidden_cards_changes_nothing(name):
    bot, swaps = ExpertBot(effort=4), 0
    for deal in islice(steps_from(name, seed=1), 0, None, 5):
        twin = replayed(deal, possible_layouts(knowledge_of(turn(deal)), 1, seed=9)[0])
        swaps += twin.dealt != deal.dealt
        assert list(bot.estimates(turn(twin)).items()) == list(bot.estimates(turn(deal)).items())
    assert swaps > 3


def test_a_playout_of_the_real_cards_scores_what_the_engine_does(monkeypatch):
    """This covers the rest of the auction, the discards, the Trou's lead and the house rules."""
    monkeypatch.setattr(trials, "_is_refuted", lambda table, hands: False)
    checked = set()
    for deal in random_turns(range(100, 160)):
        if len(deal.plays) > 1 or deal.phase is Phase.DISCARD:
            continue
        estimates = rank_actions(turn(deal), np.array([deal.hand_bits]))
        # Of touching cards the lowest stands for all, so the lowest card is always tried itself.
        for action in deal.legal[:1] if deal.phase is Phase.PLAY else deal.legal:
            twin = deal.copy()
            twin.apply(action)
            whist.play_deal(twin, [HEURISTIC] * 4)
            assert estimates[action] == payoff(twin, deal.to_act), (deal, action)
            checked.add(twin.contract and twin.contract.kind)
    assert checked >= {None, *whist.ContractKind} - {whist.ContractKind.TROU_ROYAL}


@pytest.mark.parametrize("name", OPENINGS)
def test_the_last_trick_is_foreseen_exactly(name):
    *_, deal = (each.copy() for each in steps_from(name, seed=2))
    seat, (card,) = deal.to_act, deal.legal
    estimates = ExpertBot(effort=4).estimates(turn(deal))
    deal.apply(card)
    assert estimates == {card: payoff(deal, seat)}


@pytest.mark.parametrize("name", ["team", "piccolo", "exposed hand", "royal, key kept"])
def test_the_solver_takes_half_of_an_ending(name):
    for deal in islice(steps_from(name, seed=4), 28, 48):
        view, hands = turn(deal), np.array([deal.hand_bits] * 2)
        both, playout = (trials.try_cards(view, deal.legal, hands[:n])[:, 0, 1] for n in (2, 1))
        is_declarer = deal.to_act in deal.contract.declarers
        assert both.tolist() == [value.made == is_declarer for value in whist.solve(deal).values()]
        assert (trials.try_cards(view, deal.legal, hands)[:, 1, 1] == playout).all()


def test_a_face_up_hand_is_tried_against_careful_defenders():
    call, refuted = Call.GRANDE_MISERE_SUR_TABLE, 0
    for number in range(1500):
        deal = whist.Deal.shuffled(6, number=number)
        if deal.auction.trou or exact_risk(deal.dealt[deal.to_act], 0, 0) > 0.8:
            continue
        seat, view = deal.to_act, turn(deal)
        ((_, wins),) = trials.try_calls(view, [call], np.array([deal.hand_bits]))[0]
        for action in (call, "pass", "pass", "pass"):
            deal.apply(action)
        if not wins and whist.play_deal(deal.copy(), [HEURISTIC] * 4).outcome.points[seat] > 0:
            made = np.empty(64, np.int64)
            cards_made(thread_workspace(), deal.table, deal.hand_bits, NO_BUDGET, made)
            assert 1 not in made
            refuted += 1
    assert refuted


def test_house_points_steer_the_call():
    def call(**points):
        return ExpertBot(effort=16).choose(turn(after("", ONE_SUIT_EACH, points=points)))

    assert call() is Call.SOLO_CHELEM
    assert call(solo_chelem=1) is Call.ABONDANCE_SPADES


def test_threads_share_one_bot():
    bot, views = ExpertBot(effort=16), [turn(deal) for deal in steps_from("team", seed=3)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(bot.estimates, views)) == list(map(bot.estimates, views))


def test_out_of_turn_there_is_nothing_to_choose():
    view = after("").view(Seat.SOUTH)
    assert ExpertBot().estimates(view) == {}
    with pytest.raises(whist.WhistError, match="South has nothing to choose"):
        ExpertBot().choose(view)


@pytest.mark.parametrize("effort", ["0", "-3", "2.5", "1e9", "1e999", "lots"])
def test_a_bad_effort_is_refused(effort):
    with pytest.raises(whist.WhistError, match="effort"):
        whist.load_bot(f"expert:effort={effort}")


def test_the_oracle_beats_the_expert_which_beats_the_heuristic():
    def points(spec):
        bots = [whist.load_bot(spec), *[HEURISTIC] * 3]
        deals = (whist.Deal.shuffled(5, number=n, dealer=Seat(n % 4)) for n in range(150))
        return np.mean([whist.play_deal(deal, bots).outcome.points[0] for deal in deals])

    assert points("oracle") - 3 > points("expert:effort=32") > points("heuristic") + 2


def test_the_oracle_acts_legally_in_every_phase():
    oracle = whist.load_bot("oracle")
    assert all(ask(oracle, deal) in deal.legal for deal in random_turns(range(10)))


@pytest.mark.parametrize("level", [*LEVELS, "expert"])
def test_no_level_sees_hidden_cards(level):
    bot, deal = whist.load_bot(level), after("propose:S")
    assert not isinstance(bot, AllSeeing)
    assert bot.choose(turn(deal)) in deal.legal


def test_listing_the_levels_loads_no_compiler():
    check = "import sys, whist.bots.loading.strategies; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
