"""Kinds of file that are known by what their columns hold."""

import json

import pytest

from tests.rating.readers.sheets import read, read_or_ask, read_warned, refusal, results

DOUBLES = ["A+B>C+D", "B+D>A+C"]
THREES = ["Ana>Bo>Cleo", "Cleo>Ana>Bo"]
SKAT = ["Ana>Bo+Cleo", "Ana+Cleo>Bo", "Cleo>Ana+Bo"]


def lines(text):
    return text.replace(" / ", "\n")


@pytest.mark.parametrize(
    "text",
    [
        "Sturm 1,Abwehr 1,Sturm 2,Abwehr 2,Tore 1,Tore 2 / A,B,C,D,6,2 / A,C,B,D,1,6",
        "red off,blue off,red def,blue def,bluescore,redscore / A,C,B,D,2,6 / A,B,C,D,6,1",
        "t1p1,t1p2,t2p1,t2p2,t1 score,t2 score / A,B,C,D,6,2 / A,C,B,D,1,6",
        "north,east,south,west,NS points,EW points / A,C,B,D,6,2 / A,B,C,D,1,6",
        "Team 1,,Team 2,,Score, / Name,Name,Name,Name,1,2 / A,B,C,D,6,2 / A,C,B,D,1,6",
        "match,result / A+B vs C+D,3-1 / A+C vs B+D,0-3",
        "team 1,team 2,sets 1,sets 2,points 1,points 2 / A+B,C+D,2,1,28,30 / A+C,B+D,0,2,10,22",
        '[{"team1": ["A", "B"], "team2": ["C", "D"], "score": [10, 4]}, '
        '{"team1": ["A", "C"], "team2": ["B", "D"], "score": [3, 10]}]',
        '{"players": ["A", "B", "C", "D"], "deals": [{"points": [2, 2, -2, -2]}, '
        '{"points": [-1, 1, -1, 1]}]}',
        "preneur,appelé,réussi,joueur 1,joueur 2,joueur 3,joueur 4 / A,B,oui,A,B,C,D / "
        "C,A,non,A,B,C,D",
        "w1,w2,l1,l2 / A,B,C,D / B,D,A,C",
        "winner front,winner back,loser front,loser back,loser score / A,B,C,D,2 / B,D,A,C,1",
        "Equipo local,Equipo visitante,Resultado / A+B,C+D,2-1 (0-1) / A+C,B+D,0:3",
        "red,blue,blue won / A+B,C+D,false / A+C,B+D,true",
        "team 1,team 2,set1 a,set1 b,set2 a,set2 b,set3 a,set3 b / A+B,C+D,11,9,2,11,11,9 / "
        "A+C,B+D,3,11,9,11,,",
        "Paar 1,Paar 2,Satz 1,Satz 2,Tiebreak / A+B,C+D,4:0,3:4,7:5 / A+C,B+D,1:4,1:4,",
        "player0,player1,winner / A+B,C+D,0 / A+C,B+D,1",
        "player 1,player 2,player 3,player 4,winners / A,C,B,D,A+B / A,B,C,D,B+D",
        "Spiel,Spieler,Partei,Sieger / 1,A,Re,Re / 1,B,Re,Re / 1,C,Kontra,Re / 1,D,Kontra,Re / "
        "2,A,Re,Kontra / 2,B,Kontra,Kontra / 2,C,Re,Kontra / 2,D,Kontra,Kontra",
        "winner 1,winner 2,loser 1,loser 2,,player,wins / A,B,C,D,,B,2 / B,D,A,C,,A,1 / ,,,,,D,1",
        '{"a": {"teams": [{"players": ["A", "B"], "score": 6}, {"players": ["C", "D"], "score": 1}]'
        '}, "rounds": [{"teams": [{"players": ["A", "B"], "score": 6}, {"players": ["C", "D"], '
        '"score": 1}]}, {"teams": [{"players": ["A", "C"], "score": 0}, {"players": ["B", "D"], '
        '"score": 6}]}]}',
    ],
)
def test_doubles(text):
    assert results(read(lines(text))) == DOUBLES


@pytest.mark.parametrize(
    "text",
    [
        "name 1,points 1,name 2,points 2,name 3,points 3 / Bo,5,Ana,9,Cleo,2 / Ana,4,Bo,3,Cleo,8",
        "winner,runner up,third / Ana,Bo,Cleo / Cleo,Ana,Bo",
        'players,scores / "Bo,Ana,Cleo","5,9,2" / "Ana,Bo,Cleo","4,3,8"',
        "game,player,score / 1,Ana,9 / ,Bo,5 / ,Cleo,2 / 2,Ana,4 / ,Bo,3 / ,Cleo,8",
        "round,table,player,place / 1,1,Ana,1 / 1,1,Bo,2 / 1,1,Cleo,3 / 1,2,Cleo,1 / 1,2,Ana,2 / "
        "1,2,Bo,3",
        "game,player,score,winner / 1,Ana,0,Ana / 1,Bo,5,Ana / 1,Cleo,9,Ana / 2,Ana,4,Cleo / "
        "2,Bo,7,Cleo / 2,Cleo,1,Cleo",
        "game,player,score,place / 1,Ana,0,1 / 1,Bo,5,2 / 1,Cleo,9,3 / 2,Ana,4,2 / 2,Bo,7,3 / "
        "2,Cleo,1,1",
    ],
)
def test_all_against_all(text):
    assert results(read(lines(text))) == THREES


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("S1,S2,S3,Alleinspieler,Punkte / Ana,Bo,Cleo,Ana,24 / Ana,Bo,Cleo,Bo,-96 / "
         "Ana,Bo,Cleo,Cleo,18", {}),
        ("who,bid,took / Ana,8,8 / Bo,9,7 / Cleo,6,9",
         {"declarer_column": "who", "result_column": "took", "won_from": "bid"}),
        ("Ana,Bo,Cleo / 24,, / ,-96, / ,,18", {"cells": "points", "scoring": "declarer"}),
        (",, / Ana,x,1 / Bo,,2 / Cleo,x,3",
         {"declarer_column": "A", "result_column": "2", "result_values": "x", "header_row": 0}),
    ],
)  # fmt: skip
def test_a_declarer_against_the_rest(text, flags):
    assert results(read(lines(text), **flags)) == SKAT


def test_a_dealer_who_never_declares_sits_out():
    deals = [f"{dealer},{declarer},yes" for dealer, declarer in ["AB", "BC", "CD", "DA"] * 2]
    games = read("\n".join(["dealer,declarer,made", *deals]), declarer_column="declarer")
    assert results(games)[:2] == ["B>C+D", "C>A+D"]


@pytest.mark.parametrize("mark", ["x", "X", "-", "NA"])
def test_who_is_marked_absent_is_in_no_game(mark):
    text = f"Ana,Bo,Cleo,Dirk\n1,0,{mark},0\n{mark},1,1,0"
    assert results(read(text)) == ["Ana>Bo+Dirk", "Bo+Cleo>Dirk"]


def test_only_the_columns_that_sum_to_zero_are_players():
    deals = ["2,2,7,-2,-2,0", "-3,3,1,3,-3,0", "9,-3,4,-3,-3,1", "1,-1,2,-1,1,0", "-4,4,9,-4,4,0"]
    games, warned = read_warned("\n".join(["Ana,Tore,Farbe,Cleo,Dirk,Solo", *deals]))
    assert games.players == ("Ana", "Tore", "Cleo", "Dirk")
    assert "was not read as a player" in warned


def test_a_rare_player_whose_name_is_a_word_of_bookkeeping():
    deals = ["2,2,-2,-2,", "-3,3,3,-3,", "9,-3,-3,-3,", "1,-1,,-1,1"]
    assert results(read("\n".join(["Ana,Bo,Cleo,Dirk,Elo", *deals])))[-1] == "Ana+Elo>Bo+Dirk"


def test_points_and_totals_side_by_side():
    text = "Ana,Bo,Cleo,Ana,Bo,Cleo / 2,-1,-1,2,-1,-1 / 3,-6,3,5,-7,2 / -2,-2,4,3,-9,6"
    assert results(read(lines(text))) == SKAT


def test_which_of_a_players_columns_counts_is_asked():
    header = ",".join(
        f"{name} {what}" for name in ("Ana", "Bo", "Cleo") for what in ("tricks", "score")
    )
    _, choices = read_or_ask(f"{header}\n1,11,1,1,0,0\n1,2,1,1,1,11\n0,10,2,12,2,2")
    assert THREES in [results(choice.reading.games)[:2] for choice in choices]


def test_a_winner_shows_which_way_a_sheet_counts():
    text = "Ana,Bo,Cleo,winner / 14,38,52,Ana / 31,60,9,Cleo / 22,37,45,Ana"
    assert results(read(lines(text)))[:2] == THREES


def test_a_subtotal_without_a_label_is_no_game():
    deals = ["4,4,-4,-4", "-2,2,-2,2", "9,-3,-3,-3"]
    games, warned = read_warned("\n".join(["A,B,C,D", *deals, "11,3,-9,-5", *deals]))
    assert len(games) == 6
    assert "row 5: this sums the rows above" in warned


def test_each_players_own_account_counts_once():
    text = "player,opponent,result / A,B,W / B,A,L / A,B,L / B,A,W / C,A,D / A,C,D"
    assert results(read(lines(text))) == ["A>B", "B>A", "C=A"]
    assert "another winner" in refusal(lines(text.replace("B,A,L", "B,A,W")))


def test_a_cross_table_of_scores():
    once = ",A,B,C / A,,3-1,0-3 / B,1-3,,2-2 / C,3-0,2-2,"
    assert results(read(lines(once))) == ["A>B", "C>A", "B=C"]
    assert len(read(lines(once.replace("1-3", "3-2")))) == 6


def test_empty_seats_and_players_in_both_of_their_sides():
    header = "red 1,red 2,blue 1,blue 2,winner"
    assert results(read(f"{header}\nA,None,B,None,red\nA,C,B,D,blue")) == ["A>B", "B+D>A+C"]
    games, _ = read_warned("\n".join([header, *["A,A,B,B,red"] * 9, "A,C,B,D,blue"]))
    assert results(games)[-1] == "B+D>A+C"


def test_partners_on_a_second_line_are_never_dropped():
    text = "player 1,player 2,score 1,score 2 / A,C,6,3 / B,D,, / A,B,2,6 / C,D,, / A,B,6,0"
    assert results(read_warned(lines(text), skip_bad_rows=True)[0]) == ["A>B"]


def test_games_still_to_come_are_left_out():
    text = "home,away,home goals,away goals / A,B,1,0 / B,C,0,0 / A,C,, / C,B,,"
    games, warned = read_warned(lines(text))
    assert results(games) == ["A>B", "B=C"]
    assert "row 4 (and 1 more row): there is no result" in warned


def test_a_column_of_draws_beside_a_winner():
    assert results(read(lines("a,b,a won,draw / X,Y,0,1 / X,Y,0,0"))) == ["X=Y", "Y>X"]


def test_names_that_are_joined_tightly_or_hold_a_comma():
    text = "winners,losers / ana-bo,cleo-dirk / bo-cleo,dirk-ana"
    assert results(read(lines(text))) == ["ana+bo>cleo+dirk", "bo+cleo>ana+dirk"]
    assert read('white,black,result\n"Li, A","Ng, B",1-0').players == ("Li, A", "Ng, B")


@pytest.mark.parametrize(
    "text",
    [
        "player 1,player 2,player 3,player 4,score 1,score 2 / A,B,C,D,6,2 / A,C,B,D,1,6",
        "vorne 1,vorne 2,hinten 1,hinten 2,Tore 1,Tore 2 / A,C,B,D,6,2 / A,B,C,D,1,6",
        "team 1,team 2,winner / A+B,C+D,0 / A+C,B+D,1",
        "player,opponent,result / A+B,C+D,2 / A+C,B+D,0 / A+B,C+D,1",
    ],
)
def test_what_the_file_does_not_settle_is_asked(text):
    _, choices = read_or_ask(lines(text))
    assert DOUBLES in [results(choice.reading.games)[:2] for choice in choices]


def test_games_inside_sessions_take_over_their_date():
    game = {"winners": [{"name": "A"}, {"name": "B"}], "losers": [{"name": "C"}]}
    sessions = [{"date": f"2026-01-0{day}", "games": [game, game]} for day in (5, 6)]
    games = read(json.dumps({"sessions": sessions}))
    assert results(games) == ["A+B>C"] * 4
    assert [game.date.day for game in games] == [5, 5, 6, 6]


def test_the_sheet_of_the_scorekeeper():
    text = """date,deal,seating,contract,declarer,bid,took,winners,losers,margin,points A,points B,points C,points D
2026-01-19,1,A > B > C > D,Team,A+B,8,9,A+B,C+D,1.5,11,11,-11,-11
19/01/2026,2,B > C > D > A,Petite Misère,B,,0,B,A+C+D,0.5,-6,18,-6,-6
2026-01-19,2,B > C > D > A,Petite Misère,C,,2,A+B+D,C,1.5,6,6,-18,6
2026-01-19,3,C > D > A > B,Chasse,,,queens: A 2 B 2,C+D,A+B,0.5,-4,-4,4,4"""  # noqa: E501
    games = list(read(text))
    assert [game.margin for game in games] == [1.5, 0.5, 1.5, 0.5]
    assert [game.context.get("contract") for game in games[2:]] == [("petite-misere", -1), None]
