"""What is typed, and the points that it earns."""

import io
import json
import sys
from random import Random

import pytest

import rating
import whist
from tests.whist.deals import FLAT, TROU, TROU_ROYAL, after, finish
from tests.whist.ui.scorekeeper.reporting import FOUR, player_flags, points_of, report, rows_of
from whist.game.calls import SPECIALS
from whist.match.recording import record_deal

PASSES = "pass pass pass"
AUCTIONS = [
    (FLAT, "propose:H follow:H pass pass"),
    (FLAT, "propose:S follow:S propose:H follow:H bid:8 bid:8 bid:9 bid:9 fold fold"),
    (FLAT, f"propose:S {PASSES} alone"),
    (FLAT, "propose:S propose:H pass pass alone alone bid:6 bid:6 bid:7 fold"),
    (FLAT, f"pass {PASSES}"),
    *((FLAT, f"{call} {PASSES}") for call in SPECIALS),
    *((FLAT, f"{call} pass {call} pass") for call in ("petite-misere", "grande-misere")),
    (FLAT, "grande-misere-sur-table grande-misere-sur-table pass pass"),
    (TROU, f"pass {PASSES}"),
    (TROU, "pass grande-misere pass pass"),
    (TROU, "pass grande-misere pass grande-misere"),
    (TROU_ROYAL, f"pass {PASSES}"),
]


def other_points():
    """Every setting of the points changed, and no two alike."""
    random = Random(1)
    return {
        name: random.randint(1, 99)
        if isinstance(amount, int)
        else random.sample(range(99), len(amount))
        for name, amount in whist.Rules().points
    }


HOUSE_RULES = [
    {},
    {"trou_targets": [8, 9], "all_queens_win_alone": True, "points": other_points()},
    {"declarer_leads": True, "redeal_instead_of_chasse": True, "points": {"piccolo": 0}},
]


def played_deals(rules):
    """Random play fails most contracts, so bots play shuffled deals too."""
    deals = [finish(after(calls, hands, **rules), n) for hands, calls in AUCTIONS for n in range(3)]
    deals += [finish(after(f"pass {PASSES}", **rules), seed) for seed in range(40)]
    for bot in ("heuristic:optimism=1.5", "heuristic"):
        for seed in range(40):
            deal = whist.Deal.shuffled(seed, rules=whist.Rules(**rules))
            deals.append(whist.play_deal(deal, [whist.load_bot(bot)] * 4))
    return [deal for deal in deals if deal.contract]


def as_toml(rules):
    flat = {key: value for key, value in rules.items() if key != "points"}
    flat |= {f"points.{key}": value for key, value in rules.get("points", {}).items()}
    return "\n".join(f"{key} = {json.dumps(value)}" for key, value in flat.items())


@pytest.mark.filterwarnings("error::rating.RatingWarning")
@pytest.mark.parametrize("rules", HOUSE_RULES)
def test_points_and_games_are_the_engines(rules, score, sheet, tmp_path):
    (tmp_path / "house.toml").write_text(as_toml(rules))
    deals = played_deals(rules)
    assert set(whist.ContractKind) - {deal.contract.kind for deal in deals} <= {"chasse"}
    output = score(*map(report, deals), flags=["--rules", tmp_path / "house.toml"]).stdout

    assert "Not recorded" not in output
    assert points_of(sheet) == [deal.outcome.points for deal in deals]
    logged = [game for deal in deals for game in record_deal(deal, FOUR, number=1, board=1).results]
    assert [
        (*map(set, game.sides), game.margin, game.context.get("contract"))
        for game in rating.read(sheet)
    ] == [
        (set(game.winners), set(game.losers), game.margin, game.context.get("contract"))
        for game in logged
    ]


@pytest.mark.parametrize(
    ("line", "points"),
    [
        ("Ana+Bo 8 took 9", (11, 11, -11, -11)),
        ("ana and BO 10 hearts took 8", (-20, -20, 20, 20)),
        ("Cleo 6 took 5", (5, 5, -15, 5)),
        ("Cleo solo 6 took 7", (-5, -5, 15, -5)),
        ("Dirk petite misere took 1", (6, 6, 6, -18)),
        ("Bo+Cleo trou took 9", (-16, 16, 16, -16)),
        ("Bo+Cleo trou 10 took 9", (16, -16, -16, 16)),
        ("Ana+Bo petite misère took 0 and 2", (24, -24, 0, 0)),
        ("Ana grande misere took 0, Bo took 0", (24, 24, -24, -24)),
        ("Ana misere sur table took 0", (72, -24, -24, -24)),
        ("Ana abondance took 13", (90, -30, -30, -30)),
        ("Ana solo chelem took 13", (180, -60, -60, -60)),
        ("chasse Ana 3 Dirk 1", (-4, 4, 4, -4)),
        ("Chasse: Bo took 4 queens", (0, 0, 0, 0)),
        ("Ana et Bo emballage 8 à cœur, ont fait neuf plis", (11, 11, -11, -11)),
        ("Bo en Cleo troel haalden 13 slagen", (-30, 30, 30, -30)),
        ("Dirk kleine miserie haalt 0", (-6, -6, -6, 18)),
    ],
)
def test_a_line_is_scored_as_the_rules_say(line, points, score, sheet):
    score(line)
    assert points_of(sheet) == [points]


@pytest.mark.parametrize(
    ("line", "why"),
    [
        ("Anna+Bo 8 took 9", "did you mean 'Ana'?"),
        ("Zoe 6 took 6", "here are Ana, Bo, Cleo and Dirk"),
        ("Ana+Bo 8 took 14", "13 tricks, so nobody took 14"),
        ("Ana+Bo 8 took -1", "nobody took -1"),
        ("Ana+Bo 8 took 9.5", "how many tricks"),
        ("Ana petite misere took 13", "12 tricks"),
        ("Ana+Bo grande misere took 7 and 7", "nobody took 7 and 7"),
        ("Ana+Bo petite misere took 0", "for each"),
        ("Ana+Bo 7 took 9", "8 to 13 tricks, not for 7"),
        ("Ana+Bo took 9", "how many were bid"),
        ("Ana+Bo 8 9", "as in `took 9`"),
        ("Ana+Bo 8 9 took 9", "more than one number"),
        ("Ana+Bo trou 8 took 9", "9 or 10 tricks"),
        ("Ana+Ana 8 took 9", "named twice"),
        ("Ana+Bo+Cleo 8 took 9", "one player or a team"),
        ("Ana trou took 9", "takes 2 of the players"),
        ("Ana+Bo piccolo took 1 and 1", "takes 1 of the players"),
        ("Ana misere took 0", "say which: Petite Misère"),
        ("Ana piccolo abondance took 1", "more than one contract"),
        ("Ana piccolo hearts took 1", "has no trump"),
        ("Ana+Bo trou royal spades took 9", "trump is hearts"),
        ("chasse Ana 2 Bo 1", "add up to 3"),
        ("chasse Ana Bo", "say how many"),
        ("undo", "nothing to take back"),
        ("join ANA", "two players are called"),
        ("join Piccolo", "part of a deal"),
        ("Ana out", "nobody is waiting"),
        ("x" * 3000, "2,000 characters"),
    ],
    ids=lambda value: value[:30],
)
def test_a_slip_is_explained_and_records_nothing(line, why, score, sheet):
    result = score(line)
    assert why in result.stdout.split("Not recorded: ")[1]
    assert result.stdout.count("Deal 1. Ana deals.") == 2
    assert list(sheet.parent.glob("*club*")) == []


@pytest.mark.parametrize(
    ("answers", "points"),
    [
        (["1", "Ana Bo", "8", "9"], (11, 11, -11, -11)),
        (["alone", "Zoe", "Cleo Bo", "cleo", "5", "6", "14", "5"], (5, 5, -15, 5)),
        (["3", "Ana and Bo", "0", "2"], (24, -24, 0, 0)),
        (["trou", "Bo+Cleo", "10", "9"], (16, -16, -16, 16)),
        (["13", "0", "3", "1"], (4, -4, -4, 4)),
        (["1", "", "Cleo 6 took 5"], (5, 5, -15, 5)),
        (["Cleo 6 took 5"], (5, 5, -15, 5)),
    ],
)
def test_enter_leads_through_the_questions(answers, points, score, sheet):
    score("", *answers)
    assert points_of(sheet) == [points]


def test_the_dealer_makes_room_for_whoever_has_waited_longest(score, sheet):
    lines = ["Ana 6 took 6", "Ana 6 took 6", "Bo 6 took 6", "join Fons", "Cleo leaves"]
    output = score(
        *lines, "Ana out", "Fons deals", "Fons 6 took 6", players=[*FOUR, "Elise"]
    ).stdout
    assert "Deal 1. Ana deals. Elise sits out." in output
    assert "Deal 2. Bo deals. Ana sits out.\n> \nNot recorded: Ana sits this deal out" in output
    assert "Deal 3. Cleo deals. Bo and Fons sit out." in output
    assert [row["seating"] for row in rows_of(sheet)][2] == "Fons > Dirk > Elise > Bo > Ana"
    assert points_of(sheet, [*FOUR, "Elise", "Fons"]) == [
        (12, -4, -4, -4, 0, 0),
        (0, 12, -4, -4, -4, 0),
        (0, -4, 0, -4, -4, 12),
    ]


def test_undo_takes_back_line_after_line_and_then_earlier_deals(score, sheet):
    score("Ana 6 took 6")
    one_deal = sheet.read_bytes()
    output = score("Ana+Bo petite misere took 0 and 1", "leave Bo", "undo", "undo").stdout
    assert sheet.read_bytes() == one_deal
    assert "Only 3 at the table" in output
    assert output.count("Deal 2. Bo deals.") == 2
    assert "Taken back: deal 1" in score("undo", "Cleo 6 took 5").stdout
    assert [(row["deal"], row["seating"][:3]) for row in rows_of(sheet)] == [("1", "Ana")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252"])
def test_a_pipe_on_windows_keeps_its_accents(encoding, run, sheet, monkeypatch):
    piped = io.BytesIO("Zoë petite misère took 0\r\n".encode(encoding))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(piped, "cp1252"))
    run("score", sheet, *player_flags(["Zoë", "b", "c", "d"]))
    assert points_of(sheet, ["Zoë"]) == [(18,)]
