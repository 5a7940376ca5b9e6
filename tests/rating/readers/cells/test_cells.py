"""Names, numbers and dates as they are typed."""

import datetime
import math

import pytest

from rating.readers.cells.dates import parse_date
from rating.readers.cells.numbers import parse_number
from tests.rating.readers.sheets import read, read_warned, refusal, results


def test_spellings_of_a_name_are_one_player():
    games = read("winners,losers\nZOË  LI,Bo\nBo, Zoe\u0308\xa0Li \nzoë li,BO")
    assert games.players == ("Zoë Li", "Bo")


@pytest.mark.parametrize(
    "name",
    ["NA", "null", "007", "1e5", "<b>x</b>", "=1+1", "$x$", "[red]", "O'Neil", "#1", "Total"],
)
def test_odd_names_stay_as_they_are(name):
    assert read(f"winners,losers\n{name},7x\n7x+Bo,{name}+Cleo").players[0] == name
    assert read(f"{name}x,Bo\n1,0\n0,1").players[0] == f"{name}x"


def test_players_called_na_and_007_have_columns_too():
    assert read("NA,007,7\n1,0,NA\n0,1,1").players == ("NA", "007", "7")


def test_near_twins_are_pointed_out_and_kept_apart():
    games, warned = read_warned("winners,losers\nEllen,Bo\nBo,Elllen")
    assert len(games.players) == 3
    assert '"Ellen" and "Elllen"' in warned


def test_near_twins_who_met_are_two_people():
    assert len(read("winners,losers\nMarie,Maria").players) == 2


def test_a_joiner_inside_a_name():
    games, warned = read_warned("winners;losers\nLi, A + Bo;Cleo + Dirk\nCleo;Li, A")
    assert results(games) == ["Bo+Li, A>Cleo+Dirk", "Cleo>Li, A"]
    assert "read as one name" in warned
    assert results(read("winners;losers\nAna, Bo + Cleo;Dirk\nAna;Bo"))[0] == "Ana+Bo+Cleo>Dirk"
    assert read("model_a,model_b,winner\norg/x+,org/y,model_a").players == ("org/x+", "org/y")


def test_surnames_before_commas_are_doubted():
    text = "winner;loser\nLi, A;Ng, B\nNg, B;Li, A\nLi, A;Ng, B"
    assert "--joiner none" in read_warned(text)[1]
    assert read(text, joiner="none").players == ("Li, A", "Ng, B")


def test_a_word_joins_names_only_if_they_play_apart():
    assert len(read("winners,losers\nAna et Bo,Cleo et Dirk\nAna et Cleo,Bo et Dirk").players) == 4
    assert read("winner,loser\nTrinidad and Tobago,Peru").players[0] == "Trinidad and Tobago"


def test_a_player_named_twice():
    games, warned = read_warned("winners,losers\nAna+ANA,Bo\nAna+Bo,Bo+Cleo")
    assert results(games) == ["Ana>Bo", "Ana+Bo>Bo+Cleo"]
    assert 'row 2: "Ana" is named twice' in warned
    assert 'row 3: "Bo" is on both sides' in warned


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1,5", 1.5),
        (" +.5 ", 0.5),
        ("−4", -4),
        ("(4)", -4),
        ("4-", -4),
        ("1\u202f234,5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567.5", 1234567.5),
        ("1.2E+1", 12),
        ("１２", 12),
        ("2½", 2.5),
    ],
)
def test_numbers(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["", "inf", "nan", "1e999", "1_0", "1,2,3", "--4", "about 4"])
def test_what_is_no_number(text):
    assert math.isnan(parse_number(text))


def test_thousands_or_decimals():
    text = 'winners,losers,margin\nAna,Bo,"1,250"'
    assert "--decimal" in refusal(text)
    assert read(text, decimal="point").margins[0] == 1250
    assert read(text, decimal="comma").margins[0] == 1.25
    assert read(text + "\nAna,Bo,2.5").margins[0] == 1250
    assert read("winners;losers;margin\nAna;Bo;1,250").margins[0] == 1.25


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-02",
        "2026-03-02T23:30:00+01:00",
        "2026/3/2",
        "20260302",
        "02/03/2026 12:30",
        "2-3-26",
        "lun. 02.03.2026",
        "2 Mar 2026",
        "March 2nd, 2026",
        "lundi 2 mars 2026 à 12h30",
        "ma 2 mrt. 2026",
        "02-Mar-26",
        "46083",
        "1772452800",
        "1772452800000",
    ],
)
def test_dates(text):
    assert parse_date(text) == datetime.date(2026, 3, 2)


@pytest.mark.parametrize("text", ["2026-02-30", "2 mars", "2026", "2 jui 2026", "soon", "12"])
def test_what_is_no_date(text):
    assert parse_date(text) is None


def test_day_or_month_first():
    def dated(*dates):
        return "date,winners,losers\n" + "".join(f"{date},Ana,Bo\n" for date in dates)

    march = datetime.date(2026, 3, 2)
    assert read(dated("2/3/2026", "13/3/2026")).dates[0] == march
    assert read(dated("3/2/2026", "3/13/2026")).dates[0] == march
    assert read(dated("3/2/2026"), date_order="mdy").dates[0] == march
    assert len(read(dated("3/3/2026"))) == 1
    for dates in ("2/3/2026", "5/3/2026"), ("3/2/2026", "3/5/2026"):
        games, warned = read_warned(dated(*dates))
        assert games.dates[0] == march
        assert "--date-order" in warned
    assert "row 3" in refusal(dated("13/3/2026", "3/14/2026"))
