import json
import re
import subprocess
import sys

import pytest

import rating
import simulations
import whist

FIELD = ["heuristic"] * 3
DEALS = 8  # The bots misbehave in deals 6 and 7.
NEEDS_FORK = pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot fork")


@pytest.mark.parametrize(
    ("bot", "kind", "detail"),
    [
        ("Raiser", "error", "Raiser object> (bots.py, line "),
        ("Quitter", "error", "SystemExit"),
        ("Cheat", "illegal", "fold is not allowed"),
        ("Hanger", "timeout", "no answer within 1 s"),
        pytest.param("Forker", "timeout", "no answer within 1 s", marks=NEEDS_FORK),
        ("Forger", "illegal", "no card has the number 13"),
        ("Crasher", "crash", "exit code 7"),
    ],
)
def test_a_fault_is_logged_where_it_happened_and_play_goes_on(
    tmp_path, bots_file, bot, kind, detail
):
    path, bots = tmp_path / "log.jsonl", [*FIELD, f"mine={bots_file}:{bot}"]
    standings = simulations.simulate(bots, deals=DEALS, seed=2, out=path, time_limit=1)
    log = whist.MatchLog(path)
    faulty = [record for record in log if record.fault]
    assert log.verify() == DEALS
    (count,) = standings.faults
    assert (count.player, count.kind, count.deals) == ("mine", kind, len(faulty))
    assert detail in count.detail
    assert {player.deals for player in standings.players} == {DEALS}
    for record in faulty:
        deal = log.replay(record)
        assert (record.seats[deal.to_act], record.points[deal.to_act]) == ("mine", -180)
        assert [game.losers for game in record.results] == [("mine",)] * 3
        assert len(deal.plays) // 4 == 1
        assert "7C" in map(str, deal.hand(deal.to_act))


def test_one_crash_that_does_not_repeat_is_not_held_against_a_bot(tmp_path, bots_file):
    once = tmp_path / "crashed"
    crash = f"os.path.exists({str(once)!r}) or (open({str(once)!r}, 'w'), os._exit(7))"
    bots_file.write_text(
        bots_file.read_text().replace("os._exit(7)", f"{crash}; return view.legal[0]")
    )
    standings = simulations.simulate([*FIELD, f"{bots_file}:Crasher"], deals=DEALS, seed=2)
    assert (once.exists(), standings.faults) == (True, ())


@pytest.mark.parametrize(
    ("rule", "fate"),
    [([], "The bot at fault lost each"), (["--on-fault", "skip"], "They count for nobody")],
)
def test_the_standings_begin_with_the_faults_even_if_no_deal_ended(tmp_path, run, rule, fate):
    (path := tmp_path / "mute.py").write_text("class Mute:\n  def choose(self, view): pass")
    result = run(
        "simulate",
        *["--bot", "random"] * 3,
        "--bot",
        f"mute={path}",
        "--in-process",
        "--deals",
        5,
        *rule,
    )
    assert result.stdout.startswith(f"Faults cut 5 deals short. {fate}")
    assert "mute, illegal: 5 deals, first in deal 1: None is neither" in result.stdout


def test_compiling_does_not_count_against_the_time_limit(tmp_path):
    (path := tmp_path / "compiler.py").write_text(
        "import time\nfrom numba.core import event\n"
        "class Compiler:\n"
        "  def choose(self, view):\n"
        "    with event.trigger_event('numba:compile'):\n"
        "      time.sleep(0 if view.plays else 1.5)\n"
        "    return view.legal[0]\n"
    )
    assert not simulations.simulate([*FIELD, str(path)], deals=1, seed=2, time_limit=1).faults


def test_a_bot_that_cannot_be_made_in_time_stops_the_run_at_once(tmp_path, bots_file):
    bots_file.write_text(bots_file.read_text().replace("sleep(0.02)", "sleep(600)"))
    with pytest.raises(whist.WhistError, match=r"Slow' took over 0.5 s to load"):
        simulations.simulate([*FIELD, f"{bots_file}:Slow"], deals=1, seed=2, time_limit=0.5)


def test_a_hung_bot_does_not_outlive_a_killed_run(bots_file):
    bots_file.write_text(bots_file.read_text().replace("re.match(", "print('stuck'); re.match("))
    bots = [part for bot in [*FIELD, f"{bots_file}:Hanger"] for part in ("--bot", bot)]
    command = [sys.executable, "-m", "simulations", "simulate", *bots, "--time-limit", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        assert "stuck\n" in process.stderr
        process.kill()
        process.communicate(timeout=60)  # The pipe closes only when the worker has gone too.


def test_giving_up_a_lost_deal_does_not_pay(tmp_path, bots_file):
    bots, log = [f"quitter={bots_file}:SoreLoser", *["heuristic"] * 4], tmp_path / "log.jsonl"

    def play(**options):
        return simulations.simulate(bots, deals=300, seed=1, in_process=True, **options).players

    assert play(on_fault="skip")[0].name == "quitter"
    *others, last = play(out=log)
    assert last.name == "quitter"
    assert all(last.points < bot.points and last.wins < bot.wins for bot in others)
    for options in {}, {"margin": True, "context": ["luck"], "team": "mean"}:
        assert rating.fit(rating.read(log), **options).players[-1].name == "quitter"
    gains = simulations.duel(bots[0], "heuristic", boards=100, seed=1, in_process=True).overall
    assert (gains.boards, gains.wins.mean <= 0, gains.points.high < 0) == (100, True, True)


def test_a_run_stops_at_the_first_fault_with_its_traceback_and_resumes(tmp_path, bots_file):
    def play(name, **options):
        bots = [*FIELD, f"mine={bots_file}:Raiser"]
        simulations.simulate(bots, deals=24, seed=2, out=tmp_path / name, **options)
        return list(whist.MatchLog(tmp_path / name))

    whole = play("whole.jsonl")
    first = next(record for record in whole if record.fault)
    assert re.findall(r'File "(.*)", line \d+, in (\w+)', first.fault.traceback) == [
        ("bots.py", "choose"),
        ("bots.py", "misbehave"),
    ]
    with pytest.raises(whist.WhistError, match=f"mine is at fault in deal {first.deal}") as stop:
        play("log.jsonl.gz", on_fault="stop")
    assert first.fault.traceback in str(stop.value)
    assert list(whist.MatchLog(tmp_path / "log.jsonl.gz")) == whole[: first.deal]
    with pytest.raises(whist.LogError, match="made with on_fault='lose'"):
        play("log.jsonl.gz", on_fault="skip", resume=True, in_process=True)
    assert play("log.jsonl.gz", resume=True) == whole


def test_each_bot_has_its_own_time_limit(tmp_path, run):
    (path := tmp_path / "slow.py").write_text(
        "import time\nclass Slow:\n  def choose(self, view):\n"
        "    time.sleep(0.6 * (len(view.plays) // 4 == 1))\n    return view.legal[0]"
    )
    bots = [part for bot in [*FIELD[1:], f"a={path}", f"b={path}"] for part in ("--bot", bot)]
    limits = ["--time-limit", "0.3", "--time-limit", "a=30"]
    result = run("simulate", *bots, *limits, "--deals", 1, "--format", "json")
    (fault,) = json.loads(result.stdout)["faults"]
    assert (fault["player"], fault["deals"], fault["detail"]) == ("b", 1, "no answer within 0.3 s")


def test_a_breakpoint_works_in_process_and_leaving_it_ends_the_run(tmp_path):
    (path := tmp_path / "curious.py").write_text(
        "class Curious:\n  def choose(self, view):\n    breakpoint()\n    return view.legal[0]"
    )
    command = [sys.executable, "-m", "simulations", "duel", path, "heuristic", "--in-process"]
    result = subprocess.run(command, input="p len(view.hand)\nq\n", capture_output=True, text=True)
    assert "(Pdb) 13" in result.stdout
    assert (result.returncode != 0, "Faults" in result.stdout) == (True, False)
