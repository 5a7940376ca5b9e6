import csv
import io
import json
import os
import subprocess
import sys

import pytest
from scipy import stats

import rating
from tests.rating.leagues import league, season_of_a_learner
from tests.rating.reference import games_of


@pytest.fixture
def sheet(tmp_path):
    def write(games):
        path = tmp_path / "games.csv"
        path.write_text(rating.export(rating.Hypergraph.from_games(games), "csv"), encoding="utf-8")
        return path

    return write


@pytest.fixture
def club(sheet):
    games = enumerate(rating.synthetic_games(6, 90)[0])
    return sheet(
        rating.Game(g.sides, margin=row % 4 + 1, context={"home": row % 3 - 1}) for row, g in games
    )


def test_json_is_the_fit(run, club):
    document = json.loads(run("rate", club, "--format", "json").stdout)
    fit = rating.fit(rating.read(club))
    assert (document["model"], document["converged"], document["games"]) == ("hbt", True, 90)
    for row, player in zip(document["players"], fit, strict=True):
        for key in "name", "strength", "se", "low", "high", "games", "wins":
            assert row[key] == getattr(player, key)


def test_flags_reach_the_fit_and_its_answers(run, club):
    flags = "--context home --margin --team mean --prior 0.5 --predict p1+p2 p3+p4 --given home=-1"
    flags += " --difference p1 p2 --split p1,p2,p3,p4 --compare"
    document = json.loads(run("rate", club, *flags.split(), "--format", "json").stdout)
    games = rating.read(club, context_column="home")
    fit = rating.fit(games, context=["home"], margin=True, team="mean", prior=0.5)
    chance = fit.predict(["p1", "p2"], ["p3", "p4"], context={"home": -1})
    assert document["prediction"]["chance"] == chance
    assert document["difference"]["low"] == fit.difference("p1", "p2").low
    assert document["split"]["chance"] == fit.fairest_split(["p1", "p2", "p3", "p4"]).chance
    assert "hbt + home + margin + team mean" in document["comparison"]
    text = run("rate", club, *flags.split()).stdout
    assert f"Prediction: p1 + p2 ({chance:.0%})" in text
    assert all(part in text for part in ("Context", "Fairest split", "Log-loss", "p1 less p2"))


def test_drift_is_told_in_words_and_in_json(run, sheet):
    path = sheet(season_of_a_learner(3, 40))
    fit = rating.fit(rating.read(path), drift="auto")
    text = run("rate", path, "--drift", "auto").stdout
    assert f"{fit.drift}\nImproved beyond chance: p0." in text
    document = json.loads(run("rate", path, "--drift", "auto", "--format", "json").stdout)
    assert (document["drift"]["per_year"], document["improved"]) == (fit.drift.per_year, ["p0"])
    first = document["histories"][0]
    assert first["lows"] == list(fit.history_of(first["name"]).lows)
    assert first["dates"][-1] == document["drift"]["today"] == "2020-05-18"


@pytest.mark.parametrize(("drift", "verdict"), [(0, "not clearly help"), (2, "Drift helps")])
def test_compare_says_when_drift_would_help(run, sheet, drift, verdict):
    assert verdict in run("rate", sheet(league(a_day=30, drift=drift).games), "--compare").stdout


def test_help_leads_with_a_few_flags(run):
    first_section = run("rate", "--help").stdout.partition("Options:")[2].partition("\n\n")[0]
    assert "--report" in first_section
    assert first_section.count("\n  --") <= 6


def test_all_models_side_by_side(run, club):
    document = json.loads(run("rate", club, "--model", "all", "--format", "json").stdout)
    hbt, rates = (
        [
            row["strength"]
            for row in sorted(document["models"][model]["players"], key=lambda row: row["name"])
        ]
        for model in ("hbt", "winrate")
    )
    for name, peer in ("pearson", stats.pearsonr), ("spearman", stats.spearmanr):
        assert document["correlations"][name]["hbt"]["winrate"] == pytest.approx(
            peer(hbt, rates)[0]
        )
    lines = run("rate", club, "--model", "all").stdout.splitlines()
    assert lines[3].split() == [
        "1",
        *(fit["players"][0]["name"] for fit in document["models"].values()),
    ]


def test_names_stay_text(run, sheet):
    path = sheet(games_of("=1*1>[red]x", "[red]x>\x1b[2J"))
    rows = csv.DictReader(io.StringIO(run("rate", path, "--format", "csv").stdout))
    assert next(rows)["name"] == "'=1*1"
    result = run("rate", path)
    assert "[red]x" in result.stdout
    assert "\x1b" not in result.stdout + result.stderr


def test_groups_get_a_table_each_and_a_warning(run, sheet):
    result = run("rate", sheet(games_of("a>b", "b>a", "x>y", "y>x")))
    assert result.stdout.count("which never met the others") == 2
    assert "2 groups that never met" in result.stderr


def test_top_says_what_it_leaves_out(run, club):
    assert "4 more" in run("rate", club, "--top", 2).stdout


def test_finishing_orders_are_rated_by_plackett_luce(run, sheet):
    assert run("rate", sheet(games_of("a>b>c", "c>a>b"))).stdout.startswith("Plackett-Luce")


def test_the_iteration_limit_is_reported_once(run, club):
    result = run("rate", club, "--solver", "newman", "--max-iterations", 2)
    assert "NOT CONVERGED" in result.stdout
    assert result.stderr.count("did not converge") == 1


def test_the_report_is_written_but_not_over_the_games(run, club, tmp_path):
    assert run("rate", club, "--report", tmp_path / "page.html").returncode == 0
    assert "p1" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "holds the games" in run("rate", club, "--report", club).stderr


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--prior wide", "auto, none"),
        ("--context weather", "no context called 'weather'"),
        ("--predict p1 nobody", "No player called 'nobody'"),
        ("--given home=1", "Add --predict"),
        ("--predict p1 p2 --given home", "NAME=VALUE"),
        ("--format csv --compare", "only the ranking"),
        ("--half-life 30", "--half-life needs dates"),
        ("--drift auto", "--drift needs dates"),
        ("--drift quick", "--drift takes auto"),
        ("--no-newcomers", "Add --drift"),
        ("--min-games 500", "No game is left"),
    ],
)
def test_mistakes_print_a_message_and_no_result(run, club, flags, cause):
    result = run("rate", club, *flags.split())
    assert (result.returncode, result.stdout) == (1, "")
    assert cause in result.stderr


def test_check_explains_and_rate_warns_or_refuses(run, sheet):
    path = sheet(games_of("Ana>Bo", "Bo>Cleo", "Cleo>Bo"))
    assert "Ana never lost." in run("check", path).stdout
    assert json.loads(run("check", path, "--format", "json").stdout)["never_lost"] == ["Ana"]
    warned, refused = run("rate", path), run("rate", path, "--prior", "none")
    assert (warned.returncode, refused.returncode, refused.stdout) == (0, 1, "")
    assert "Ana never lost" in warned.stderr
    assert "Ana never lost" in refused.stderr


def test_the_report_replaces_a_page_but_no_other_file(run, tmp_path):
    march, april, page = (tmp_path / name for name in ("march.csv", "april.csv", "club.html"))
    for path in march, april, page:
        path.write_text("winner,loser\nAna,Bo\n")
    assert "would replace" in run("rate", "--report", march, april).stderr
    assert march.read_text() == april.read_text()
    run("rate", "--report", page, april)
    assert page.read_text("utf-8").startswith("<!doctype html>")


@pytest.mark.parametrize(
    ("flags", "runs_away"), [("", True), ("--margin", False), ("--model winrate", False)]
)
def test_rate_check_and_the_report_agree_on_what_can_run_away(run, sheet, flags, runs_away):
    path = sheet(games_of("Ana>Bo", "Bo>Cleo", "Cleo>Bo", margin=2))
    page = path.with_suffix(".html")
    warnings = run("rate", path, "--report", page, *flags.split()).stderr
    finite = json.loads(run("check", path, "--format", "json", *flags.split()).stdout)["finite"]
    assert ("partly a guess" in warnings) == (not finite) == runs_away
    assert ("cautious guess" in page.read_text("utf-8")) == runs_away


def test_a_pipe_gets_every_name_in_any_locale(sheet):
    command = [sys.executable, "-m", "simulations", "rate", sheet(games_of("Łukasz>李"))]
    western = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    result = subprocess.run([*command, "--format", "csv"], env=western, capture_output=True)
    assert all(name in result.stdout.decode() for name in ("Łukasz", "李"))
