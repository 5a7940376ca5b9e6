from itertools import islice

import numpy as np
import pytest

import whist
from tests.whist.bots.expert.worlds import (
    payoff,
    random_turns,
    steps_from,
    turn,
)
from whist import Call, Phase, Seat
from whist.bots.base import ask
from whist.bots.expert.heuristic_model import trials
from whist.bots.expert.heuristic_model.search import rank_actions
from whist.bots.heuristic.appraisal import exact_risk
from whist.solver.search import thread_workspace
from whist.solver.values import NO_BUDGET, cards_made

HEURISTIC = whist.load_bot("heuristic")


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


def test_the_oracle_beats_the_expert_which_beats_the_heuristic():
    def points(spec):
        bots = [whist.load_bot(spec), *[HEURISTIC] * 3]
        deals = (whist.Deal.shuffled(5, number=n, dealer=Seat(n % 4)) for n in range(150))
        return np.mean([whist.play_deal(deal, bots).outcome.points[0] for deal in deals])

    assert (
        points("oracle") - 3 > points("expert:model=heuristic,effort=32") > points("heuristic") + 2
    )


def test_the_oracle_acts_legally_in_every_phase():
    oracle = whist.load_bot("oracle")
    assert all(ask(oracle, deal) in deal.legal for deal in random_turns(range(10)))
