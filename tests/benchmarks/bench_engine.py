"""Playouts and whole logged deals, beside OpenSpiel's spades on one core."""

import random
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numba
import numpy as np
import pyspiel

import simulations
from simulations.recovery.population import noise_dial, specs
from tests.benchmarks.timing import best_time, show
from whist.bots.heuristic.playout import play_out
from whist.game.dealing import shuffled_hands
from whist.game.tricks import TABLE, new_table

SPADES = pyspiel.load_game("spades")


def rate(work, count):
    return count / best_time(lambda: work(count), clock=time.process_time)


@numba.njit
def _playouts(tables, dealt, count):
    hands, plays, tricks = dealt.copy(), np.empty(52, np.int64), 0
    for number in range(count):
        tables[1], hands[:] = tables[0], dealt
        seed = 4 * number
        play_out(
            tables[1], hands, (1.0, 1.0, 1.0, 1.0), (seed, seed + 1, seed + 2, seed + 3), plays
        )
        tricks += tables[1].tricks[0]
    return tricks


def our_playouts(count):
    tables = np.zeros(2, TABLE)
    tables[0] = new_table(trump=0, declarers=0b0101, target=8)
    _playouts(tables, shuffled_hands(1, 0), count)


def their_playouts(count):
    state = SPADES.new_initial_state()
    while len(state.history()) < 52 + 4:  # The cards, then the bids.
        state.apply_action(state.legal_actions()[0])
    # A search of one simulation is one call of the evaluator, which Python cannot call itself.
    rollouts = pyspiel.RandomRolloutEvaluator(count, 1)
    pyspiel.MCTSBot(SPADES, rollouts, 2.0, 1, 100, False, 1, False).mcts_search(state)


def our_deals(count, bots=("heuristic",) * 4):
    with TemporaryDirectory() as folder:
        simulations.simulate(bots, deals=count, seed=1, out=Path(folder, "log.jsonl"))


def their_deals_from_python(count):
    """The loop that OpenSpiel's interface asks for: chance nodes are drawn by their chances."""
    choose = random.Random(1)
    for _ in range(count):
        state = SPADES.new_initial_state()
        while not state.is_terminal():
            if state.is_chance_node():
                state.apply_action(choose.choice(state.chance_outcomes())[0])
            else:
                state.apply_action(choose.choice(state.legal_actions()))


def their_deals_from_leanest_python(count):
    choose = random.Random(1)
    for _ in range(count):
        state = SPADES.new_initial_state()
        while not state.is_terminal():
            state.apply_action(choose.choice(state.legal_actions()))


def their_deals_in_cpp(count):
    bots = [pyspiel.make_uniform_random_bot(seat, seat) for seat in range(4)]
    for seed in range(count):
        pyspiel.evaluate_bots(SPADES.new_initial_state(), bots, seed)


def main():
    ours, theirs = rate(our_playouts, 1_000_000), rate(their_playouts, 50_000)
    show("Random playouts a second", f"{ours:,.0f}")
    show("  OpenSpiel's C++ rollouts", f"{theirs:,.0f}")
    show("  ratio", f"{ours / theirs:.1f}", "10")
    ours = rate(our_deals, 60_000)
    show("Logged and rated deals between heuristics a second", f"{ours:,.0f}")
    for name, work, target in [
        ("from Python", their_deals_from_python, "2"),
        ("from Python, without chance_outcomes()", their_deals_from_leanest_python, ""),
        ("all in C++", their_deals_in_cpp, "1"),
    ]:
        theirs = rate(work, 4000)
        show(f"  OpenSpiel's random deals {name}", f"{theirs:,.0f}")
        show("  ratio", f"{ours / theirs:.2f}", target)
    noisy = rate(lambda count: our_deals(count, specs(noise_dial())), 60_000)
    show("The same among 17 heuristics with noise", f"{noisy:,.0f}")
    show("  ratio to OpenSpiel all in C++", f"{noisy / theirs:.2f}", "1")


if __name__ == "__main__":
    main()
