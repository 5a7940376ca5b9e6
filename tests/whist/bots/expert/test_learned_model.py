from collections import Counter
from itertools import islice

import numpy as np
import pytest

import whist
from tests.whist.bots.expert.worlds import (
    OPENINGS,
    every_layout,
    payoff,
    random_turns,
    replayed,
    steps_from,
    turn,
)
from tests.whist.deals import after
from whist import Estimate, ExpertBot, Phase, Seat
from whist.bots.expert.learned_model.evidence import gather_evidence, likelihood
from whist.bots.expert.learned_model.layouts import LikelyLayouts
from whist.bots.expert.learned_model.trials import try_actions
from whist.bots.heuristic.auction_map import auction_map
from whist.bots.learned.policy import candidates, weigh
from whist.bots.learned.recall import action_at, recall
from whist.bots.learned.weights import read_policy
from whist.game.knowledge import dealt_hand, knowledge_of
from whist.game.sampling import possible_layouts

LEARNED = whist.load_bot("learned")
POLICIES = read_policy()


class BarePolicy:
    def choose(self, view):
        position, scores = recall(view)[0], np.empty(64, np.int64)
        return action_at(view, weigh(POLICIES[0], position, candidates(position), scores))


def real_layout(deal):
    discards = [1 << deal.discards[seat] if seat in deal.discards else 0 for seat in Seat]
    return np.array([*deal.hand_bits, *discards])


def played_to(cards, bot, seed):
    deal = whist.Deal.shuffled(seed)
    while len(deal.plays) < cards:
        deal.apply(bot.choose(turn(deal)))
    return deal


def chance_of(view, layout, seats=Seat):
    known, scores = knowledge_of(view), np.empty(64, np.int64)
    evidence = gather_evidence(view, auction_map(view.rules), known, layout)
    hands = {int(seat): (dealt_hand(known, layout, seat), layout[4 + seat]) for seat in seats}
    return np.prod([likelihood(POLICIES[0], evidence, s, *hands[s], 0.0, scores) for s in hands])


def test_a_playout_of_the_real_cards_scores_what_the_engine_does():
    """This covers the rest of the auction, the discards, the Trou's lead and the house rules."""
    checked = set()
    for deal in random_turns(range(100, 160)):
        if len(deal.plays) not in (0, 1, 22) or (deal.phase is Phase.DISCARD and deal.discards):
            continue
        payoffs = try_actions(turn(deal), POLICIES, deal.legal[:6], real_layout(deal)[None])
        for action, (earned,) in zip(deal.legal[:6], payoffs, strict=True):
            twin = deal.copy()
            twin.apply(action)
            whist.play_deal(twin, [BarePolicy()] * 4)
            assert Estimate(*earned) == payoff(twin, deal.to_act), (deal, action)
            checked.add(twin.contract and twin.contract.kind)
    assert checked >= {None, *whist.ContractKind} - {whist.ContractKind.TROU_ROYAL}


@pytest.mark.parametrize("name", OPENINGS)
def test_every_layout_replays_whatever_the_players_did(name):
    for deal in islice(steps_from(name, seed=1), 0, None, 3):
        assert all(
            replayed(deal, each) for each in LikelyLayouts(turn(deal), POLICIES, 4, 2).take(3)
        )


def test_layouts_follow_the_likelihood():
    deal = played_to(41, LEARNED, seed=4)
    view, layouts = turn(deal), np.array(every_layout(deal))
    weights = np.array([chance_of(view, layout) for layout in layouts])
    expected, stream = weights / weights.sum(), LikelyLayouts(view, POLICIES, 40_000, seed=0)
    drawn = Counter(tuple(layout) for _ in range(4) for layout in stream.take(10_000).tolist())
    shares = np.array([drawn[tuple(layout)] for layout in layouts.tolist()]) / 40_000

    assert abs(expected - 1 / len(layouts)).sum() / 2 > 0.3  # So the weights do matter here.
    assert abs(expected - shares).sum() / 2 < 0.06


def test_the_chances_of_a_seats_cards_add_up_to_one():
    deal = played_to(8, LEARNED, seed=6)
    seat, watcher = deal.to_act, deal.to_act.left
    before, total = chance_of(deal.view(watcher), real_layout(deal), [seat]), 0.0
    for card in deal.legal:
        twin = deal.copy()
        twin.apply(card)
        total += chance_of(twin.view(watcher), real_layout(twin), [seat])
    assert len(deal.legal) > 2
    assert total == pytest.approx(before)


@pytest.mark.parametrize("players", ["learned", "heuristic:noise=0.3"])
def test_reading_the_others_places_more_cards_rightly(players):
    gains = []
    for seed in range(40):
        deal = played_to(20, whist.load_bot(players), seed)
        likely = LikelyLayouts(turn(deal), POLICIES, 32, seed).take(32)
        blind = possible_layouts(knowledge_of(turn(deal)), 32, seed)
        right = [np.bitwise_count(each & real_layout(deal)).sum() / 32 for each in (likely, blind)]
        gains.append(right[0] - right[1])
    assert np.mean(gains) > 3 * np.std(gains) / 40**0.5


def test_a_single_layout_is_no_evidence_against_the_policy():
    bot, views = ExpertBot(effort=1), [turn(played_to(n % 40, LEARNED, n)) for n in range(200)]
    assert np.mean([bot.choose(view) == LEARNED.choose(view) for view in views]) > 0.95


def test_a_void_is_not_followed():
    hands = "W:QJ864..Q8.AJ9854 A95.JT42.AJ972.2 K7.Q7653.T64.T73 T32.AK98.K53.KQ6"
    view = turn(whist.parse_deal(f"{hands} propose:D propose:H follow:D"))
    assert all(ExpertBot(effort=n).choose(view) != "follow:H" for n in (1, 16, 256))
    assert LEARNED.choose(view) != "follow:H"


def test_a_special_call_is_read():
    def spades(calls):
        layouts = LikelyLayouts(after(calls).view(Seat.EAST), POLICIES, 200, seed=0).take(200)
        return np.bitwise_count(layouts[:, Seat.NORTH] & 0x1FFF).mean()

    assert spades("abondance:S") > spades("propose:S") > spades("pass") + 0.5


def test_a_call_for_every_trick_is_read_as_high_cards():
    def honours(calls):
        layouts = LikelyLayouts(after(calls).view(Seat.EAST), POLICIES, 200, seed=0).take(200)
        return np.bitwise_count(layouts[:, Seat.NORTH] & 0x1C00_1C00_1C00_1C00).mean()

    assert honours("solo-chelem") > honours("pass") + 1 > honours("grande-misere") + 2
