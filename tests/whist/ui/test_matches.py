import json
import sys
from pathlib import Path

import pytest

import whist
from tests.whist.ui.scenarios import SCENARIOS
from whist.bots.loading.strategies import LEVELS
from whist.log.schema import Header, PlayerRecord
from whist.log.writer import LogWriter
from whist.match.ongoing import open_match
from whist.match.seating import MatchRequest

BOT = """
from pathlib import Path
Path(__file__).with_suffix(".ran").touch()

class Mine:
    def choose(self, view):
        {}
"""


def write_bot(folder, body="return view.legal[0]"):
    (folder / "mine.py").write_text(BOT.format(body))
    return folder / "mine.py"


def write_header(log, bots, seating="fixed"):
    players = [PlayerRecord(name=name, bot=bot) for name, bot in zip("abcd", bots, strict=True)]
    with LogWriter(log, Header(seed=1, seating=seating, players=players)):
        pass


@pytest.mark.parametrize("name", ["match.jsonl", "match.jsonl.gz"])
def test_a_continued_match_is_the_same_as_an_unbroken_one(play, tmp_path, name):
    flags = ("--seed", 5, "--player", "Ana", "--bot", "Bo=club", "--level", "beginner")
    whole = play(*flags, "--deals", 3, "--log", tmp_path / "whole.jsonl")
    play(*flags, "--deals", 1, "--log", tmp_path / name)
    play("--deals", 1, "--log", tmp_path / name)
    continued = play(*flags, "--deals", 1, "--log", tmp_path / name)

    records = list(whist.MatchLog(tmp_path / name))
    assert [record.actions for record in records] == [
        record.actions for record in whist.MatchLog(tmp_path / "whole.jsonl")
    ]
    assert records[0].seats == ("Nora (beginner)", "Emil (beginner)", "Ana", "Bo")
    assert whist.MatchLog(tmp_path / name).verify() == 3
    total = sum(record.points[2] for record in records)
    for result in (whole, continued):
        assert f"Ana {total:+}," in result.stdout.split("Score after 3 deals")[1]


def test_the_end_of_input_keeps_every_finished_deal(play, log):
    result = play("--seed", 5, "--log", log, typing=["1"] * 20)
    assert result.returncode == 0
    assert "Deal 2." in result.stdout
    assert whist.MatchLog(log).verify() == 1


def test_ctrl_c_keeps_every_finished_deal(run, log, monkeypatch):
    class Keyboard:
        lines = iter(["1\n"] * 20)

        def isatty(self):
            return False

        def readline(self):
            for line in self.lines:
                return line
            raise KeyboardInterrupt

    monkeypatch.setattr(sys, "stdin", Keyboard())
    result = run("play", "--seed", 5, "--log", log)
    assert (result.returncode, whist.MatchLog(log).verify()) == (130, 1)
    assert f"saved in {log}" in result.stdout


@pytest.mark.parametrize("last_word", ["finish", "quit"])
def test_a_settled_deal_counts_whether_it_is_finished_or_left(play, log, last_word):
    typing = ["solo chelem", "yes", "2", last_word]  # She leads the 8♠, and loses the trick.
    result = play("--seed", 3, "--player", "Ana", "--log", log, typing=typing)
    assert "type finish" in result.stdout
    assert [record.points for record in whist.MatchLog(log)] == [(60, 60, -180, 60)]
    assert whist.MatchLog(log).verify() == 1


def test_a_torn_last_line_is_played_again(play, log):
    play("--seed", 5, "--deals", 2, "--log", log)
    log.write_bytes(log.read_bytes()[:-40])
    assert "Deal 2 of 2." in play("--deals", 1, "--log", log).stdout
    assert whist.MatchLog(log).verify() == 2


def test_without_a_log_each_match_gets_a_file_and_says_which(play, data_folder):
    outputs = [play("--deals", 1, "--seed", 5).stdout for _ in range(2)]
    play("--seed", 1, typing=[])
    for path, output in zip(sorted(data_folder.glob("whist-*")), outputs, strict=True):
        assert f"saved in {path}" in output
        assert whist.MatchLog(path).verify() == 1


@pytest.mark.parametrize(
    "flags",
    [
        ("--seed", 6),
        ("--player", "Bo"),
        ("--bot", "club"),
        ("--bot", "Bo=casual"),
        ("--level", "expert"),
        ("--rules", "house.toml"),
    ],
)
def test_flags_that_contradict_the_log_are_refused(play, log, flags, monkeypatch):
    monkeypatch.chdir(log.parent)
    (log.parent / "house.toml").write_text("declarer_leads = true")
    play("--seed", 5, "--player", "Ana", "--log", log, typing=[])
    before = log.read_bytes()
    result = play("--log", log, *flags)
    assert (result.returncode, log.read_bytes()) == (1, before)
    assert str(log) in result.stderr


@pytest.mark.parametrize(
    ("flags", "why"),
    [
        (("--level", "exprt"), "did you mean 'expert'"),
        (("--bot", "club") * 4, "four seats, not 5"),
        (("--player", "Ana", "--player", "ANA"), "two players are called"),
        (("--player", "a\x1b[2J"), "is not a name"),
        (("--bot", "absent.py"), "cannot read"),
        (("--log", "."), "not an ordinary file"),
    ],
)
def test_a_table_that_cannot_be_set_is_refused(play, flags, why, data_folder):
    result = play(*flags)
    assert result.returncode == 1
    assert why in result.stderr
    assert not any(data_folder.iterdir())


def test_a_tournament_log_is_refused(play, log):
    write_header(log, ["club"] * 4, "balanced")
    assert "log of a tournament" in play("--log", log).stderr


def test_a_log_that_does_not_hold_is_refused(play, log):
    play("--seed", 5, "--deals", 1, "--log", log)
    header, line = log.read_text().splitlines()
    log.write_text(f"{header}\n{json.dumps(json.loads(line) | {'points': [0, 0, 99, 0]})}\n")
    assert "line 2" in play("--log", log).stderr


@pytest.mark.parametrize(
    "recipe", ["mine.py", "mine", "club=mine", "club:x/../mine.py", "random:X"]
)
def test_a_log_alone_runs_nobodys_code(play, run, log, recipe, monkeypatch):
    monkeypatch.chdir(log.parent)
    (log.parent / "club:x").mkdir()
    marker = write_bot(log.parent).with_suffix(".ran")
    write_header(log, ["club", "club", None, recipe])
    assert "If you trust it, add --bot" in play("--log", log).stderr
    run("replay", log)
    assert not marker.exists()


def test_a_bot_of_ones_own_continues_when_it_is_named_again(play, log):
    bot = write_bot(log.parent)
    first = play("--bot", f"Me={bot}", "--deals", 1, "--log", log)
    assert f"--bot Me={bot}" in first.stdout
    play("--bot", bot, "--deals", 1, "--log", log)
    assert whist.MatchLog(log).verify() == 2


@pytest.mark.parametrize(
    ("body", "kind"),
    [("1 / 0", "error"), ("raise SystemExit", "error"), ("return 'bid:13'", "illegal")],
)
def test_a_faulty_bot_ends_the_deal_but_not_the_match(play, log, body, kind):
    bot, seed = write_bot(log.parent, body), SCENARIOS["chasse"].seed
    result = play("--bot", f"Me={bot}", "--seed", seed, "--deals", 2, "--log", log)
    assert result.returncode == 0
    assert result.stdout.count("counts for nobody") == 2
    assert [(r.fault.player, r.fault.kind) for r in whist.MatchLog(log)] == [("Me", kind)] * 2
    assert whist.MatchLog(log).verify() == 2


def test_a_bot_that_hangs_is_named_and_stopped(play, log):
    bot = write_bot(log.parent, "while True: pass")
    result = play("--bot", f"Me={bot}", "--time-limit", 0.2, "--deals", 1, "--log", log)
    assert "The bot Me failed" in result.stdout
    assert [record.fault.kind for record in whist.MatchLog(log)] == ["timeout"]


def test_an_unused_log_is_deleted_only_once_it_is_closed(play, data_folder, monkeypatch):
    events, close, unlink = [], LogWriter.__exit__, Path.unlink
    monkeypatch.setattr(LogWriter, "__exit__", lambda *a: (close(*a), events.append("close"))[0])
    monkeypatch.setattr(Path, "unlink", lambda path: (events.append(path.suffix), unlink(path)))
    assert "No deal was finished." in play(typing=["1"]).stdout
    assert events.index("close") < events.index(".jsonl")
    assert not any(data_folder.iterdir())


@pytest.mark.parametrize(("answer", "matches"), [("", 1), ("oui", 1), ("no", 2), ("1", 2)])
def test_a_bare_play_offers_to_go_on_with_the_last_match(play, data_folder, answer, matches):
    assert "last match" not in play("--deals", 1).stdout
    output = play("--deals", 1, typing=[answer, *["1"] * 30]).stdout
    assert "Your last match was on" in output
    logs = [whist.MatchLog(path).verify() for path in data_folder.glob("whist-*")]
    assert logs == [2 // matches] * matches
    assert "last match" not in play("--player", "Bo", typing=[]).stdout


def test_a_match_of_release_1_goes_on_among_the_bots_of_that_release(log, monkeypatch):
    players = [PlayerRecord(name=name, bot=None if name == "c" else "casual") for name in "abcd"]
    with LogWriter(log, Header(version=1, seed=1, seating="fixed", players=players)):
        pass
    monkeypatch.setitem(LEVELS, "casual", "random")
    with open_match(log, MatchRequest()) as match:
        assert [bot.bid_noise for bot in match.bots.values()] == [0.25] * 3
