"""The review of what a player could see, and the summing up of a sitting."""

import io
import re
import shutil
import sys
from dataclasses import replace
from pathlib import Path
from threading import Event

import pytest

import whist
from tests.whist.ui.piloting import visit
from tests.whist.ui.scenarios import SCENARIOS, recap_of
from whist.analysis import review as grading
from whist.ui import recap as recaps
from whist.ui.commentary import review
from whist.ui.plain import host
from whist.ui.plain.lines import Lines

ONE_DEAL = ("--seed", 3, "--player", "Ana", "--deals", 1)
RASH = ["solo chelem", "yes", "2", "finish"]  # She leads the 8♠, and loses the trick.


@pytest.fixture
def full_effort(monkeypatch):
    monkeypatch.setattr(grading, "EFFORT", 64)


def figures(line):
    return [float(number) for number in re.findall(r"[+-]?\d+\.\d", line)]


def test_a_rash_call_is_blamed_with_a_better_one_and_its_worth(play, full_effort):
    output = play(*ONE_DEAL, typing=RASH).stdout
    cost, better = re.search(
        r"Call 1: Ana's Solo Chelem cost (\S+) points; (.*) was", output
    ).groups()
    assert 160 < float(cost) < 200
    assert better != "Solo Chelem"
    verdict = next(line for line in output.splitlines() if line.startswith("Ana: hand"))
    assert sum(figures(verdict)) == pytest.approx(-180, abs=0.2)
    assert "The play, not the luck." in verdict


def test_a_sound_lead_into_a_wild_lie_is_bad_luck(full_effort):
    """Ana's spades run unless one hand holds all three that she lacks, and North does."""
    hands = "E:.98765.7654.6543 AKT9876532.AKQ.. .JT4.AKQJT.AKQJT QJ4.32.9832.9872"
    deal = whist.parse_deal(f"{hands} solo-chelem pass pass pass AS")
    whist.play_deal(deal, [whist.load_bot("heuristic")] * 4)
    assert not deal.outcome.results[0].made
    ended = recap_of(deal)
    given = replace(ended, record=replace(ended.record, given=4))
    assert "bad luck" in review(given).summary[0].lower()


def test_the_review_goes_by_the_view_and_not_by_the_hidden_cards(full_effort):
    east, south = "Q54.AK32.J87.T96", "T96.Q54.AK32.J87"
    west, north = "J87.T96.Q54.AK32", "AK32.J87.T96.Q54"
    reviews = []
    for others in (f"{west} {north}", f"{north} {west}"):
        deal = whist.parse_deal(f"E:{east} {south} {others} grande-misere pass pass pass")
        whist.play_deal(deal, [whist.load_bot("heuristic")] * 4)
        reviews.append(review(recap_of(deal)).turning_points[0])
    assert reviews[0] == reviews[1]
    assert reviews[0].startswith("Call 1: Ana's Grande Misère cost")


def test_a_decision_after_a_hint_or_an_undo_is_left_out(play):
    for aid in (["hint"], ["piccolo", "yes", "undo"]):
        output = play(*ONE_DEAL, typing=[*aid, *RASH]).stdout
        assert "Call 1:" not in output
        assert "Left out: 1 decision with a hint or an undo." in output
        assert "(calls 0.0, " in output


def test_the_sitting_is_summed_up_beside_earlier_ones(play, data_folder):
    shutil.copy(
        Path(__file__).parents[2] / "samples" / "sittings-v1.jsonl", data_folder / "sittings.jsonl"
    )
    first = play(*ONE_DEAL, typing=RASH).stdout.split("Ana, this sitting: ")[1]
    assert first.startswith("-180 in 1 deal.")
    total, calls, declarer_play, defence = figures(first.splitlines()[1])
    assert (calls > 150, defence) == (True, 0)
    assert total == pytest.approx(calls + declarer_play, abs=0.11)
    second = play(*ONE_DEAL).stdout
    assert f"Earlier sittings, with their deals: 3.0 in 4, {total} in 1." in second


@pytest.fixture
def slow_grading(monkeypatch):
    """Grading waits until this event is set."""
    released, grade_deal = Event(), recaps.grade_deal
    monkeypatch.setattr(
        recaps, "grade_deal", lambda *a, **k: released.wait() and grade_deal(*a, **k)
    )
    yield released
    released.set()


def rash_deal():
    return recap_of(list(SCENARIOS["solo chelem"].positions())[-1])


def test_the_table_takes_keys_while_the_review_is_made(slow_grading):
    async def behaviour(ana):
        await ana.sees("Going over the deal")
        await ana.pilot.press("right")
        await ana.sees("Ana calls Solo Chelem.")
        await ana.pilot.press("home", "o")
        await ana.sees("With open hands and best play, the contract fails")
        slow_grading.set()
        await ana.pilot.press("o")
        await ana.sees("Ana: hand")
        await ana.pilot.press("t")
        await ana.sees("Ana calls Solo Chelem.")
        assert "Call 1: Ana's Solo Chelem cost" in ana.screen

    visit(lambda table: table.conclude(rash_deal()), behaviour)


def test_plain_lines_do_not_wait_long_for_the_review(slow_grading, monkeypatch, capsys):
    class Keyboard(io.StringIO):
        def readline(self):
            slow_grading.set()
            recap.grading.result()
            return super().readline()

    monkeypatch.setattr(sys, "stdin", Keyboard("review\n\n"))
    monkeypatch.setattr(host, "_SECONDS_FOR_A_REVIEW", 0.01)
    lines, recap = Lines(), rash_deal()
    lines.is_interactive = True
    host.PlainHost(lines).conclude(recap)
    before, after = capsys.readouterr().out.split("Press Enter")[:2]
    assert "type review" in before
    assert "Call 1: Ana's Solo Chelem cost" in after
