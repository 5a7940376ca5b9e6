import io
import subprocess
import sys
import zlib
from collections import Counter
from importlib.resources import files
from itertools import islice, pairwise
from pathlib import Path

import numpy as np
import pytest

import whist
from tests.benchmarks.levels.habits import throws_a_master
from tests.whist.bots.expert.worlds import OPENINGS, opened, payoff, random_turns, turn
from whist import Seat
from whist.bots.learned.policy import candidates, weigh
from whist.bots.learned.recall import NUMBERS, recall
from whist.bots.learned.weights import read_policy, weights_bytes
from whist.kernel.interpreting import uncompiled

LEARNED = whist.load_bot("learned")
SHIPPED = files("whist.bots.learned").joinpath("weights.npz").read_bytes()


def through_views(deal, bots):
    while not deal.is_over:
        yield turn(deal), (action := bots[deal.to_act].choose(turn(deal)))
        deal.apply(action)


def ranking(view):
    position, scores = recall(view)[0], np.full(64, -(1 << 40))
    weigh(read_policy()[0], position, candidates(position), scores)
    return sorted(view.legal, key=lambda action: -scores[NUMBERS[action]])


@pytest.mark.parametrize("spec", ["learned", "learned:blur=100"])
def test_it_acts_legally_in_every_phase_and_contract(spec):
    bot = whist.load_bot(spec)
    assert all(bot.choose(turn(deal)) in deal.legal for deal in random_turns(range(60)))


def test_it_chooses_alike_with_nothing_compiled():
    for deal in islice(random_turns(range(12)), 0, None, 9):
        position, fast, slow = recall(turn(deal))[0], np.zeros(64, np.int64), np.zeros(64, np.int64)
        for scorer, scores in (weigh, fast), (uncompiled(weigh), slow):
            scorer(read_policy()[0], position, candidates(position), scores)
        assert fast.tolist() == slow.tolist()


@pytest.mark.parametrize("name", OPENINGS)
def test_a_compiled_table_plays_as_the_bots_do_through_their_views(name):
    bots = [whist.load_bot(f"learned:blur={blur}") for blur in (0, 2, 6, 20)]
    slow = opened(name)
    assert list(through_views(slow, bots))
    fast = whist.play_deal(opened(name), bots)
    assert (str(fast), fast.outcome) == (str(slow), slow.outcome)


def test_each_level_beats_the_one_below_and_learned_beats_the_heuristic():
    def worth(spec):
        bots = [whist.load_bot(spec), *[whist.load_bot("heuristic")] * 3]
        deals = (whist.Deal.shuffled(5, number=n, dealer=Seat(n % 4)) for n in range(700))
        payoffs = [payoff(whist.play_deal(deal, bots), Seat.NORTH) for deal in deals]
        return np.mean([each.points + 12 * each.win_chance for each in payoffs])

    worths = {spec: worth(spec) for spec in ("beginner", "casual", "club", "heuristic", "learned")}
    assert all(worths[a] < worths[b] for a, b in pairwise(["beginner", "casual", "club"]))
    assert worths["learned"] > worths["heuristic"] + 2


@pytest.mark.parametrize(
    ("hands", "call"),
    [
        ("AKQJT982.AK.K.32 765.QJT2.AQJ.AK4 43.9876.T982.QJ5 .543.76543.T9876", "abondance:S"),
        ("3.K2.A2.AKQJT982 AK4.AQJ.KQJT.765 QJ52.T98.9876.43 T9876.76543.543.", "abondance:C"),
        ("AKQJT98.A2.32.32 765.KQJT.AQJ.AK4 432.9876.KT9.QJ5 .543.87654.T9876", "propose:S"),
        ("5432.432.432.632 AKQ.765.AK65.754 JT9.AKQ.QJT.AKQ8 876.JT98.987.JT9", "grande-misere"),
    ],
)
def test_it_calls_the_rare_contract_that_its_hand_is_sure_of_and_no_other(hands, call):
    deal = whist.Deal(f"N:{hands}", dealer=Seat.WEST)
    assert LEARNED.choose(turn(deal)).startswith(call)


def test_a_mistake_is_mostly_the_second_best_and_never_a_master_thrown_away():
    ranks, bots = Counter(), [whist.load_bot("casual")] * 4
    for seed in range(40):
        for view, action in through_views(whist.Deal.shuffled(seed), bots):
            ranks[ranking(view).index(action)] += 1
            assert not (isinstance(action, whist.Card) and throws_a_master(view, action))
    assert ranks[0] > ranks[1] > ranks[2] > ranks[3] > 0


def test_the_weights_are_small_and_need_no_framework():
    script = "import sys, whist; whist.load_bot('learned'); sys.exit('jax' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
    assert len(SHIPPED) < 2_000_000


def test_weights_in_a_file_play_as_they_did_before_saving(tmp_path):
    (path := tmp_path / "mine.npz").write_bytes(weights_bytes(read_policy()))
    for spec in "learned:blur=1", "expert:effort=2":
        own, mine = whist.load_bot(spec), whist.load_bot(f"{spec},weights={path}")
        views = [turn(deal) for deal in islice(random_turns([1]), 20)]
        assert list(map(own.choose, views)) == list(map(mine.choose, views))


def test_weights_of_format_1_mean_what_they_did():
    """The sample is a trained policy cut down to four neurons. Any changed input moves a score."""
    (policy,), checksum = read_policy(Path(__file__).parents[3] / "samples" / "weights-v1.npz"), 0
    for deal in random_turns(range(40)):
        position, scores = recall(turn(deal))[0], np.zeros(64, np.int64)
        weigh(policy, position, candidates(position), scores)
        checksum = zlib.crc32(str(scores.tolist()).encode(), checksum)
    assert checksum == 1248968065


def changed(**layers):
    np.savez(file := io.BytesIO(), **dict(np.load(io.BytesIO(SHIPPED))) | layers)
    return file.getvalue()


BAD_WEIGHTS = {
    "empty": (b"", "not weights"),
    "text": (b"1, 2, 3", "not weights"),
    "cut short": (SHIPPED[:-1000], "damaged"),
    "one byte off": (SHIPPED[:5000] + bytes([SHIPPED[5000] ^ 1]) + SHIPPED[5001:], "damaged"),
    "another shape": (changed(third=np.zeros(3, np.int32)), "not weights"),
    "real numbers": (changed(third=np.zeros((7, 32))), "not weights"),
    "pickled": (changed(third=np.array([{}])), "not weights"),
    "later": (changed(version=99), "format version 99"),
}


@pytest.mark.parametrize("fault", BAD_WEIGHTS)
def test_bad_weights_are_refused_with_their_file(fault, tmp_path):
    content, message = BAD_WEIGHTS[fault]
    (path := tmp_path / "mine.npz").write_bytes(content)
    with pytest.raises(whist.WhistError, match=rf"mine\.npz.*{message}"):
        whist.load_bot(f"learned:weights={path}")


@pytest.mark.parametrize("option", ["blur=-1", "blur=1e999", "blur=much", "weights=missing.npz"])
def test_a_bad_option_is_refused(option):
    with pytest.raises(whist.WhistError, match=option.partition("=")[0]):
        whist.load_bot(f"learned:{option}")
