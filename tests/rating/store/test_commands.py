import datetime
import json

import pytest

import rating
from tests.rating.readers.formats.test_log import CHASSE, HEADER, MADE, lines
from tests.rating.store.games import game

SHEET = "winners,losers\n" + "Ana+Bo,Cleo+Dirk\n" * 2 + "Ana+Cleo,Bo+Dirk\nDirk+Ana,Bo+Cleo\n"


@pytest.fixture
def whist_store(run, store):
    return lambda command, *arguments: run("store", command, store.path, *arguments)


@pytest.fixture
def sheet(tmp_path):
    path = tmp_path / "sheet.csv"
    path.write_text(SHEET)
    return path


def test_add_records_a_game_with_its_details(whist_store, store):
    done = whist_store("add", "Ana+Bo", "Cleo", "--failed=Alone", "--margin=2", "--date=2026-03-02")
    assert done.stdout == "Added game 1: Ana + Bo beat Cleo (2026-03-02, alone failed, margin 2)\n"
    assert "Started a new store" in done.stderr
    details = {"date": datetime.date(2026, 3, 2), "context": {"contract": ("alone", -1)}}
    assert list(store.games()) == [game("Ana Bo > Cleo", margin=2, **details)]


def test_add_points_out_only_names_it_has_not_seen(whist_store):
    whist_store("add", "Ellen", "Bo")
    assert whist_store("add", "BO", "ellen").stderr == ""
    warning = whist_store("add", "Elllen", "Bo").stderr
    assert "New to the store: Elllen." in warning
    assert "Is Elllen a misspelling of Ellen?" in warning


def test_import_adds_only_what_is_new(whist_store, sheet):
    assert "4 added, 0 already there" in whist_store("import", sheet).stdout
    assert "0 added, 4 already there" in whist_store("import", sheet).stdout
    sheet.write_text(SHEET + "Ana+Bo,Cleo+Dirk\n")
    assert "1 added, 4 already there" in whist_store("import", sheet).stdout
    assert "5 added" in whist_store("import", sheet, "--repeats", "add").stdout


def test_import_says_what_it_could_not_settle(whist_store, sheet):
    whist_store("import", sheet)
    sheet.write_text("winners,losers\nAna+Bo,Cleo+Dirk\nAna,Bo\nBo,Ana\n")
    warnings = whist_store("import", sheet).stderr
    assert "1 of those added look like stored games" in warnings
    assert "games that this one lacks: 1, 2, 3 and 4." in warnings


def test_import_takes_the_reading_flags(whist_store, sheet, store):
    sheet.write_text("p,q,r,s\nAna,Bo,Cleo,Dirk\n")
    whist_store("import", sheet, "--winners", "r,s", "--losers", "p,q")
    assert list(store.games()) == [game("Cleo Dirk > Ana Bo")]


def test_one_bad_file_stops_the_whole_import(whist_store, sheet, store):
    bad = sheet.with_name("bad.csv")
    bad.write_text("winners,losers\nAna,Bo\nAna,\n")
    done = whist_store("import", sheet, bad)
    assert done.returncode == 1
    assert "bad.csv" in done.stderr
    assert not store.path.exists()


def test_list_remove_rename_and_undo(whist_store, sheet):
    whist_store("import", sheet)
    assert whist_store("remove", 3).stdout == "Removed game 3: Ana + Cleo beat Bo + Dirk\n"
    assert whist_store("rename", "bo", "Boris").stdout == "Renamed bo to Boris.\n"
    assert whist_store("list", "--last", 2).stdout == (
        "2  Ana + Boris beat Cleo + Dirk\n4  Dirk + Ana beat Boris + Cleo\n"
    )
    assert whist_store("undo").stdout.startswith("Undid renaming Bo to Boris")


def test_names_stay_text_in_the_terminal(whist_store):
    whist_store("add", "[red]+O'Neil", "<script>+\x1b[2J")
    assert "[red] + O'Neil beat <script> + \ufffd[2J" in whist_store("list").stdout


def test_a_store_is_rated_and_checked_like_its_sheet(run, whist_store, sheet, store):
    whist_store("import", sheet)
    ratings = [json.loads(run("rate", f, "--format=json").stdout) for f in (sheet, store.path)]
    assert ratings[0]["players"] == ratings[1]["players"]
    assert run("check", store.path).stdout == run("check", sheet).stdout != ""


@pytest.mark.parametrize("format", ["csv", "hif", "graphml"])
def test_export_goes_by_the_ending_or_the_flag(whist_store, sheet, store, format):
    whist_store("import", sheet)
    out = sheet.with_name(f"out.{format}")
    whist_store("export", out)
    expected = rating.export(store.games(), format)
    assert out.read_text("utf-8") == whist_store("export", "--format", format).stdout == expected


def test_export_never_overwrites_the_store(whist_store, sheet, store):
    whist_store("import", sheet)
    assert "is the store itself" in whist_store("export", store.path, "--format=csv").stderr
    assert len(store.games()) == 4


def test_export_replaces_a_file_only_when_told(whist_store, sheet):
    whist_store("add", "Eva", "Finn")
    assert "Give --overwrite" in whist_store("export", sheet).stderr
    assert sheet.read_text() == SHEET
    whist_store("export", sheet, "--overwrite")
    assert rating.read(sheet).players == ("Eva", "Finn")


def test_another_run_of_the_same_bots_is_imported_without_a_doubt(whist_store, store, tmp_path):
    for seed, results in enumerate([[MADE, CHASSE, CHASSE], [MADE, MADE, MADE]]):
        log = tmp_path / f"{seed}.jsonl"
        log.write_bytes(lines(HEADER | {"seed": seed}, *({"results": [r]} for r in results)))
        assert "look like" not in whist_store("import", log).stderr
    assert len(store.games()) == 6


def test_a_contract_is_one_category_however_it_came_in(whist_store, store, sheet):
    whist_store("add", "Ana", "Bo", "--made", "Petite Misère")
    sheet.write_text("winners,losers,contract,made\nBo,Ana,petite  misère,no\n", "utf-8")
    log = sheet.with_name("run.jsonl")
    result = MADE | {"context": {"contract": ["petite-misere", 1]}}
    log.write_bytes(lines(HEADER, {"results": [result]}))
    fit = rating.fit(rating.read(store.path, sheet, log), context=["contract"])
    assert [(effect.category, effect.games) for effect in fit.effects] == [("petite-misere", 3)]
    chances = [
        fit.predict("Ana", "Bo", context={"contract": (spelling, 1)})
        for spelling in ("petite-misere", "Petite Misère")
    ]
    assert chances[0] == chances[1] > fit.predict("Ana", "Bo")


def test_add_takes_dates_as_sheets_write_them(run, tmp_path):
    def add(date):
        return run("store", "add", tmp_path / "dated.db", "Ana", "Bo", "--date", date)

    done = add("02/03/2026")
    assert "(2026-03-02)" in done.stdout
    assert "day first" in done.stderr
    assert "in the future" in add("2962-01-16").stderr
    refused = add("31/02/2026")
    assert refused.returncode == 1
    assert "no date. Write it as 2026-03-31" in refused.stderr
