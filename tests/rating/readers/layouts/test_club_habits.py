"""Sheets as a club keeps them by hand."""

import datetime
import io

import openpyxl
import pytest

import rating
from rating.readers import limits
from tests.rating.readers.sheets import read, read_warned, refusal, results

DEALS = ["8;8;-8;-8", "-6;18;-6;-6", "11;-11;11;-11", "8;-8;-8;8", "-4;-4;-4;12"]
PLAYED = ["A+B>C+D", "B>A+C+D", "A+C>B+D", "A+D>B+C", "D>A+B+C"]
NUMBERED = [f"{number};{deal}" for number, deal in enumerate(DEALS, 1)]
SESSIONS = """Date;Ana;Bo;Cleo;Dirk;Total
13/01/2026;8;8;-8;-8;0
;-6;18;-6;-6;0

Date;ana;Eva;Cleo;Finn;Bo;Total
14/01/2026;-8;8;8;;-8;0
;;-4;-4;12;-4;0
15/01/2026;Dirk;Cleo;Bo;Ana
;3;-1;-1;-1
Date;Ana;Bo;Cleo;Dirk;Total
16/01/2026;3;-1;-1;-1;0
"""


def lines(*rows):
    return "\n".join(rows)


@pytest.mark.parametrize("options", [{}, {"skip_bad_rows": True}, {"players": "Ana,Bo,Cleo,Dirk"}])
def test_each_session_may_have_its_own_header(options):
    games = read(SESSIONS, **options)
    assert results(games) == [
        "Ana+Bo>Cleo+Dirk",
        "Bo>Ana+Cleo+Dirk",
        "Cleo+Eva>Ana+Bo",
        "Finn>Bo+Cleo+Eva",
        "Dirk>Ana+Bo+Cleo",
        "Ana>Bo+Cleo+Dirk",
    ]
    assert [game.date.day for game in games] == [13, 13, 14, 14, 15, 16]


def test_a_header_that_cannot_be_followed_is_never_skipped(monkeypatch):
    shifted = lines("Nr;Ana;Bo;Cleo;Dirk", *NUMBERED, "Ana;Eva;Cleo;Finn;Bo", "8;8;-8;-8")
    assert "row 7: there are names where" in refusal(shifted, skip_bad_rows=True)
    monkeypatch.setattr(limits, "HAND_KEPT_CELLS", 10)
    assert "row 5: there are names where" in refusal(SESSIONS, skip_bad_rows=True)


@pytest.mark.parametrize(
    "label", ["Gemiddelde", "Moyenne", "Total janvier", "Grand total", "Report"]
)
@pytest.mark.parametrize("heading", ["Nr", "", "Date"])
def test_sums_averages_and_carry_overs_are_no_games(label, heading):
    rows = [f"2026-01-05;{deal}" for deal in DEALS] if heading == "Date" else NUMBERED
    text = lines(f"{heading};A;B;C;D", *rows[:2], f"{label};5,8;-0,2;-0,6;-5", *rows[2:])
    assert results(read(text)) == PLAYED


def test_running_totals_go_on_from_a_carry_over():
    rows = ["Report;120;-40;35;-115", "1;128;-32;27;-123", "2;122;-14;21;-129", "3;133;-25;32;-140"]
    assert results(read(lines("Donne;A;B;C;D", *rows))) == PLAYED[:3]


def test_an_unknown_label_among_deal_numbers_is_a_bad_row():
    text = lines("Nr;A;B;C;D", *NUMBERED, "Boete;-5;1;2;2")
    assert 'row 7: "Boete" stands where deals have a number' in refusal(text)
    assert results(read_warned(text, skip_bad_rows=True)[0]) == PLAYED
    assert len(read(text, ignore="Nr")) == 6


def test_labels_that_only_resemble_sums_stay():
    rows = [f"total after deal {row}" for row in NUMBERED]
    assert results(read(lines(";A;B;C;D", *rows))) == PLAYED


@pytest.mark.parametrize("options", [{}, {"cells": "points"}])
@pytest.mark.parametrize(
    "header",
    [
        "Joueur;Donne 1;Donne 2;Donne 3;Donne 4;Donne 5",
        "Whist\nNaam;1;2;3;4;5",
        ";i;ii;iii;iv;v",
        "Player" + ";2026-01-05" * 5,
    ],
)
def test_a_row_a_player(header, options):
    rows = zip("ABCD", *(deal.split(";") for deal in DEALS), strict=True)
    games = read(lines(header, *map(";".join, rows)), **options)
    assert results(games) == PLAYED
    assert (games.dates is not None) == ("2026" in header)


def test_a_bad_cell_of_a_turned_sheet_is_placed_by_its_column():
    text = "Player;Deal 1;Deal 2;Deal 3\nAna;2;-1;-1\nBo;-1;oops;2\nCleo;-1;-1;-1"
    assert 'column 3: "oops" under "Bo"' in refusal(text, cells="points")
    assert results(read(text, ignore="Deal 2")) == ["Ana>Bo+Cleo", "Bo>Ana+Cleo"]


@pytest.mark.parametrize(
    "text",
    [
        "Gagnant;Partenaire;Perdant 1;Perdant 2\nA;B;C;D\nB;;A;C",
        "Winnaar;Maat;Verliezer;Maat\nA;B;C;D\nB;;A;C",
        "winner;loser;loser partner;winner partner\nA;C;D;B\nB;A;C;",
        "Preneur;Partenaire;Défenseurs;Réussi\nC;D;A+B;non\nB;;A+C;oui",
        "Defenders;Declarer;Partner;Made\nA+B;C;D;no\nA+C;B;;yes",
        "Spel;Spelers;Tegenspelers;Slagen;Gehaald\nTroel;C+D;A+B;7;nee\nSolo;B;A+C;9;ja",
    ],
)
def test_partners_and_opponents(text):
    assert results(read(text)) == ["A+B>C+D", "B>A+C"]


def test_players_beside_opponents_are_the_declarers():
    games = read("players,opponents,made,contract\nA,B,no,Alone")
    assert next(iter(games)).context == {"contract": ("alone", -1)}


def test_a_partner_of_either_side_is_left_out_with_a_warning():
    games, warned = read_warned("winner,loser,partner\nA,B,C\nC,A,B")
    assert results(games) == ["A>B", "C>A"]
    assert '"partner" names players' in warned


def test_an_empty_date_is_the_one_above_but_not_among_records(caplog):
    with caplog.at_level("INFO", "rating"):
        games = read("date,winner,loser\n,A,B\n2026-01-05,A,B\n,B,A\nNA,A,B\n2026-01-06,A,B")
    assert [game.date and game.date.day for game in games] == [None, 5, 5, None, 6]
    assert "1 empty date taken from the one before" in caplog.text
    assert "2 games undated" in caplog.text
    game = {"winner": "A", "loser": "B"}
    assert list(read([{**game, "date": "2026-01-05"}, game]))[1].date is None


def test_a_date_in_the_future_is_pointed_out():
    day = datetime.date.today() + datetime.timedelta(days=300)
    assert f"row 2: {day} is in the future" in read_warned(f"date,winner,loser\n{day},A,B")[1]


@pytest.mark.parametrize("kitty", ["Pot", "Spaarvarken"])
def test_a_kitty_is_no_player_even_beside_a_wrong_sign(kitty):
    rows = [f"{deal};2" for deal in [*DEALS[:3], "8;-8;8;8"]]
    games, warned = read_warned(lines(f"A;B;C;D;{kitty}", *rows), cells="points")
    assert games.players == ("A", "B", "C", "D")
    assert "row 5: the points sum to 16" in warned


def test_a_player_called_pot_has_losses():
    assert "Pot" in read(lines("A;B;C;Pot", *DEALS)).players


def test_a_refusal_says_which_layout_was_assumed():
    message = refusal("game,player,points\n1,Ana,3\n2,Bo,4")
    assert 'It was read as: a row for each "player" of a "game"' in message
    assert "No row fits that" in message


def test_advice_on_joiners_works_where_there_are_several():
    text = "winners;losers\nAna & Bo;{0} & Cleo\nAna & Bo;{0} & Cleo\nAna & Cleo;Bo & {0}"
    _, warned = read_warned(text.format("Smith, J"))
    assert 'split into players at ","' in warned
    assert "double quotes" in warned
    assert "--joiner" not in warned
    quoted = [{"winners": "Ana & Bo", "losers": '"Smith, J" & Cleo'}]
    assert "Smith, J" in read(quoted).players


def test_stand_ins_for_names_are_pointed_out():
    _, warned = read_warned("winners,losers\nAna+Bo,Cleo+?\nAna,De rest")
    assert '"?", "De rest" may stand for other players' in warned


def test_all_sheets_of_a_workbook_but_not_their_summary():
    book, data = openpyxl.Workbook(), io.BytesIO()
    sheets = {
        "Year": ["Player;Jan;Feb", "A;2;15", "B;26;-23", "C;-14;-1", "D;-14;9"],
        "Jan": ["A;B;C;D", *DEALS[:2]],
        "Feb": ["A;B;C;D", *DEALS[2:]],
        "Mar": ["A;B;C;D"],
    }
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row.split(";"))
    book.save(data)
    games, warned = read_warned(data.getvalue(), sheet="all")
    assert results(games) == PLAYED
    assert '"Year" is laid out unlike the others' in warned
    assert '"Mar" has no games' in warned


def test_bare_pairs_get_advice_for_python():
    pairs = [("Ana", "Bo"), ("Bo", "Cleo")]
    for rows in pairs[:1], pairs:
        with pytest.raises(rating.RatingError, match=r"header=\['winners', 'losers'\]"):
            rating.read(rows)
    assert results(read(pairs, header=["winners", "losers"])) == ["Ana>Bo", "Bo>Cleo"]
