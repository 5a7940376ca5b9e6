import gzip
import json
import os
import signal
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import pytest

import rating
import simulations
import whist
from simulations.tournament import strengths

FIELD = ["ana=heuristic", "bo=heuristic:noise=0.5", "heuristic:noise=1", "random"]
FIELD += ["heuristic:noise=0.6"]


def flags(bots):
    return [part for bot in bots for part in ("--bot", bot)]


def command(*arguments):
    return [sys.executable, "-m", "simulations", "simulate", *flags(FIELD), *map(str, arguments)]


def play(path, deals=1200, bots=FIELD, **options):
    simulations.simulate(bots, deals=deals, out=path, **{"seed": 0, **options})
    return path.read_bytes()


@pytest.mark.parametrize("duplicate", [False, True])
def test_the_standings_agree_with_the_log(tmp_path, duplicate):
    log = tmp_path / "log.jsonl"
    standings = simulations.simulate(FIELD, deals=1000, seed=1, out=log, duplicate=duplicate)
    deals = [json.loads(line) for line in log.read_bytes().splitlines()[1:]]
    assert whist.MatchLog(log).verify() == standings.deals == 1000
    assert len({deal["hands"] for deal in deals}) == (250 if duplicate else 1000)
    fit = rating.fit(rating.read(log))
    for bot, player in zip(standings.players, fit.players, strict=True):
        points = [d["points"][d["seats"].index(bot.name)] for d in deals if bot.name in d["seats"]]
        called = Counter(d["contract"] for d in deals if bot.name in d["declarers"])
        assert (bot.name, bot.games, bot.wins) == (player.name, player.games, player.wins)
        assert (bot.strength, bot.low) == pytest.approx((player.strength, player.low), abs=1e-5)
        assert (bot.deals, bot.points) == (len(points), sum(points) / len(points))
        assert {kind: count for kind, (count, _) in bot.contracts.items()} == called
    assert (standings.players[0].name, standings.players[-1].name) == ("ana", "random")


def test_the_log_is_the_same_with_any_number_of_jobs(tmp_path):
    alone = play(tmp_path / "1.jsonl.gz")
    assert play(tmp_path / "2.jsonl.gz", jobs=3) == alone
    assert play(tmp_path / "3.jsonl") == gzip.decompress(alone)
    assert play(tmp_path / "4.jsonl.gz", seed=1) != alone


def test_a_bot_that_uses_global_randomness_and_prints_repeats_itself(tmp_path, bots_file, capfd):
    bots = [*FIELD, f"{bots_file}:Chancer"]
    assert play(tmp_path / "1.jsonl", 40, bots) == play(tmp_path / "2.jsonl", 40, bots, jobs=2)
    out, err = capfd.readouterr()
    assert (out, "thinking" in err) == ("", True)


@pytest.mark.parametrize("name", ["log.jsonl", "log.jsonl.gz"])
def test_a_torn_log_resumes_to_the_same_bytes_and_standings(tmp_path, name):
    log = tmp_path / name
    standings = simulations.simulate(FIELD, deals=1200, seed=0, out=log)
    whole = log.read_bytes()
    for size in 0, 9, len(whole) // 2, len(whole) - 3, len(whole):
        log.write_bytes(whole[:size])
        assert simulations.simulate(FIELD, deals=1200, seed=0, out=log, resume=True) == standings
        assert log.read_bytes() == whole


def test_resuming_can_lengthen_a_log(tmp_path):
    play(tmp_path / "a.jsonl", 10)
    assert play(tmp_path / "a.jsonl", 30, resume=True) == play(tmp_path / "b.jsonl", 30)


@pytest.mark.parametrize("is_killed", [False, True])
def test_a_stopped_run_resumes_to_the_log_of_an_uninterrupted_one(tmp_path, is_killed):
    if sys.platform == "win32" and not is_killed:
        pytest.skip("Windows sends Ctrl-C to a whole console, so to the tests too")
    log = tmp_path / "log.jsonl"
    arguments = command("--deals", 10**6, "--out", log, "--jobs", 2)
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, start_new_session=True) as process:
        while process.poll() is None and (not log.exists() or log.stat().st_size < 10**5):
            time.sleep(0.02)
        if is_killed:
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGINT)
        err = process.stderr.read().decode()  # This ends only when no worker is left.
    assert "Traceback" not in err
    assert ("--resume" in err) != is_killed
    deals = log.read_bytes().count(b"\n") + 600
    assert play(log, deals, resume=True) == play(tmp_path / "whole.jsonl", deals)


def test_a_full_disk_is_reported_and_the_log_resumes(tmp_path):
    resource = pytest.importorskip("resource", reason="Windows cannot limit the size of a file")
    whole, log = play(tmp_path / "whole.jsonl"), tmp_path / "log.jsonl"
    full = subprocess.run(
        command("--deals", 1200, "--out", log),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (400_000, 400_000)),
        capture_output=True,
        text=True,
    )
    assert (full.returncode, log.stat().st_size) == (1, 400_000)
    assert "make room, then resume" in full.stderr
    assert play(log, resume=True) == whole


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"resume": False}, "exists: add resume=True"),
        ({"seed": 1}, "made with seed 0, not 1"),
        ({"duplicate": True}, "seating balanced, not duplicate"),
        ({"bots": FIELD[:4]}, "other players"),
        ({"rules": whist.Rules(declarer_leads=True)}, "other rules"),
        ({"deals": 5}, "already holds more than 5"),
    ],
)
def test_an_existing_log_is_left_alone_unless_it_is_this_run(tmp_path, change, cause):
    before = play(log := tmp_path / "log.jsonl", 10)
    with pytest.raises(whist.LogError, match=cause):
        play(log, **{"deals": 10, "resume": True, **change})
    assert log.read_bytes() == before
    assert play(log, 3, overwrite=True).count(b"\n") == 4


def test_a_changed_bot_file_cannot_continue_a_log(tmp_path, bots_file):
    play(
        log := tmp_path / "log.jsonl", 2, bots := [*FIELD, f"{bots_file}:Chancer"], in_process=True
    )
    bots_file.write_text(bots_file.read_text() + "\n# Improved.")
    with pytest.raises(whist.LogError, match="another version of"):
        play(log, 4, bots, resume=True)


def test_a_toml_file_gives_the_same_log_as_flags_which_override_it(tmp_path, run):
    (config := tmp_path / "cup.toml").write_text(
        f"bots = {FIELD}\ndeals = 99\nseed = 4\nout = 'a.jsonl'\n[rules]\ntrou_targets = [8, 9]"
    )
    result = run("simulate", "--config", config, "--deals", 50, "--format", "json")
    assert json.loads(result.stdout)["deals"] == 50
    same = play(tmp_path / "b.jsonl", 50, seed=4, rules=whist.Rules(trou_targets=(8, 9)))
    assert (tmp_path / "a.jsonl").read_bytes() == same


def test_the_table_shows_a_name_as_typed(run):
    result = run("simulate", *flags([*FIELD, "[bold]x=random"]), "--deals", 30)
    assert "[bold]x" in result.stdout
    assert "Made/called" in result.stdout
    assert "the order means little" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (flags(FIELD[:3]), "a table needs 4 bots, and there are 3"),
        (flags([*FIELD, "exprt"]), "did you mean 'expert'?"),
        ([*flags(FIELD), "--out", "-"], "cannot be a log"),
        ([*flags(FIELD), "--time-limit", "anna=2"], "did you mean 'ana'?"),
        ([*flags(FIELD), "--time-limit", "ana"], "write seconds"),
        ([*flags(FIELD), "--time-limit", "nan"], "above 0"),
        ([*flags(FIELD), "--in-process", "--jobs", "2"], "leave out --jobs"),
        ([*flags(FIELD), "--resume"], "--resume needs the log"),
        ([*flags(FIELD), "--out", "no/such/log.jsonl"], "No such file or directory"),
    ],
)
def test_a_slip_gets_one_message(run, arguments, cause):
    result = run("simulate", *arguments)
    assert (result.returncode, result.stdout) == (1, "")
    assert cause in result.stderr


def test_frozen_bots_go_on_with_a_tournament_of_the_first_release(tmp_path):
    bots = ["heuristic", "heuristic:noise=0.4", "random", "heuristic:optimism=1"]
    old = (Path(__file__).parents[1] / "samples" / "tournament-v1.jsonl.gz").read_bytes()
    (log := tmp_path / "old.jsonl.gz").write_bytes(old)
    resumed = play(log, 30, bots, seed=5, resume=True)
    fresh = play(tmp_path / "new.jsonl", 30, bots, seed=5)
    assert resumed.startswith(old)
    assert gzip.decompress(resumed).splitlines()[1:] == fresh.splitlines()[1:]


@pytest.mark.parametrize("edit", [(b'"release":"', b'"release":"0.'), (b'ion":2', b'ion":1')])
def test_a_level_does_not_go_on_with_a_tournament_of_another_release(tmp_path, edit):
    old = play(log := tmp_path / "log.jsonl", 2, bots := [*FIELD, "club"]).replace(*edit, 1)
    log.write_bytes(old)
    with pytest.raises(whist.LogError, match=r"made with release .*'club' may play otherwise"):
        play(log, 4, bots, resume=True)
    assert log.read_bytes() == old


@pytest.mark.parametrize("duplicate", [False, True])
def test_strengths_fitted_in_batches_are_those_of_one_fit(monkeypatch, duplicate):
    bots = [f"heuristic:noise={place / 10}" for place in range(9)]
    exact = simulations.simulate(bots, deals=21_000, seed=1, duplicate=duplicate).players
    monkeypatch.setattr(strengths, "BATCH", 4000)
    folded = simulations.simulate(bots, deals=21_000, seed=1, duplicate=duplicate).players
    assert folded != exact
    for one, two in zip(exact, folded, strict=True):
        reach = one.high - one.strength
        assert (one.name, one.strength) == (two.name, pytest.approx(two.strength, abs=reach / 20))
        assert reach == pytest.approx(two.high - two.strength, rel=0.01)


def test_overwrite_replaces_nothing_but_a_log(bots_file):
    before = bots_file.read_text()
    with pytest.raises(whist.LogError, match="is no match log, so it is kept"):
        play(bots_file, 4, overwrite=True)
    assert bots_file.read_text() == before


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        (lambda: simulations.simulate([whist.load_bot("club")] * 4, deals=1, seed=1), "as text"),
        (lambda: simulations.simulate(FIELD, deals=1, seed=1, rules="a.toml"), "from_toml"),
        (lambda: simulations.simulate(FIELD, deals=1, seed=1, resume=True), "resume=True needs"),
        (lambda: simulations.simulate(FIELD, deals=1, seed=1, on_fault="loose"), "mean 'lose'"),
        (lambda: whist.play_deal(whist.Deal.shuffled(1), ["club"] * 4), "load_bot"),
        (lambda: whist.Deal.shuffled(1).view("N"), "not a seat"),
    ],
)
def test_a_slip_in_python_gets_its_remedy(slip, cause):
    with pytest.raises(whist.WhistError, match=cause):
        slip()
