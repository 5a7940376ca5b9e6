import datetime
import gzip
import json

import pytest

import rating
from rating.readers.formats import log
from tests.rating.readers.sheets import read, read_warned, refusal, results

HEADER = {"format": "namur-whist-log", "version": 1, "seed": 7}
MADE = {"winners": ["a+", "c"], "losers": ["b", "d"], "margin": 1.5}
MADE["context"] = {"contract": ["team", 1], "luck": 0.25}
CHASSE = {"winners": ["b"], "losers": ["a+", "c", "d"]}
DEALS = [
    {"deal": 1, "board": 1, "results": [MADE], "date": "2026-12-19"},
    {"deal": 2, "board": 2, "results": [], "fault": {"seat": 1}},
    {"deal": 3, "board": 3, "results": [CHASSE, MADE]},
    {"deal": 4, "board": 1, "results": [CHASSE]},
]


def lines(*records):
    return "".join(json.dumps(record) + "\n" for record in records).encode()


LOG = lines(HEADER, *DEALS)


@pytest.mark.parametrize(
    "data",
    [LOG, gzip.compress(LOG[:100]) + gzip.compress(LOG[100:]), LOG.decode().encode("utf-16")],
    ids=["plain", "gzip in two members", "UTF-16"],
)
def test_games_and_summary(data, caplog, monkeypatch):
    monkeypatch.setattr(log, "_GAMES_AT_ONCE", 3)
    with caplog.at_level("INFO", "rating"):
        games = list(read(data))
    assert games[0] == rating.Game(
        (("a+", "c"), ("b", "d")),
        date=datetime.date(2026, 12, 19),
        margin=1.5,
        cluster=0,
        context={"contract": ("team", 1), "luck": 0.25},
    )
    assert games[3] == rating.Game((("b",), ("a+", "c", "d")), cluster=0)
    assert [game.cluster for game in games] == [0, 1, 1, 0]
    assert (
        "4 games among 4 players (match log of 4 deals; 1 without a game; 1 fault)" in caplog.text
    )


def test_boards_of_different_logs_are_different_clusters(tmp_path):
    for name in "ab":
        (tmp_path / name).write_bytes(LOG)
    expected = [0, 1, 1, 0, 2, 3, 3, 2]
    assert rating.read(tmp_path / "a", tmp_path / "b").clusters.tolist() == expected
    assert read(LOG + LOG).clusters.tolist() == expected


@pytest.mark.parametrize(
    "data", [LOG[:-20], gzip.compress(lines(HEADER, *DEALS[:3])) + gzip.compress(LOG)[:25]]
)
def test_a_torn_last_line_is_reported(data):
    games, warned = read_warned(data)
    assert len(games) == 3
    assert "line 5: the log breaks off" in warned


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b'{"deal": 9, "resu\n', "not valid JSON"),
        (lines({"results": [{"winners": [], "losers": ["a"]}]}), "results.0.winners"),
        (lines({"results": [{**CHASSE, "margin": float("nan")}]}), "margin"),
    ],
)
def test_a_bad_line_in_the_middle(line, cause):
    data = lines(HEADER) + line + lines(*DEALS)
    assert "line 2" in refusal(data)
    assert cause in refusal(data)
    assert results(read_warned(data, skip_bad_rows=True)[0]) == results(read(LOG))


def test_a_deal_that_comes_twice_counts_once_at_most():
    data = lines(HEADER, *DEALS[:3], DEALS[0], DEALS[3], DEALS[3])
    assert "line 5: deal 1 comes again" in refusal(data)
    assert results(read_warned(data, skip_bad_rows=True)[0]) == results(read(LOG))


def test_a_newer_version_or_no_games():
    assert "version 3" in refusal(lines({**HEADER, "version": 3}, *DEALS))
    assert "no games" in refusal(lines(HEADER, DEALS[1]))
