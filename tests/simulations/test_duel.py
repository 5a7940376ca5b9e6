import json

import numpy as np
import pytest
from scipy import stats

import simulations
import whist
from simulations.tournament.gains import Scale, compare_gains
from simulations.tournament.sequential import SequentialTest
from tests.shells import words_of
from tests.simulations.duel_boards import coverage, fixed_boards, real_boards, verdicts

PAIR = "a=heuristic", "b=heuristic:noise=0.2"


@pytest.fixture(scope="module")
def boards():
    return real_boards(*PAIR, 4000)


def test_many_boards_give_a_paired_t_interval_and_the_widest_are_listed(tmp_path):
    duel = simulations.duel(*PAIR, boards=3000, seed=1, out=tmp_path / "duel.jsonl")
    records = list(whist.MatchLog(tmp_path / "duel.jsonl"))
    for one, two in zip(records[::2], records[1::2], strict=True):
        assert (one.hands, one.seats.index("a")) == (two.hands, two.seats.index("b"))
    a, b = (np.array([r.points[r.seats.index(n)] for r in records if n in r.seats]) for n in "ab")
    gain, interval = duel.overall.points, stats.ttest_rel(a, b).confidence_interval()
    assert gain.mean == pytest.approx(np.mean(a - b))
    assert (gain.low, gain.high) == pytest.approx(interval, abs=0.01)
    assert min(gain.low, duel.overall.wins.low) > 0
    assert [abs(board.points) for board in duel.widest] == sorted(abs(a - b), reverse=True)[:5]
    for board in duel.widest:
        assert (a - b)[board.board - 1] == board.points
        assert [records[deal - 1].board for deal in board.deals] == [board.board] * 2


@pytest.mark.parametrize("size", [2, 3, 5, 10, 30])
def test_intervals_from_few_boards_hold_the_truth(boards, size):
    assert min(coverage(boards, size, 300)) >= 0.94


def test_two_lucky_boards_prove_nothing():
    gains = compare_gains([(1, 19), (1, 19)])
    assert gains.wins.low < 0 < gains.wins.high == 1
    assert gains.points.low < 0


def test_a_bot_against_itself_is_close_but_never_certainly_equal(run):
    result = run("duel", "heuristic", "heuristic", "--boards", 50, "--format", "json")
    wins = json.loads(result.stdout)["overall"]["wins"]
    assert wins["low"] < wins["mean"] == 0 < wins["high"] < 0.06
    assert (
        "is within 2% of deals won" in run("duel", "heuristic", "heuristic", "--until-sure").stdout
    )


def test_the_verdict_is_in_words(run):
    result = run("duel", "random", "heuristic", "--boards", 100)
    assert "Against heuristic, random is worse in both wins and points." in result.stdout


@pytest.mark.parametrize(("measure", "gap"), [("wins", 0.04), ("points", 0.5)])
def test_the_sequential_tests_error_rates_and_length(boards, measure, gap):
    def ends(mean, runs):
        return list(verdicts(boards[measure], mean, gap, measure, runs))

    assert sum(end.verdict != "close" for end in ends(0, 200)) <= 10
    assert sum(end.verdict != "better" for end in ends(gap, 100)) <= 5
    clear = ends(2 * gap, 30)
    assert {end.verdict for end in clear} == {"better"}
    assert np.mean([end.boards for end in clear]) < fixed_boards(boards[measure], gap) / 2


def test_rare_disasters_do_not_pass_for_a_lead():
    """Ahead on 99 boards in 100, and level on average. A t test would soon name a winner."""
    random, named = np.random.default_rng(1), 0
    for _ in range(200):
        test = SequentialTest("points", 0.5, Scale(60, 360))
        test.add(np.where(random.random(3000) < 0.01, -198.0, 2.0))
        named += test.evidence.verdict in ("better", "worse")
    assert named <= 10


@pytest.mark.parametrize("name", ["log.jsonl", "log.jsonl.gz"])
def test_a_sure_duel_ends_on_the_same_board_however_it_is_resumed(tmp_path, name):
    def play(**options):
        pair = "heuristic", "heuristic:noise=0.07"
        return simulations.duel(*pair, seed=2, until_sure=True, out=log, resume=True, **options)

    log, seen = tmp_path / name, []
    duel, whole = play(watch=seen.append), log.read_bytes()
    assert (duel.evidence.verdict, seen[0].verdict, seen[-1]) == (
        "better",
        "undecided",
        duel.evidence,
    )
    assert 0 < duel.overall.wins.low < duel.overall.wins.mean
    assert len(list(whist.MatchLog(log))) == 2 * duel.overall.boards == 2 * duel.evidence.boards
    for size in len(whole) // 3, len(whole) // 3 + 700, len(whole):
        log.write_bytes(whole[:size])
        assert (play(), log.read_bytes()) == (duel, whole)
    log.unlink()
    assert play(boards=duel.overall.boards - 1).evidence.verdict == "undecided"
    assert play() == duel


def test_the_printed_commands_show_the_widest_board(tmp_path, run):
    def command(*flags):
        text = run("duel", *PAIR, "--boards", 40, "--seed", 3, *flags).stdout
        return words_of(text.partition("differed most:")[2].splitlines()[1].partition("whist")[2])

    widest, log = simulations.duel(*PAIR, boards=40, seed=3).widest[0], tmp_path / "my duel.jsonl"
    assert command("--out", log) == ["replay", str(log), "--deal", str(widest.deals[0])]
    shown = run(*command()).stdout
    for name, deal in zip("ab", widest.deals, strict=True):
        record = whist.MatchLog(log).find(deal)
        assert record.hands in shown
        assert f"{record.points[record.seats.index(name)]:+} points" in shown


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--gap", 0.1], "--gap is for --until-sure"),
        (["--until-sure", "--gap", 2], "a share of deals"),
        (["--board", 2, "--boards", 9], "plays one board"),
    ],
)
def test_a_slip_gets_one_message(run, flags, cause):
    assert cause in run("duel", *PAIR, *flags).stderr
