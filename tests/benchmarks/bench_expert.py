"""How long the expert takes over a decision, and `learned` over a deal. All are CPU times."""

import time
from collections import defaultdict

import numpy as np

import whist
from tests.benchmarks.timing import best_time, show

DEALS = 10


def decision_times(deals, seed):
    """Milliseconds by kind of decision, among four experts. A forced move is no decision."""
    bot, times = whist.ExpertBot(), defaultdict(list)
    for number in range(deals):
        deal = whist.Deal.shuffled(seed, number=number)
        while not deal.is_over:
            view, start = deal.view(deal.to_act), time.process_time()
            action = bot.choose(view)
            if len(view.legal) > 1:
                kind = "card" if isinstance(action, whist.Card) else "call"
                times[kind].append(1000 * (time.process_time() - start))
            deal.apply(action)
    return times


def deal_time(spec, deals):
    """Milliseconds a deal at a table of four, once the auctions that it meets are known."""
    bots = [whist.load_bot(spec)] * 4

    def play():
        for number in range(deals):
            whist.play_deal(whist.Deal.shuffled(3, number=number), bots)

    return 1000 * best_time(play, repeats=2, clock=time.process_time) / deals


def main():
    decision_times(2, seed=0)
    times = decision_times(DEALS, seed=1)
    every = times["card"] + times["call"]
    show(f"expert, mean of {len(every):,} decisions", f"{np.mean(every):.1f} ms", "under 100 ms")
    show("expert, 99th percentile", f"{np.percentile(every, 99):.0f} ms", "under 1 s")
    show("expert, slowest decision", f"{max(every):.0f} ms")
    for kind, some in times.items():
        show(f"expert, mean for a {kind}", f"{np.mean(some):.1f} ms")
    learned, old = deal_time("learned", 1000), deal_time("expert:model=heuristic,effort=16", 20)
    show("a deal of four learned", f"{learned:.2f} ms")
    show("a deal of four expert:model=heuristic,effort=16", f"{old:.0f} ms")
    show("learned against that search", f"{old / learned:.0f}x", "at least 50x")


if __name__ == "__main__":
    main()
