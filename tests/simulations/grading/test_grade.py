import json
from pathlib import Path

import pytest
from distributed import LocalCluster

import simulations
import whist
from tests.shells import words_of
from tests.wine import needs_dask

SAMPLES = Path(__file__).parents[2] / "samples"
BOTS = [
    "sound=heuristic",
    "timid=heuristic:optimism=-3",
    "<careless>=heuristic:play_noise=1",
    "twin=heuristic",
]


@pytest.fixture(scope="module")
def log(tmp_path_factory):
    path = tmp_path_factory.mktemp("logs") / "an evening.jsonl"
    simulations.simulate(BOTS, deals=80, seed=2, out=path)
    return path


@pytest.fixture(scope="module")
def grades(log):
    return simulations.grade(log)


def edited(log, path, *changes):
    """The log's first deals, each with some keys changed."""
    header, *lines = log.read_text().splitlines()
    deals = [json.dumps(json.loads(line) | new) for line, new in zip(lines, changes, strict=False)]
    path.write_text("\n".join([header, *deals, ""]))
    return path


def test_each_fault_shows_in_its_own_part_and_timidity_is_not_flattered(grades):
    timid, careless = grades["Timid"], grades["<careless>"]
    assert (timid.calls < -5, timid.declarer_play, timid.defence) == (True, 0, 0)
    assert (careless.calls, careless.declarer_play < 0, careless.defence < 0) == (0, True, True)
    assert careless.grade == pytest.approx(careless.declarer_play + careless.defence)
    assert {player.name for player in grades.players[:2]} == {"sound", "twin"}
    twins = grades.difference("sound", "twin")
    assert twins.low < 0 < twins.high
    assert grades.difference("sound", "timid").low > 0


def test_a_costly_decision_is_the_players_own_and_the_better_choice_was_legal(log, grades):
    match_log = whist.MatchLog(log)
    assert len(grades["timid"].costliest) == len(grades["<careless>"].costliest) == 3
    for player in grades.players:
        for each in player.costliest:
            record = match_log.find(each.deal)
            *before, action = record.actions.split()[: each.index + 1]
            deal = whist.parse_deal(" ".join([record.hands, *before]))
            assert (record.seats[deal.to_act], action) == (player.name, each.action)
            assert each.better in {str(legal) for legal in deal.legal} - {action}
            assert words_of(each.replay)[:5] == [
                *("whist", "replay", str(log), "--deal", str(each.deal))
            ]


def test_the_command_gives_the_same_with_any_jobs_and_a_page(log, run, tmp_path):
    page, grades = tmp_path / "page.html", simulations.grade(log, sample=20)
    result = run("grade", log, "--sample", 20, "--jobs", 2, "--format", "json", "--report", page)
    keys = "name", "strength", "low", "high", "grade"
    assert [[player[key] for key in keys] for player in json.loads(result.stdout)["players"]] == [
        [getattr(player, key) for key in keys] for player in grades.players
    ]
    html = page.read_text(encoding="utf-8")
    assert ("Costliest decisions" in html, "<careless>" in html) == (True, False)
    assert "Changing partners" not in html
    # The grades have seen every deal, so only the models that go by results are given a test.
    assert ("kept aside" in html, "of test games" in html) == (False, True)


@needs_dask
def test_a_cluster_gives_the_same_grades(log):
    options = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp://"}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **options) as cluster:
        remote = simulations.grade(log, sample=2, scheduler=cluster.scheduler_address)
    assert remote == simulations.grade(log, sample=2)


def test_a_sample_is_graded_and_every_result_counts(log, grades, run):
    text = run("grade", log, "--sample", 5, "--difference", "sound", "timid").stdout
    assert "5 of 80 deals graded (not graded: 75 outside the sample)" in text
    assert "sound less timid" in text
    assert simulations.grade(log, sample=5)["twin"].games == grades["twin"].games


def test_deals_that_cannot_be_graded_are_counted(log, tmp_path):
    fault = {"player": "timid", "kind": "error", "detail": "no"}
    path = edited(
        log,
        tmp_path / "odd.jsonl",
        {"unrated": True, "results": []},
        {"fault": fault, "actions": "", "results": []},
        {"actions": "fold"},
        {"actions": ""},
        {"hints": list(range(99))},
        {"claim": {"player": "sound", "after": 9}},
        {},
    )
    grades = simulations.grade(path)
    assert (grades.deals, grades.graded, sorted(grades.ungraded.values())) == (7, 2, [1, 1, 1, 2])


def test_a_hinted_blunder_is_left_out(log, grades, tmp_path):
    worst = grades["timid"].costliest[0]
    changes = [{"unrated": True}] * (worst.deal - 1)
    own, hinted = (
        simulations.grade(edited(log, tmp_path / "one.jsonl", *changes, last))["timid"]
        for last in ({}, {"hints": [worst.index]})
    )
    assert (own.graded, own.costliest[0].index, own.costliest[0].cost) == (
        1,
        worst.index,
        worst.cost,
    )
    assert hinted.graded < 1
    assert worst.index not in [each.index for each in hinted.costliest]


def test_forfeits_count_against_a_bot_that_otherwise_plays_well(bots_file, tmp_path):
    bots = [f"sore={bots_file}:SoreLoser", *[f"{name}=heuristic" for name in "abc"]]
    simulations.simulate(bots, deals=24, seed=1, out=tmp_path / "log.jsonl", in_process=True)
    grades = simulations.grade(tmp_path / "log.jsonl")
    assert (grades["sore"].grade, grades["sore"].rank) == (0, 4)


def test_logs_of_every_version_are_graded_together():
    logs = sorted(SAMPLES.glob("log-v*.jsonl"))
    grades = simulations.grade(logs, sample=20)
    assert len(logs) > 1
    assert grades.deals == sum(len(list(whist.MatchLog(log))) for log in logs)
    assert grades.graded > 5


def test_bad_input_is_refused_before_any_grading(log, run, tmp_path):
    (sheet := tmp_path / "club.csv").write_text("winners,losers\nAna,Bo\n")
    for arguments, cause in [
        ([sheet], "not a match log"),
        ([log, log], "named twice"),
        ([edited(log, tmp_path / "empty.jsonl")], "nobody can be ranked"),
        ([log, "--report", log], "holds the games"),
        ([log, "--difference", "sound", "timmid"], "Did you mean"),
    ]:
        result = run("grade", *arguments)
        assert (result.returncode, cause in result.stderr) == (1, True), result.stderr
