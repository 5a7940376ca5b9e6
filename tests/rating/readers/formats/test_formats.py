"""The same games, however they were saved or handed over."""

import csv
import datetime
import functools
import gzip
import io
import json
import unicodedata
from collections import Counter

import numpy as np
import openpyxl
import pandas as pd
import pytest

import rating
from tests.rating.readers.sheets import EXAMPLES, INPUTS, read, read_warned, refusal, results

LAYOUTS = [
    "club",
    "scores",
    "league",
    "declarers",
    "points",
    "totals",
    "matrix",
    "orders",
    "entries",
]


def rows_of(layout):
    return list(csv.reader((EXAMPLES / f"{layout}.csv").read_text("utf-8").splitlines()))[:40]


def saved(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def each_cell(rows, change):
    return [[change(cell) for cell in row] for row in rows]


def day_first(cell):
    return ".".join(reversed(cell.split("-"))) if cell.startswith("2026") else cell


def typed(cell):
    if cell.startswith("2026"):
        return pd.Timestamp(cell)
    return float(cell) if cell.lstrip("-").isdigit() else cell or None


def workbook(rows, engine):
    data = io.BytesIO()
    with pd.ExcelWriter(data, engine=engine) as book:
        pd.DataFrame([["Notes"]]).to_excel(book, sheet_name="Read me", header=False)
        table = pd.DataFrame(each_cell(rows, typed))
        table.to_excel(book, sheet_name="Games", header=False, index=False, startrow=2, startcol=1)
    return data.getvalue()


def records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


WAYS = {
    "byte-order mark": lambda rows: saved(rows, "utf-8-sig"),
    "UTF-16 and tabs": lambda rows: saved(rows, "utf-16", delimiter="\t"),
    "UTF-16 unmarked": lambda rows: saved(rows, "utf-16-be"),
    "cp1252 and semicolons": lambda rows: saved(rows, "cp1252", delimiter=";"),
    "two encodings": lambda rows: saved(rows[:3], "cp1252") + saved(rows[3:]),
    "old Mac line ends": lambda rows: saved(rows, lineterminator="\r"),
    "all quoted": lambda rows: saved(rows, quoting=csv.QUOTE_ALL),
    "separator hint": lambda rows: b"sep=;\n" + saved(rows, delimiter=";"),
    "titles": lambda rows: saved([["Our club, 2026"], [], *rows[:2], [""] * 3, *rows[2:]]),
    "ragged": lambda rows: saved([row + [""] * (n % 3) for n, row in enumerate(rows)]),
    "padded": lambda rows: saved(each_cell(rows, lambda cell: f" {cell} ")),
    "capitals": lambda rows: saved(each_cell(rows, str.upper)),
    "decomposed": lambda rows: saved(each_cell(rows, lambda c: unicodedata.normalize("NFD", c))),
    "dotted dates": lambda rows: saved(each_cell(rows, day_first)),
    "gzip": lambda rows: gzip.compress(saved(rows)),
    "xlsx": lambda rows: workbook(rows, "openpyxl"),
    "ods": lambda rows: workbook(rows, "odf"),
    "JSON": lambda rows: json.dumps({"club": "ours", "games": records(rows)}, indent=1),
    "JSON Lines": lambda rows: "\n".join(map(json.dumps, records(rows))),
    "lists": lambda rows: iter(rows),
    "dictionaries": records,
    "data frame": lambda rows: pd.DataFrame(each_cell(rows[1:], typed), columns=rows[0]),
    "open text file": lambda rows: io.StringIO(saved(rows).decode()),
}


def content(games):
    details = [(game.date, game.margin, game.context) for game in games]
    return [result.lower() for result in results(games)], details


@functools.cache
def plain_content(layout):
    return content(read(saved(rows_of(layout))))


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_saved_every_way(layout, way):
    rows = rows_of(layout)
    assert content(read(WAYS[way](rows))) == plain_content(layout)


@pytest.mark.parametrize("name", ["clean", "excel_french", "score_sheet"])
def test_the_three_files_of_the_same_eight_games(name):
    games = read(INPUTS / f"{name}.csv")
    wins = Counter(player for game in games for player in game.sides[0])
    assert wins == {"Anaïs": 5, "Benoît": 4, "Chloé": 4, "Désiré": 3}
    assert list(games) == list(read(INPUTS / "clean.csv"))


def test_another_code_page_is_a_guess_that_is_owned_up_to():
    data = "winners,losers\nНаталья,Владимир\nЕкатерина,Наталья".encode("cp1251")
    games, warned = read_warned(data)
    assert len(games.players) == 3
    assert "--encoding" in warned
    assert read(data, encoding="cp1251").players[0] == "Наталья"


def test_excel_for_mac():
    assert read_warned("winner,loser\nZoë,René".encode("mac-roman"))[0].players == ("Zoë", "René")


def test_python_values():
    assert results(read([(["A+", "B, c"], ["D"]), ({"D"}, (7,))])) == ["A++B, c>D", "D>7"]
    assert results(read([("Ana", "Bo")], header="winner,loser")) == ["Ana>Bo"]
    assert results(read({"winner": [1.0, np.int64(2)], "loser": [2, 1]})) == ["1>2", "2>1"]
    assert results(read({"winner": ["Ana", "Bo"], "loser": ["Bo", "Ana"]})) == ["Ana>Bo", "Bo>Ana"]
    assert results(read('{"winners": ["Ana", "Bo"], "losers": ["C", "D"]}')) == ["Ana+Bo>C+D"]
    assert results(read([rating.Game((("Ana",), ("Bo",)), tied=True)])) == ["Ana=Bo"]
    names = ["Ana", "Bo"]
    assert results(read(pd.DataFrame([[0, 2], [1, 0]], names, names))) == ["Ana>Bo*2", "Bo>Ana"]


def test_sheets_of_a_workbook(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "club.xlsx"
    for title, row in {"May": ["Ana", "Bo"], "June": ["Bo", "Ana"]}.items():
        sheet = book.create_sheet(title)
        sheet.append(["winners", "losers"])
        sheet.append(row)
    book.save(path)
    games, warned = read_warned(path)
    assert results(games) == ["Ana>Bo"]
    assert '"June" may hold results too' in warned
    assert results(read(path, sheet="june,May")) == ["Bo>Ana", "Ana>Bo"]
    assert 'no sheet "July"' in refusal(path, sheet="July")


def test_several_sources_share_players_but_not_clusters(tmp_path):
    rating.Store(tmp_path / "club.db").add(rating.Game((("BO",), ("Cleo",)), margin=2))
    sheet = "winners,losers,cluster,contract,made\nAna,Bo,1,{},no"
    sheets = [io.StringIO(sheet.format(contract)) for contract in ("trou", "team")]
    games = rating.read(sheets[0], tmp_path / "club.db", sheets[1])
    assert games.players == ("Ana", "Bo", "Cleo")
    assert [(game.cluster, game.margin, game.context) for game in games] == [
        (0, None, {"contract": ("trou", -1)}),
        (None, 2, {}),
        (1, None, {"contract": ("team", -1)}),
    ]


def xlsx(*rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


def test_each_type_of_cell_that_calamine_gives():
    moment = datetime.datetime(2026, 3, 1, 12, 30, 1, 500_000)
    header = ["date", "winner", "loser", "tied", "weight"]
    games = read(xlsx(header, [moment, 7, "Bo", True, 1.5], [moment.date(), "Bo", 7.0, False, 2]))
    assert results(games) == ["7=Bo*1.5", "Bo>7*2"]
    assert [game.date for game in games] == [moment.date()] * 2
    # A spreadsheet turns a typed 3:1 into a time, which is no longer sure to be that score.
    for score in datetime.time(3, 1), datetime.timedelta(hours=30, minutes=1):
        assert "row 2" in refusal(xlsx(["team a", "team b", "result"], ["Ana", "Bo", score]))


@pytest.mark.parametrize(("cell", "doubt"), [("=1+1", "without their results"), ("#N/A", "error")])
def test_cells_that_calamine_leaves_empty_are_pointed_out(cell, doubt):
    assert doubt in read_warned(xlsx(["winner", "loser", "weight"], ["Ana", "Bo", cell]))[1]


def test_dates_and_gaps_of_numpy_and_pandas():
    dates = np.datetime64("2026-03-01T12:00", "ns"), np.datetime64("NaT", "ns"), pd.NaT
    games = read([{"date": date, "winner": "Ana", "loser": "Bo"} for date in dates])
    assert [game.date for game in games] == [datetime.date(2026, 3, 1), None, None]
