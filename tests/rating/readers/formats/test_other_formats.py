"""Code pages, PGN, merged cells, the other date system, and large text."""

import datetime
import io

import openpyxl
import pytest
from odf import opendocument, table, text

from rating.readers import limits
from rating.readers.formats import bulk
from tests.rating.readers.formats.test_formats import LAYOUTS, WAYS, content, rows_of
from tests.rating.readers.sheets import read, read_warned, refusal, results


@pytest.mark.parametrize("page", ["cp1252", "mac-roman", "cp850"])
@pytest.mark.parametrize(
    "names",
    [("Joël", "Émile"), ("Björn", "Jürgen"), ("René", "Zoë"), ("José", "Iñaki"), ("Inès", "Bo"),
     ("François", "Anaïs"), ("Søren", "Åsa"), ("Björn", "Bo"), ("Käthe", "Jörg")],
)  # fmt: skip
def test_a_western_code_page_is_told_or_warned_of(page, names):
    games, warned = read_warned("winner;loser\r\n{};{}\r\n".format(*names).encode(page))
    assert games.players == names or "--encoding" in warned
    assert page != "cp1252" or (games.players == names and not warned)


def test_pgn_with_comments_an_unfinished_game_and_odd_names():
    tags = '[White "{}"]\n[Black "{}"]\n[Date "{}"]\n[Result "{}"]\n\n1. e4 {{[Black "no"]}} *\n\n'
    played = [
        ("Fish 1+", "Li, A", "2026.01.05", "0-1"),
        ("Li, A", "Fish 1+", "2026.??.??", "*"),
        ("Li, A", "Fish 1+", "????.??.??", "1/2-1/2"),
    ]
    games = read("".join(tags.format(*game) for game in played))
    assert results(games) == ["Li, A>Fish 1+", "Li, A=Fish 1+"]
    assert [game.date for game in games] == [datetime.date(2026, 1, 5), None]


def test_a_workbook_that_counts_days_from_1904():
    book, data, day = openpyxl.Workbook(), io.BytesIO(), datetime.date(2026, 3, 2)
    book.epoch = openpyxl.utils.datetime.MAC_EPOCH
    number = (day - datetime.date(1904, 1, 1)).days
    for row in ["date", "winner", "loser"], [number, "A", "B"], [day, "B", "A"]:
        book.active.append(row)
    book.save(data)
    assert [game.date for game in read(data.getvalue())] == [day, day]


def test_merged_cells_of_an_ods():
    book, sheet, data = opendocument.OpenDocumentSpreadsheet(), table.Table(name="a"), io.BytesIO()
    for cells in ["winner", "loser"], ["Ana", "Bo"], [None, "Cleo"]:
        sheet.addElement(row := table.TableRow())
        for name in cells:
            spans = {"numberrowsspanned": 2} if name == "Ana" else {}
            cell = (
                table.TableCell(valuetype="string", **spans) if name else table.CoveredTableCell()
            )
            cell.addElement(text.P(text=name))
            row.addElement(cell)
    book.spreadsheet.addElement(sheet)
    book.write(data)
    assert results(read(data.getvalue())) == ["Ana>Bo", "Ana>Cleo"]


@pytest.mark.parametrize("way", ["byte-order mark", "all quoted", "titles", "ragged", "padded"])
def test_arrow_gives_what_python_does(way, monkeypatch):
    files = [WAYS[way](rows_of(layout)) for layout in LAYOUTS[:2]]
    expected = [content(read(data)) for data in files]
    parsed, parse = [], bulk.parse_columns
    monkeypatch.setattr(limits, "BULK_BYTES", 1)
    monkeypatch.setattr(bulk, "parse_columns", lambda *a: parsed.append(parse(*a)) or parsed[-1])
    assert [content(read(data)) for data in files] == expected
    assert len(parsed) == 2
    assert all(parsed)


def test_arrow_leaves_faults_to_python(monkeypatch):
    monkeypatch.setattr(limits, "BULK_BYTES", 1)
    start = "winners,losers\n" + "Ana,Bo\n" * 200
    assert "row 202: a cell has a quote" in refusal(start + 'Ana,"Bo\nBo,Ana\n')
    assert "row 203: there are no losers" in refusal(start + "\nAna\n")
    assert results(read_warned(start + '"Ana\nCleo",Bo\n')[0])[-1] == "Ana+Cleo>Bo"


def test_rows_past_the_sample_are_checked_too():
    rows = ["home,away,home goals,away goals,winner", *["A,B,2,1,A", "B,C,0,1,C"] * 700]
    assert len(read("\n".join(rows))) == 1400
    assert "row 1402: another side wins" in refusal("\n".join([*rows, "A,C,3,0,C"]))
