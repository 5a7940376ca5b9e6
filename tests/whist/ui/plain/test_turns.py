import io
import os
import subprocess
import sys
from unittest.mock import Mock

import pytest

import whist
from tests.whist.ui.scenarios import SCENARIOS, cards_named, known_cards, scene_after
from whist import Seat
from whist.game.calls import SPECIALS
from whist.ui.loop import play_match
from whist.ui.plain import lines
from whist.ui.plain.host import PlainHost
from whist.ui.plain.lines import Lines
from whist.ui.story import label
from whist.ui.typed import understand


class Terminal(io.StringIO):
    encoding = "utf-8"

    def isatty(self):
        return True


@pytest.fixture
def terminal(monkeypatch):
    """Call it to make standard output a terminal. Pytest sets its own after the fixtures."""
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    # On Windows these two would ask the real console.
    monkeypatch.setattr(lines, "_switch_on_escapes", lambda: True)
    monkeypatch.setattr(lines, "subprocess", Mock())

    def plug_in():
        monkeypatch.setattr(sys, "stdout", Terminal())
        return sys.stdout

    return plug_in


def play_scenario(scenario, log, monkeypatch, people=("Ana",)):
    """Type each person's part of a scenario, and return the positions at which they were asked."""
    *positions, _ = scenario.positions()
    with scenario.match(log, people) as match:
        asked = [deal for deal in positions if deal.to_act in match.scoreboard.people]
        enter = "\n" * (len(people) > 1)
        actions = [scenario.choose(deal.view(deal.to_act)) for deal in asked]
        typed = [f"{enter}{label(each)}\n" + "yes\n" * (each in SPECIALS) for each in actions]
        monkeypatch.setattr(sys, "stdin", io.StringIO("".join(typed) + "\n"))
        play_match(match, PlainHost(Lines(), shares_keyboard=len(people) > 1), [])
    return asked


@pytest.mark.parametrize("name", SCENARIOS)
def test_a_person_plays_every_contract_and_sees_no_hidden_card(name, log, monkeypatch, capsys):
    scenario = SCENARIOS[name]
    asked = play_scenario(scenario, log, monkeypatch)

    *turns, ending = capsys.readouterr().out.split("Ana> ")
    for deal, text in zip(asked, turns, strict=True):
        assert set(deal.hand(Seat.SOUTH)) <= cards_named(text) <= known_cards(deal, Seat.SOUTH)
    assert len(cards_named(ending)) == 52
    (record,) = whist.MatchLog(log)
    assert record.contract == scenario.kind
    assert record.actions == list(scenario.positions())[-1].format_actions()
    assert whist.MatchLog(log).verify() == 1


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("trou lead", "You are the partner. Your lead sets trump"),
        ("forced ace", "Your partner's lead calls for your A"),
        ("open hand", "Walt's open hand:"),
        ("join", "Petite Misère: Join Walt"),
        ("join", "Ana joins the Petite Misère."),
        ("fold to alone", "Bid 6: Promise 6 tricks in spades, alone."),
        ("chasse", "Queens taken: none."),
    ],
)
def test_each_phase_is_explained(name, words, log, monkeypatch, capsys):
    play_scenario(SCENARIOS[name], log, monkeypatch)
    assert words in capsys.readouterr().out


def test_a_shared_screen_is_wiped_between_hands(log, monkeypatch, terminal):
    monkeypatch.setenv("NO_COLOR", "1")
    screen = terminal()
    asked = play_scenario(SCENARIOS["join"], log, monkeypatch, people=("a", "b", "c", "d"))

    pages = screen.getvalue().split("\x1b[H\x1b[2J\x1b[3J")[:-1]
    for deal, between, turn in zip(asked, pages[::2], pages[1::2], strict=True):
        assert cards_named(between) <= {card for _, card in deal.plays}
        assert set(deal.hand(deal.to_act)) <= cards_named(turn) <= known_cards(deal, deal.to_act)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("1", "pass"),
        (" PASS ", "pass"),
        ("petite misere", "petite-misere"),
        ("Petite Misère", "petite-misere"),
        ("petite", "petite-misere"),
        ("grande misere", "grande-misere"),
        ("sur table", "grande-misere-sur-table"),
        ("propose:H", "propose:H"),
        ("hearts", "propose:H"),
        ("♦️", "propose:D"),
        ("abondance in clubs", "abondance:C"),
        ("abo ♤", "abondance:S"),
        *((text, "pass") for text in ("passe", "je passe", "pas", "ik pas")),
        *((text, "propose:H") for text in ("coeur", "Cœur", "harten", "ik vraag harten")),
        ("je propose trèfle", "propose:C"),
        ("j'attends", "first"),
        ("kleine miserie", "petite-misere"),
        ("grote miserie", "grande-misere"),
        ("open miserie", "grande-misere-sur-table"),
        ("misère étalée", "grande-misere-sur-table"),
        ("abondance à carreau", "abondance:D"),
        ("abondantie in schoppen", "abondance:S"),
        ("solo slim", "solo-chelem"),
    ],
)
def test_calls_are_read_as_people_type_them(typed, meant):
    assert understand(typed, scene_after("chasse", 0)) == meant


def test_a_part_of_a_call_will_do_if_only_one_fits():
    assert understand("follow", scene_after("first, then follow", 4)) == "follow:H"
    assert understand("6", scene_after("fold to alone", 5)) == "bid:6"
    assert understand("join", scene_after("join", 4)) == "petite-misere"
    for typed in ("emballe", "j’emballe cœur", "ik ga mee"):
        assert understand(typed, scene_after("first, then follow", 4)) == "follow:H"
    assert understand("passe", scene_after("fold to alone", 5)) == "fold"
    assert understand("zes", scene_after("fold to alone", 5)) == "bid:6"
    assert understand("miserie op troel", scene_after("sur trou", 0)) == "grande-misere"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *((text, "QH") for text in ("qh", "QH", "Q♥", "q ♡", "queen of hearts", "hq", "5")),
        *((text, "TS") for text in ("10s", "ts", "10♠️", "10 spades", "1")),
        *((text, "QH") for text in ("dame de cœur", "hartenvrouw", "harten dame")),
        *((text, "TS") for text in ("dix de pique", "schoppen tien", "schoppentien")),
    ],
)
def test_cards_are_read_as_people_type_them(typed, meant):
    hands = "E:AKQJ.AKJ.K2.5432 T9.QT9876543.Q3. 8765.2.AJT9.AKQJ 432..87654.T9876"
    deal = whist.parse_deal(f"{hands} pass pass pass pass")
    scene = scene_after("chasse", 4)
    scene = type(scene).of(deal, Seat.SOUTH, scene.scoreboard)
    assert understand(typed, scene) == whist.parse_card(meant)


@pytest.mark.parametrize("typed", ["17", "-1", "", "zzz"])
def test_nonsense_is_answered_with_what_to_type(typed):
    with pytest.raises(whist.NotationError, match="a number from 1 to 16"):
        understand(typed, scene_after("chasse", 0))


@pytest.mark.parametrize(
    ("moment", "typed", "why"),
    [
        (("chasse", 0), "qh", "make a call first"),
        (("chasse", 0), "follow hearts", "nobody is proposing hearts"),
        (("chasse", 0), "misere", "Which one: Petite Misère, Grande Misère or"),
        (("chasse", 0), "miserie", "Which one: Petite Misère"),
        (("sur trou", 0), "troel", "announced for you"),
        (("chasse", 1), "first", "only the first to speak"),
        (("chasse", 4), "pass", "The auction is over"),
        (("fold to alone", 2), "follow spades", "followed already"),
        (("fold to alone", 2), "propose spades", "proposed already"),
        (("fold to alone", 5), "bid 9", "only fold or bid 6"),
        (("overcall", 4), "petite misere", "does not outrank the Picolissimo"),
    ],
)
def test_what_is_refused_is_explained(moment, typed, why):
    with pytest.raises(whist.WhistError, match=why):
        understand(typed, scene_after(*moment))


@pytest.mark.parametrize(
    ("name", "actions", "why"), [("chasse", 5, "must follow suit"), ("trou royal", 4, "a heart")]
)
def test_an_illegal_card_is_explained(name, actions, why):
    scene = scene_after(name, actions)
    barred = next(card for card in scene.view.hand if card not in scene.view.legal)
    with pytest.raises(whist.IllegalActionError, match=why):
        understand(str(barred), scene)


def test_help_and_mistakes_leave_the_turn_with_the_player(play, log):
    typing = ["help", "rules", "table", "hint", "finish", "zzz\x1b[2J", "solo chelem", "y"]
    result = play("--seed", SCENARIOS["chasse"].seed, "--player", "Ana", typing=typing)
    for words in ("quit     leave", "Ruling:", "Calls: none", "Hint: ", "Not yet", "not one of"):
        assert words in result.stdout
    assert "Ana calls Solo Chelem." in result.stdout
    assert "\x1b" not in result.stdout


def test_the_rules_shown_begin_with_the_house_rules(play, tmp_path):
    (tmp_path / "house.toml").write_text("declarer_leads = true\n[points]\npiccolo = 9")
    result = play("--rules", tmp_path / "house.toml", "--seed", 3, typing=["rules"])
    assert "declarer_leads = true" in result.stdout
    assert "points.piccolo = 9" in result.stdout
    assert "Take exactly 1 trick. Wins 27, loses 27." in result.stdout


def test_a_name_is_shown_as_typed(play):
    assert "[bold]x> " in play("--player", "[bold]x", typing=[]).stdout


def test_colour_needs_a_terminal_and_honours_no_color(terminal, monkeypatch):
    screen = terminal()
    Lines().say("Q♥")
    monkeypatch.setenv("NO_COLOR", "1")
    Lines().say("Q♥")
    assert screen.getvalue() == "\x1b[31mQ♥\x1b[0m\nQ♥\n"


def test_where_escape_codes_do_nothing_a_hand_is_scrolled_out_of_view(terminal, monkeypatch):
    screen = terminal()
    monkeypatch.setattr(lines, "_switch_on_escapes", lambda: False)
    monkeypatch.setenv("LINES", "300")
    Lines().say("Q♥")
    assert Lines().erase()
    assert screen.getvalue() == "Q♥\n" + "\n" * 300


def test_a_game_in_ascii_takes_any_bytes(log):
    result = subprocess.run(
        [sys.executable, "-m", "simulations", "play", "--seed", "3", "--log", log, "--ascii"],
        input=b"\xff\xfe\nrules\n",
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    text = result.stdout.decode("ascii")
    assert "Your hand: QS 8S   QC JC" in text
    assert "Petite Misere" in text
