"""What is said to be settled, what the review blames, and `whist replay`."""

import json
from itertools import pairwise

import pytest

import whist
from tests.whist.ui.scenarios import SCENARIOS, cards_named, recap_of, scoreboard
from whist import Seat
from whist.analysis import open_hands as solving
from whist.ui.commentary import open_hands
from whist.ui.scene import Scene
from whist.ui.story import story


def played(seed, bot):
    return whist.play_deal(whist.Deal.shuffled(seed), [whist.load_bot(bot)] * 4)


def test_no_play_changes_the_points_of_a_settled_deal():
    scripted = [list(scenario.positions())[-1] for scenario in SCENARIOS.values()]
    bots, table, checked = [whist.load_bot("random")] * 4, scoreboard(), set()
    scripted.append(whist.play_deal(list(SCENARIOS["chasse"].positions())[4], bots))
    for deal in scripted + [played(seed, "beginner") for seed in range(40)]:
        for position in recap_of(deal).positions[:-1]:
            if Scene.of(position, None, table).is_settled:
                checked.add(deal.contract.kind)
                assert whist.play_deal(position, bots).outcome.points == deal.outcome.points
    assert checked >= {"chasse", "trou", "grande-misere", "solo-chelem", "abondance", "piccolo"}


@pytest.mark.parametrize("name", SCENARIOS)
def test_the_story_only_grows_and_counts_tricks_as_the_engine_does(name):
    told, table = [], scoreboard()
    for deal in SCENARIOS[name].positions():
        lines = story(Scene.of(deal, None, table))
        assert lines[: len(told)] == told
        told = lines
    taken = [sum(line.startswith(f"{who} takes") for line in told) for who in table.names]
    assert tuple(taken) == deal.outcome.tricks


def test_the_partner_in_a_trou_is_in_no_scene_before_the_lead():
    north, ana = "AKQJ.AKQ.AKQ.KQJ", "T98.JT9.JT9.T987"
    partner, other = "765.876.8765.A65", "432.5432.432.432"
    one, two = (
        whist.parse_deal(f"N:{north} {east} {ana} {west} pass pass pass pass")
        for east, west in ((partner, other), (other, partner))
    )
    assert one.to_act != two.to_act
    for seat in (Seat.SOUTH, None):
        assert Scene.of(one, seat, scoreboard()) == Scene.of(two, seat, scoreboard())


def best_ending(deal):
    """The result and, where each counts, the tricks: by trying every card, without the solver."""
    contract = deal.contract
    if deal.is_over:
        tricks = sum(deal.outcome.tricks[seat] for seat in contract.declarers)
        return deal.outcome.results[0].made, 0 if contract.is_exact else tricks

    def after(card):
        twin = deal.copy()
        twin.apply(card)
        return best_ending(twin)

    return (max if deal.to_act in contract.declarers else min)(map(after, deal.legal))


def test_open_hands_blame_exactly_the_cards_that_change_a_brute_force_ending(monkeypatch):
    monkeypatch.setattr(solving, "NODES_TO_COUNT", 2000)  # Enough for the last tricks.
    monkeypatch.setattr(solving, "NODES_TO_TELL", 2000)
    remarks = []
    for seed in range(40):
        ended = recap_of(played(seed, "beginner"))
        if len(ended.deal.outcome.results) != 1 or ended.ending.is_chasse:
            continue
        turns, places = open_hands(ended).turning_points, range(len(ended.positions))[-13:]
        endings = [best_ending(ended.positions[place]) for place in places]
        for place, (before, after) in zip(places, pairwise(endings), strict=False):
            assert (place in turns) == (before != after)
            if place in turns:
                remarks.append(blame := turns[place].split(";")[0])
                assert ended.deal.actions[place] in cards_named(blame)
                assert ("contract" in blame) == (before[0] != after[0])
                assert (f"costs {abs(before[1] - after[1])} trick" in blame) == (
                    before[1] != after[1]
                )
    assert {"contract" in remark for remark in remarks} == {True, False}


def test_open_hands_say_what_they_left_out(monkeypatch):
    *_, team = SCENARIOS["first, then follow"].positions()
    *_, chasse = SCENARIOS["chasse"].positions()
    assert "cannot review" in open_hands(recap_of(chasse)).summary[0]
    assert "tricks" in open_hands(recap_of(team)).summary[0]
    monkeypatch.setattr(solving, "NODES_TO_COUNT", 1)
    assert open_hands(recap_of(team)).summary[0].endswith(("fails.", "is made."))
    monkeypatch.setattr(solving, "NODES_TO_TELL", 1)
    assert "ran out of time on trick" in open_hands(recap_of(team)).summary[0]


@pytest.fixture
def three_deals(play, log):
    play("--seed", 5, "--player", "Ana", "--deals", 3, "--log", log)
    return log


def test_verify_counts_the_deals_and_shows_none(run, three_deals):
    for flags in ((), ("--deal", 2)):
        assert run("replay", three_deals, "--verify", *flags).stdout.endswith(": 3 deals hold.\n")
    assert "has no deal 4" in run("replay", three_deals, "--deal", 4).stderr


def test_replay_tells_one_deal_or_all(run, three_deals):
    one, everything = run("replay", three_deals, "--deal", 2), run("replay", three_deals)
    assert one.stdout.startswith("Deal 2. ")
    assert one.stdout.count("Points: ") == 1
    assert len(cards_named(one.stdout)) == 52
    assert one.stdout in everything.stdout
    assert everything.stdout.count("Points: ") == 3


def test_a_strangers_log_sends_the_terminal_no_commands(run, three_deals):
    name = json.dumps("A\x1b[2Jna")
    three_deals.write_bytes(three_deals.read_bytes().replace(b'"Ana"', name.encode()))
    result = run("replay", three_deals, "--deal", 1)
    assert "A [2Jna" in result.stdout
    assert "\x1b" not in result.stdout
