import gzip
import io
import zipfile

import openpyxl
import pytest

import rating
from rating.readers import limits
from tests.rating.readers.sheets import read, read_warned, refusal, results

GOOD = "date,winners,losers,weight\n2026-01-01,Ana,Bo,1\n"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2026-01-01,Eva,,1", "no losers"),
        ("2026-01-01,,Eva", "no winners"),
        ("2026-01-01,Eva+,Bo", "lacks a name"),
        ("yesterday,Eva,Bo", '"yesterday" under "date" is not a date'),
        ("2026-01-01,Eva,Bo,-1", "negative"),
        ("2026-01-01,Eva,Bo,inf", "not a number"),
        ("2026-01-01,Eva,Bo,1,Ana", "under no heading"),
    ],
)
def test_a_bad_row_stops_the_reading_unless_it_is_to_be_skipped(row, cause, tmp_path, caplog):
    path = tmp_path / "club.csv"
    path.write_text(f"{GOOD}\n{row}\n")
    message = refusal(path)
    assert "club.csv, row 4" in message
    assert cause in message
    assert "--skip-bad-rows" in message
    with caplog.at_level("INFO", "rating"):
        games, warned = read_warned(path, skip_bad_rows=True)
    assert games.players == ("Ana", "Bo")
    assert cause in warned
    assert "1 bad row skipped" in caplog.text


def test_many_bad_rows_are_counted_not_listed():
    message = refusal(GOOD + "2026-01-01,Ana\n" * 1000)
    assert "1,000 bad rows" in message
    assert len(message) < 500


def test_a_note_beside_a_row_is_pointed_out():
    games, warned = read_warned(GOOD + "2026-01-01,Bo,Ana,1,close one")
    assert results(games) == ["Ana>Bo", "Bo>Ana"]
    assert 'row 3: "close one"' in warned


def test_a_game_above_the_header_is_pointed_out():
    assert "row 1 is above the header" in read_warned("2026-01-01,Bo,Ana,1\n" + GOOD)[1]


def test_joined_files_repeat_their_header():
    assert len(read(GOOD + "\ufeff" + GOOD)) == 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("winners,losers\n", "no games"),
        ('winners,losers,note\nAna,Bo,"oops\nBo,Ana,', "row 2: a cell has a quote"),
        ('[{"winners": "Ana",\n"losers": }]', "line 2: this is not valid JSON"),
        ('{"winners": "Ana", "losers": "Bo"}\n{"winners"\n', "line 2"),
        ("[" * 100_000, "nested too deeply"),
        (bytes(range(256)), "not text"),
        (b"PK\x03\x04junk", "cannot be opened"),
        (b"\xd0\xcf\x11\xe0", "without a password"),
        (gzip.compress(GOOD.encode())[:-9], "cut short"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_files_that_cannot_be_read(content, cause):
    assert cause in refusal(content)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"winners": "winers"}, 'no column "winers". The closest: "winners"'),
        ({"winners": "losers", "losers": "losers"}, "both sides"),
        ({"winners": "winners", "players": "a,b"}, "different layouts"),
        ({"score_columns": "a"}, "for each side"),
        ({"cells": "sums"}, "Choose from points"),
        ({"encoding": "klingon"}, "not known"),
        ({"separator": ",,"}, "one character"),
    ],
)
def test_wrong_options(options, cause):
    assert cause in refusal(GOOD, **options)


def test_wrong_paths_and_arguments(tmp_path):
    assert "no such file" in refusal(tmp_path / "absent.csv")
    assert "folder" in refusal(tmp_path)
    with pytest.raises(TypeError, match="keyword argument 'winner'"):
        rating.read(tmp_path, winner="x")


def test_messages_hold_no_control_characters():
    assert "\x1b" not in refusal(GOOD + "\x1b[2J,Ana,Bo")


def test_a_huge_file_is_refused_by_its_size(tmp_path):
    path = tmp_path / "huge.csv"
    with path.open("wb") as file:
        file.truncate(limits.TABLE_BYTES + 1)
    assert "limit of 500 MB" in refusal(path)


def test_gzip_is_not_unpacked_past_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "TABLE_BYTES", 2 * limits.MEGABYTE)
    assert "limit of 2 MB" in refusal(gzip.compress(b"a,b\n" * limits.MEGABYTE))


def test_long_lines_wide_rows_and_huge_sides():
    assert "line 3: the line is longer" in refusal(GOOD + "x" * (limits.LINE_BYTES + 1))
    assert "20,000 columns" in refusal(GOOD + "x," * limits.COLUMNS)
    side = "+".join(f"p{number}" for number in range(limits.SIDE_PLAYERS))
    assert len(read(f"winners,losers\n{side},Bo").players) == limits.SIDE_PLAYERS + 1
    assert "row 2: a side has 1,001" in refusal(f"winners,losers\n{side}+Ana,Bo")


def test_a_workbook_is_measured_before_it_is_loaded(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "winners", "stray"
    book.save(tmp_path / "sparse.xlsx")
    assert "50,000,000 cells" in refusal(tmp_path / "sparse.xlsx")
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1000)
    assert "unpacked" in refusal(tmp_path / "sparse.xlsx")


def test_repeated_cells_of_an_ods_count():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(
            "content.xml",
            '<table:table><table:table-row table:number-rows-repeated="1000000">'
            '<table:table-cell table:number-columns-repeated="1000" office:value="1"/>',
        )
    assert "50,000,000 cells" in refusal(data.getvalue())
