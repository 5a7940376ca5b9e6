"""The sheet on disk: from day to day, through Excel, and into the ratings."""

import csv
import io
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import rating
from tests.whist.ui.scorekeeper.reporting import FOUR, player_flags, points_of, rows_of
from whist.match.scorekeeping import csv_file

SAMPLE = Path(__file__).parents[3] / "samples" / "score-sheet.csv"


@pytest.fixture
def kept(sheet):
    """Five deals among Anaïs, Bo, Cléo, Dirk and Elise, as release 1.1 wrote them."""
    shutil.copy(SAMPLE, sheet)
    return sheet


def totals(output):
    return [int(n) for n in re.findall(r"Total(.*)", output)[-1].split()]


def test_it_goes_on_with_the_players_the_dealer_and_the_rules(kept, score):
    output = score("anais piccolo took 1", players=()).stdout
    assert "Deal 6. Anaïs deals. Elise sits out." in output
    assert "Today" in output
    assert totals(output) == [58, 42, -64, -24, -12]


def test_the_same_circle_goes_on_and_another_starts_anew(score):
    score("Ana 6 took 6")
    assert "Deal 2. Bo deals." in score(players=["ANA", "bo", "Cleo", "Dirk"]).stdout
    output = score(players=["Cleo", "Anna", "Bo", "Dirk"]).stdout
    assert "Deal 2. Cleo deals." in output
    assert "No points on this sheet yet: Anna." in output


@pytest.mark.filterwarnings("error::rating.RatingWarning")
@pytest.mark.parametrize(
    ("separator", "encoding", "day"),
    [
        (",", "utf-8-sig", "3/16/2026"),
        (";", "utf-8-sig", "16/03/2026"),
        (";", "cp1252", "16/03/26"),
        (";", "mac-roman", "16.03.2026"),
        ("\t", "utf-16", "46097"),
    ],
)
def test_it_survives_being_saved_by_excel(kept, score, separator, encoding, day):
    games = list(rating.read(kept))
    header, *rows = csv.reader(io.StringIO(kept.read_text("utf-8-sig")))
    for row in rows:
        row[0] = day if row[0] == "2026-03-16" else row[0]
        row[10] = row[10].replace(".", "," if separator == ";" else ".")
    total = ["Total", "17", *[""] * 9, "1", "2", "3"]
    with kept.open("w", encoding=encoding, newline="") as file:
        rows = [
            ["Lunch"],
            [],
            [*header, "notes"],
            [*rows[0], "so close"],
            *rows[1:],
            total,
            [""] * 9,
        ]
        csv.writer(file, delimiter=separator).writerows(rows)

    output = score("join Łukasz", "Bo out", "Dirk out", "Łukasz 6 took 7", players=()).stdout
    assert totals(output) == [26, 51, -60, -15, -17, 15]
    assert all(words in kept.read_text("utf-8-sig") for words in ("Lunch", "so close", "Total"))
    *old, new = rating.read(kept)
    assert old == games
    assert (new.sides[0], new.margin) == (("Łukasz",), 1.5)


def test_rate_and_store_import_need_no_flags(kept, run, tmp_path):
    rated = run("rate", kept, "--format", "json")
    games = {player["name"]: player["games"] for player in json.loads(rated.stdout)["players"]}
    assert games == {"Anaïs": 3, "Bo": 4, "Cléo": 5, "Dirk": 4, "Elise": 4}
    assert run("store", "import", tmp_path / "club.db", kept).returncode == 0
    stored = rating.read(tmp_path / "club.db")
    assert [(game.margin, game.context.get("contract")) for game in stored] == [
        (1.5, ("team", 1)),
        (0.5, ("petite-misere", 1)),
        (1.5, ("petite-misere", -1)),
        (0.5, None),
        (0.5, ("trou", -1)),
    ]


@pytest.mark.parametrize(
    "names",
    [
        ("=1+1", "Smith, J", "@home", 'Jo "Ace" > all'),
        ("Jean-Pierre", "Jean", "Marge", "O’Neil"),
        ("A", "B", "007", "Tom en Co"),
        ("René", "Rene", "Date", "-x"),
    ],
)
def test_any_name_stays_one_name_and_no_formula(names, score, sheet):
    a, b, c, d = names
    score(f"{a} 6 took 6", f"{b}+{c} 8 took 7", players=names)
    score(f"{d} piccolo took 1", players=())
    assert [tuple(map(set, game.sides)) for game in rating.read(sheet)] == [
        ({a}, {b, c, d}),
        ({a, d}, {b, c}),
        ({d}, {a, b, c}),
    ]
    cells = [cell for row in rows_of(sheet) for cell in (*row, *row.values())]
    assert [cell for cell in cells if re.match(r"[=+@]|-\D", cell)] == []


@pytest.mark.parametrize(
    ("old", "new", "why"),
    [
        ("seating", "order", "is no score sheet"),
        (",11,11,", ",11,eleven,", "row 2: the points of Bo"),
        ("2026-03-16,1,", "2026-03-16,,", "row 2: this deal needs a number"),
        ("points Bo", "points dirk", "two columns"),
        ("piccolo", "picolo", "there is no setting"),
        ("Team", '"Team', "damaged"),
    ],
)
def test_a_sheet_that_cannot_be_trusted_is_refused_and_kept(kept, score, old, new, why):
    kept.write_bytes(damaged := kept.read_bytes().replace(old.encode(), new.encode()))
    result = score("Bo 6 took 6")
    assert (result.returncode, kept.read_bytes()) == (1, damaged)
    assert why in result.stderr


def test_accountants_numbers_and_a_stray_byte_are_read(kept, score):
    data = kept.read_bytes().replace(b",-11,-11,", b",(11),11-,")
    kept.write_bytes(data.replace("points Cléo".encode(), "points Cléo".encode("cp1252")))
    assert totals(score(players=()).stdout) == [31, 51, -55, -15, -12]


def test_points_that_do_not_add_up_are_pointed_out(kept, score):
    kept.write_bytes(kept.read_bytes().replace(b",11,11,", b",11,14,"))
    assert "row 2: the points add up to 3" in score(players=()).stdout


def test_a_deal_that_cannot_be_written_is_not_confirmed(score, sheet, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    score("Ana 6 took 6")
    monkeypatch.setattr(Path, "replace", refuse)
    output = score("Bo 6 took 6").stdout
    assert "close it there" in output
    assert output.count("Deal 2. Bo deals.") == 2
    assert [path.name for path in sheet.parent.glob("*club*")] == ["club.csv"]


def test_where_the_decimal_mark_is_a_comma_the_separator_is_a_semicolon(score, sheet, monkeypatch):
    monkeypatch.setattr(csv_file.locale, "localeconv", lambda: {"decimal_point": ","})
    score("Ana 6 took 7")
    assert rows_of(sheet, ";")[0]["margin"] == "1,5"


def test_one_keeper_at_a_time_and_a_kill_loses_no_confirmed_deal(score, sheet):
    command = [sys.executable, "-m", "simulations", "score", sheet, *player_flags(FOUR)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as keeper:
        keeper.stdin.write(b"Ana+Bo 8 took 9\n" * 200)
        keeper.stdin.flush()
        next(line for line in keeper.stdout if b"Deal 3 is saved" in line)
        assert "another `whist score`" in score("Bo 6 took 6").stderr
        keeper.kill()
        confirmed = 3 + keeper.stdout.read().count(b"is saved")
    assert len(points_of(sheet)) - confirmed in (0, 1)
    assert "is saved" in score("Bo 6 took 6").stdout
