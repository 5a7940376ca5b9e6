from random import Random

import numpy as np
import pytest

import whist
from tests.whist.deals import random_rules
from whist.bots.heuristic.auction_map import auction_map
from whist.log.writer import encode
from whist.match.bulk.deals import HeuristicDeals
from whist.match.forfeits import heaviest_loss
from whist.match.luck import seat_luck as luck_of_deals
from whist.match.recording import record_deal
from whist.match.sittings import Sittings
from whist.match.summaries import summarise

NAMES = ["Anaïs", 'say "{0}"', "back\\slash", "<3>", "#1", "名"]
DIALS = ["noise=0", "noise=0.5", "bid_noise=1,optimism=2", *["play_noise=1,optimism=-3"] * 3]


def test_luck_is_the_heuristics_margin():
    def seat_luck(deal):
        return tuple(luck_of_deals(auction_map(deal.rules), deal.dealer, np.array([deal.dealt]))[0])

    for number in range(200):
        deal = whist.Deal.shuffled(1, number=number)
        luck = seat_luck(deal)
        whist.play_deal(deal, [whist.load_bot("heuristic")] * 4)
        (result, *others) = deal.outcome.results
        if not others:
            margin = 0.5 if deal.contract.is_exact else result.margin
            assert luck == tuple(margin if s in result.winners else -margin for s in range(4))


@pytest.mark.parametrize(("seed", "dials"), [*enumerate([DIALS] * 4), (4, ["noise=0"] * 6)])
def test_heuristics_in_bulk_give_the_bytes_of_single_deals(seed, dials):
    bots, rules = (
        [whist.load_bot(f"heuristic:{dial}") for dial in dials],
        random_rules(Random(seed)),
    )
    random, numbers = np.random.default_rng(seed), np.arange(700)
    players = np.array([random.permutation(6)[:4] for _ in numbers])
    sittings = Sittings(numbers, numbers // 2, random.integers(4, size=700), players)
    records = []
    for number, board, dealer, seated in sittings:
        deal = whist.Deal.shuffled(seed, number=number, board=board, dealer=dealer, rules=rules)
        whist.play_deal(deal, [bots[player] for player in seated])
        records.append(record_deal(deal, [NAMES[n] for n in seated], number=number, board=board))
    bulk = HeuristicDeals(bots, NAMES, sittings, seed, rules)
    assert bulk.lines.splitlines() == encode(records).splitlines()
    assert list(bulk) == records
    places = {name: place for place, name in enumerate(NAMES)}
    assert (bulk.summaries == summarise(records, places)).all()


@pytest.mark.parametrize(
    ("points", "loss"),
    [
        ({}, 180),  # A Solo Chelem that fails.
        ({"solo_chelem": 1}, 96),  # A misère sur table that fails, beside one that is made.
        ({"team_per_trick_short": 20}, 291),  # A team's bid of 13 without a trick costs 290.
        ({"alone_per_trick_short": 20}, 813),
        ({"chasse": 100}, 300),
    ],
)
def test_a_forfeit_costs_the_most_that_the_rules_allow(points, loss):
    assert heaviest_loss(whist.Rules(points=points).points) == loss
