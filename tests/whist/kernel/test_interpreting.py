import os
import subprocess
import sys

import pytest

from whist import Seat
from whist.bots.heuristic.bidding import choose_call, situation
from whist.game.dealing import shuffled_hands
from whist.game.opening import announce
from whist.kernel import bitboard
from whist.kernel.interpreting import uncompiled

SCRIPT = """
import random, whist
bots = [whist.load_bot(spec) for spec in ("heuristic", "random", "heuristic:noise=0.4", "club")]
for number, call in enumerate(["pass", "petite-misere", "piccolo", "abondance:S", "solo-chelem"]):
    deal = whist.Deal.shuffled(-1, number=number)
    if call in deal.legal:
        for call in [call, "pass", "pass", "pass"]:
            deal.apply(call)
    while len(deal.plays) < 34:
        deal.apply(bots[deal.to_act].choose(deal.view(deal.to_act)))
    if deal.contract.declarers:
        print(whist.solve(deal))
    print(deal.view(deal.to_act).sample(random.Random(1)), whist.playouts(deal, 2))
    print(whist.play_deal(deal, bots), deal.outcome)
"""


def test_python_alone_plays_samples_and_solves_as_compiled_code_does(capsys):
    exec(SCRIPT, {})
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    command = [sys.executable, "-W", "error", "-c", SCRIPT]
    assert subprocess.check_output(command, env=environment, text=True) == capsys.readouterr().out


@pytest.mark.parametrize("function", [bitboard.count, bitboard.lowest, bitboard.highest])
def test_the_instructions_have_true_stand_ins(function):
    for bits in 0, 1, -1, -(2**63), 2**63 - 1, 0x1400_0000_0020:
        assert uncompiled(function)(bits) == function(bits)


def test_the_first_deals_and_calls_are_the_same_uncompiled():
    for seed in range(-20, 20):
        hands = shuffled_hands(seed * 2**58, 1).tolist()
        assert uncompiled(shuffled_hands)(seed * 2**58, 1).tolist() == hands
        arguments = *situation(announce(hands, Seat.WEST)), hands[0], True, seed / 8
        assert uncompiled(choose_call)(*arguments) == choose_call(*arguments)
