"""Files made up after faults seen on real clubs' files. `how` says what each may take."""

import json
from collections import Counter

import pytest

from tests.rating.readers.sheets import INPUTS, read_or_ask, read_warned, refusal, results
from tests.shells import words_of

HARD = INPUTS / "hard"
EXPECTED = json.loads((HARD / "expected.json").read_text("utf-8"))


def is_right(games, name):
    wins = Counter(dict.fromkeys(games.players, 0))
    for game in games:
        for side in game.sides if game.tied else game.sides[:1]:
            wins.update(dict.fromkeys(side, 0.5 if game.tied else 1))
    return len(games) == EXPECTED[name]["games"] and dict(wins) == EXPECTED[name]["wins"]


@pytest.mark.parametrize("name", EXPECTED)
def test_each_ends_as_it_should(name):
    how = EXPECTED[name]["how"]
    games, choices = read_or_ask(HARD / name, lowest_wins=how == "flag")
    if games:
        assert is_right(games, name)
        return
    assert how == "may ask"
    assert sum(is_right(choice.reading.games, name) for choice in choices) == 1


@pytest.mark.parametrize("name", [name for name in EXPECTED if EXPECTED[name]["how"] == "may ask"])
def test_each_command_on_offer_gives_the_games_that_it_shows(name, run):
    _, choices = read_or_ask(HARD / name)
    shown = run("rate", HARD / name, "--preview").stdout.splitlines()
    commands = [words_of(line) for line in shown if line.startswith("whist rate")]
    assert len(commands) == len(choices) <= 4
    for command, choice in zip(commands, choices, strict=True):
        assert results(read_warned(HARD / name, **choice.flags)[0]) == results(choice.reading.games)
        assert choice.games[0] in run("rate", HARD / name, *command[3:], "--preview").stdout


def test_a_contradiction_is_placed_whether_or_not_flags_choose():
    path = HARD / "winner-against-scores.csv"
    assert "row 2: another side wins" in refusal(path)
    for flags in {"result_column": "winner"}, {"score_columns": "score 1,score 2"}:
        assert "row 2: another side wins" in read_warned(path, **flags)[1]


def test_flags_that_reverse_the_scores_get_a_warning():
    flags = {"side_a": "P1", "side_b": "P2", "result_column": "match winner"}
    assert (
        "(and 5 more rows): another side" in read_warned(HARD / "zero-one-winner.csv", **flags)[1]
    )


@pytest.mark.parametrize("name", ["ids-look-like-players.csv", "entries-other-words.csv"])
def test_headings_are_not_ranked_for_the_asking(name):
    assert "Try without" in refusal(HARD / name, cells="points")


def test_a_heading_that_is_no_player_gets_a_warning_when_flags_name_it():
    text = "year,Ana,Bo\n2025,1,3\n2025,4,2"
    assert (
        '"year" is read as a player' in read_warned(text, players="year,Ana,Bo", cells="points")[1]
    )


def test_byes_and_double_forfeits_are_counted(caplog):
    with caplog.at_level("INFO", "rating"):
        read_warned(HARD / "bye-and-forfeit.csv")
    assert "2 byes" in caplog.text
    assert "1 double forfeit" in caplog.text
