import datetime

import pytest

from tests.rating.readers.sheets import read, read_warned, refusal, results

TWO = ["Ana+Bo>Cleo+Dirk", "Cleo>Ana+Bo"]


@pytest.mark.parametrize(
    "text",
    [
        "winners,losers\nAna+Bo,Cleo+Dirk\nCleo,Ana+Bo",
        "Winnaars;Verliezers\nAna / Bo;Cleo & Dirk\nCleo;Bo, Ana",
        "Équipe perdante\tÉquipe gagnante\nCleo+Dirk\tAna+Bo\nAna+Bo\tCleo",
        "Winner(s),Loser(s)\n\"['Ana', 'Bo']\",\"['Cleo', 'Dirk']\"\n['Cleo'],\"['Ana', 'Bo']\"",
        "winner1,winner2,loser1,loser2\nAna,Bo,Cleo,Dirk\n-,Cleo,Ana,Bo",
        "Winner,Winner,Loser,Loser\nAna,Bo,Cleo,Dirk\nCleo,,Ana,Bo",
        "Winners,,Losers,\nAna,Bo,Cleo,Dirk\nCleo,,Ana,Bo",
        "| winners | losers |\n|---|---|\n| Ana+Bo | Cleo+Dirk |\n| Cleo | Ana+Bo |",
        "team1,team2,score1,score2\nAna+Bo,Cleo+Dirk,10,9\nAna+Bo,Cleo,-2,0",
        "a1,a2,b1,b2,winner\nAna,Bo,Cleo,Dirk,A\nAna,Bo,Cleo,,b",
        "Player 1 Team 2,Player 2 Team 2,Player 1 Team 1,Player 2 Team 1,Winner\n"
        "Cleo,Dirk,Ana,Bo,1\nCleo,,Ana,Bo,2",
        "Wij;Zij;Winnaar\nAna+Bo;Cleo+Dirk;wij\nAna+Bo;Cleo;ZIJ",
        "team a,team b,winner\nAna+Bo,Cleo+Dirk,bo & ana\nAna+Bo,Cleo,Cleo",
        "holder,challenger,winner\nAna+Bo,Cleo+Dirk,Ana+Bo\nAna+Bo,Cleo,Cleo",
        "winners;losers\n(Ana, Bo);[Cleo, Dirk]\nCleo;Ana, Bo",
        "home,away,result\nAna+Bo,Cleo+Dirk,H\nAna+Bo,Cleo,A",
        "white,black,result\nAna+Bo,Cleo+Dirk,1-0\nAna+Bo,Cleo,0-1",
        "team 1,team 2,result\nAna+Bo,Cleo+Dirk,1\nAna+Bo,Cleo,0",
        "Preneurs;Défenseurs;Réussi\nAna+Bo;Cleo+Dirk;oui\nAna+Bo;Cleo;non",
        "Ana Bo Cleo Dirk\n 1  1  0  0\n 0  0  1 NA",
        "#,Ana,Bo,Cleo,Dirk\n1,W,W,L,L\n2,L,L,W,",
        "game,player,team,points\n1,Ana,x,3\n1,Cleo,y,1\n2,Cleo,x,5\n1,Bo,x,3\n1,Dirk,y,1\n"
        "2,Ana,y,0\n2,Bo,y,0",
    ],
)
def test_layouts_recognised_from_the_header(text):
    assert results(read(text)) == TWO


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("x,y\nAna+Bo,Cleo+Dirk\nCleo,Ana+Bo", {"winners": "X", "losers": ["y"]}),
        ("Ana+Bo,Cleo+Dirk\nCleo,Ana+Bo", {"header": "winners,losers"}),
        ("winners,losers\nAna Bo,Cleo Dirk\nCleo,Ana Bo", {"joiner": " "}),
        ("winners:losers\nAna+Bo:Cleo+Dirk\nCleo:Ana+Bo", {"separator": ":"}),
        ("p,q\nAna+Bo,Cleo+Dirk\nCleo,Ana+Bo", {"places": "p,q"}),
        (
            "p,q,x,y\nAna+Bo,Cleo+Dirk,2,1\nAna+Bo,Cleo,0,1",
            {"side_a": "p", "side_b": "q", "score_columns": "x,y"},
        ),
        (
            "home,away,home score,away score\nAna+Bo,Cleo+Dirk,2,1\nAna+Bo,Cleo,0,1",
            {"side_a": "away", "side_b": "home"},
        ),
        (
            "p,q,r\nAna+Bo,Cleo+Dirk,p\nAna+Bo,Cleo,q",
            {"side_a": "p", "side_b": "q", "result_column": "r"},
        ),
        ("Ana,Bo,Cleo,Dirk\n1,1,2,2\n2,2,1,", {"cells": "places"}),
        ("Ana,Bo,Cleo,Dirk,S\n1,1,0,0,7\n0,0,1,,9", {"players": "Ana,Bo,Cleo,Dirk"}),
    ],
)
def test_layouts_set_by_options(text, options):
    assert results(read(text, **options)) == TWO


def test_scores_give_margins_and_ties():
    games = read("player a,player b,score a,score b\nAna,Bo,3,10\nAna,Bo,4,4")
    assert results(games) == ["Bo>Ana", "Ana=Bo"]
    assert [game.margin for game in games] == [7, 0]


def test_other_ways_to_write_a_tie():
    assert results(read("winner,loser,result\nAna,Bo,6-4\nAna,Bo,draw")) == ["Ana>Bo", "Ana=Bo"]
    assert results(read("Ana,Bo\n3,1\n2,2", cells="points")) == ["Ana>Bo", "Ana=Bo"]


def test_win_counts_become_weights():
    games = read("player1,player2,win1,win2,ties\nAna,Bo,3,0,2\nAna,Cleo,1,4,0")
    assert results(games) == ["Ana>Bo*3", "Ana=Bo*2", "Ana>Cleo", "Cleo>Ana*4"]


def test_a_winner_column_prefers_names_only_when_they_explain_every_row():
    assert results(read("player a,player b,winner\nB,A,A\nC,B,C")) == ["A>B", "C>B"]
    assert results(read("player1,player2,winner\n2,1,1\n3,4,2")) == ["2>1", "4>3"]
    assert results(read("left,right,winner\nAna,Bo,tie\nTie,Bo,Tie")) == ["Ana=Bo", "Tie>Bo"]


def test_a_matrix_is_read_by_name_not_by_position():
    text = "vs,Bo,Ana,Cleo,Total\nAna,2,-,,2\nBo,x,1,3,4\nCleo,0,5,0,5"
    assert results(read(text)) == ["Ana>Bo*2", "Bo>Ana", "Bo>Cleo*3", "Cleo>Ana*5"]


@pytest.mark.parametrize(
    "text",
    [
        "1st,2nd,3rd\nAna,Bo+Cleo,Dirk\nDirk,Ana,",
        "1er;2e;3ème\nAna;Bo+Cleo;Dirk\nDirk;Ana;",
        "third,second,first\nDirk,Bo+Cleo,Ana\n,Ana,Dirk",
        "order\nAna > Bo + Cleo > Dirk\nDirk > Ana",
        'race,ranking\n1,"Ana, Bo+Cleo, Dirk"\n2,"Dirk, Ana"',
        '[{"order": [["Ana"], ["Bo", "Cleo"], ["Dirk"]]}, {"order": ["Dirk", "Ana"]}]',
        "race,driver,position\nx,Dirk,4\nx,Ana,1\nx,Bo,2\nx,Cleo,2\ny,Dirk,1\ny,Ana,2",
    ],
)
def test_finishing_orders(text):
    assert results(read(text)) == ["Ana>Bo+Cleo>Dirk", "Dirk>Ana"]


def test_optional_columns():
    [one, two] = read(
        "Datum;Winnaars;Verliezers;Gewicht;Verschil;cluster;luck\n"
        "13/03/2026;Ana;Bo;1,5;2;x;-0,25\n-;Bo;Ana;;;X;",
        context_column="luck",
    )
    assert (one.date, one.weight, one.margin) == (datetime.date(2026, 3, 13), 1.5, 2)
    assert (two.date, two.weight, two.margin) == (None, 1, None)
    assert (one.context, two.context) == ({"luck": -0.25}, {})
    assert one.cluster == two.cluster == 0


@pytest.mark.parametrize(
    "text",
    [
        "winners,losers,contract,made\nAna,Bo,Trou,yes\nAna,Bo,ALONE,no",
        "winners,losers,contrat,preneur\nAna,Bo,Trou,Ana\nAna,Bo,Alone,Bo",
        "defenders,declarers,contract,made\nBo,Ana,Trou,yes\nAna,Bo,Alone,no",
        "team 1,team 2,winner,contract,declarer\nBo,Ana,2,Trou,2\nAna,Bo,1,Alone,Bo",
        "Ana,Bo,contract,declarer\n1,0,Trou,Ana\n1,0,Alone,Bo",
    ],
)
def test_contracts_are_seen_from_the_winners(text):
    games = read(text)
    assert results(games) == ["Ana>Bo"] * 2
    assert [game.context["contract"] for game in games] == [("trou", 1), ("alone", -1)]


@pytest.mark.parametrize(
    "text",
    [
        "home,away,winner\nAna,Bo,Ana\nBo,Ana,Ana",
        "away,home,winner\nBo,Ana,Ana\nAna,Bo,Ana",
        "winner,loser,home\nAna,Bo,Ana\nAna,Bo,Bo",
        "winner,loser,home\nAna,Bo,winner\nAna,Bo,loser",
        "player1,player2,winner,home\nBo,Ana,Ana,-1\nAna,Bo,Ana,-1",
    ],
)
def test_the_home_side_is_seen_from_the_winners(text):
    assert [game.context["home"] for game in read(text, context_column="home")] == [1, -1]


def test_a_context_that_favours_no_side_is_refused():
    text = "winners,losers,contract\nAna,Bo,Trou"
    assert not read(text).context
    assert "does not say which side" in refusal(text, context_column="contract")
    assert 'no column or side "luck"' in refusal(text, context_column="luck")


def test_a_signed_margin_beside_two_sides_is_the_first_sides_lead():
    games = read("left,right,winner,margin\nAna,Bo,left,2\nAna,Bo,right,-3")
    assert [game.margin for game in games] == [2, 3]


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("x,y\nAna,Bo", "--winners and --losers"),
        ("Ana+Bo,Cleo+Dirk\nCleo,Ana", "--header"),
        ("player1,player2,player3,player4,score1,score2\na,b,c,d,1,2", "--side-a"),
        ("player1,player2,winner\nAna,Bo,0\nAna,Bo,1", "--result-column"),
        ("p,q,x,y\nAna,Bo,1,0\nAna,Bo,0,1", "--score-columns"),
        ("Ana,Bo,Cleo\n1,2,3\n3,1,2", "places"),
        ("game,player,team,points\n1,a,x,3\n1,b,x,2\n1,c,y,1", "--ignore"),
        ("player,wins,points\nAna,1,0\nBo,0,1", "do not say who won"),
        ("Ana,Bo,ana\n1,0,0", "same player"),
    ],
)
def test_what_is_uncertain_names_the_flag(text, advice):
    assert advice in refusal(text)


def test_names_are_preferred_to_ids():
    assert results(read("winner_id,winner_name,loser_id,loser_name\n1,Ana,2,Bo")) == ["Ana>Bo"]


def test_an_unread_column_of_players_is_pointed_out():
    text = "winner,helper,losers,dealer\nAna,Bo,Cleo+Dirk,Bo\nBo,Cleo,Ana+Dirk,Ana"
    _, warned = read_warned(text)
    assert '"helper" names players' in warned
    assert "dealer" not in warned
    assert results(read(text, winners="winner,helper"))[0] == "Ana+Bo>Cleo+Dirk"
