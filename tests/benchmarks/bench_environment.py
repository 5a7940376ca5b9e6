"""Steps a second of the environment beside other card games', and playouts in one call.

A step is an observation, a legal action picked at random, and the move. Times are CPU times.
"""

import random
import time

import numpy as np
import rlcard
from pettingzoo.classic.rlcard_envs import leduc_holdem, texas_holdem

import whist
from tests.benchmarks.timing import best_time, show

STEPS = 10_000


def rate(work, count):
    return count / best_time(work, clock=time.process_time)


def pettingzoo_rate(table):
    def work():
        rng, steps = random.Random(1), 0
        table.reset(seed=1)
        while steps < STEPS:
            seen, _, is_over, _, _ = table.last()
            if is_over:
                table.reset()
            else:
                table.step(rng.choice(np.flatnonzero(seen["action_mask"])))
                steps += 1

    return rate(work, STEPS)


def rlcard_rate(name):
    table = rlcard.make(name, config={"seed": 1})

    def work():
        rng, (seen, _) = random.Random(1), table.reset()
        for _ in range(STEPS):
            seen, _ = table.step(rng.choice(list(seen["legal_actions"])))
            if table.is_over():
                seen, _ = table.reset()

    return rate(work, STEPS)


def main():
    ours = pettingzoo_rate(whist.env())
    show("Steps a second of whist.env()", f"{ours:,.0f}")
    for name, theirs, target in [
        ("RLCard's bridge, the nearest game", rlcard_rate("bridge"), "2"),
        ("PettingZoo's Texas hold'em, unwrapped", pettingzoo_rate(texas_holdem.raw_env()), ""),
        ("PettingZoo's Leduc hold'em, unwrapped", pettingzoo_rate(leduc_holdem.raw_env()), ""),
    ]:
        show(f"  {name}", f"{theirs:,.0f}")
        show("  ratio", f"{ours / theirs:.1f}", target)

    deal, rng = whist.Deal.shuffled(seed=1), random.Random(1)
    for call in ["propose:S", "follow:S", "pass", "pass"]:
        deal.apply(call)
    view = deal.view(deal.to_act)
    samples = rate(lambda: [view.sample(rng) for _ in range(2000)], 2000)
    show("Samples of a view a second", f"{samples:,.0f}")
    playouts = rate(lambda: whist.playouts(deal, 200_000), 200_000)
    show("Scored random playouts a second, in one call", f"{playouts:,.0f}")


if __name__ == "__main__":
    main()
