"""The solver beside DDS on the same positions and one thread, and against the published tables.

All times are CPU times. Both solvers give the value of every legal card, and must agree.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections import defaultdict

import numpy as np
from endplay import _dds

import whist
from tests.benchmarks.timing import best_time, show
from tests.conftest import SHARED_DATA
from tests.whist.solver.positions import KINDS, deal_hands, opening, published_deals, tricks_by_seat
from whist.game.tricks import new_table
from whist.kernel.bitboard import SUIT_CARDS
from whist.solver.search import thread_workspace
from whist.solver.values import NO_BUDGET, card_values, cards_made, has_two_sides

REVIEW_BUDGET = 40_000_000
FIRST_CALL = """
import time, whist
deal = whist.Deal.shuffled(seed=1)
while len(deal.plays) < 40:
    deal.apply(deal.legal[-1])
start = time.process_time()
whist.solve(deal)
print(time.process_time() - start)
"""


def bridge_position(hands, number):
    """Partners opposite, the only seating that DDS knows. The leader's side counts its tricks."""
    turn, tricks = number % 4, int(hands[0]).bit_count()
    table = new_table(
        declarers=5 << turn % 2, trump=number % 5, turn=turn, tricks_left=tricks, target=tricks // 2
    )
    return table, hands


def for_dds(table, hands):
    deal = _dds.deal(trump=int(table["trump"]), first=int(table["turn"]))
    for seat, hand in enumerate(hands.tolist()):
        for suit in range(4):
            deal.remainCards[seat][suit] = (hand >> 16 * suit & SUIT_CARDS) << 2
    return deal


def dds_values(answer):
    values = np.full(64, -1)
    for index in range(answer.cards):
        ranks = answer.equals[index] | 1 << answer.rank[index]
        for rank in range(13):
            if ranks >> rank + 2 & 1:
                values[16 * answer.suit[index] + rank] = answer.score[index]
    return values


def beside_dds(name, deals, target, repeats):
    positions = [bridge_position(hands, number) for number, hands in enumerate(deals)]
    workspace, values = thread_workspace(), np.zeros((len(deals), 64), np.int64)
    questions = [(for_dds(*position), _dds.futureTricks()) for position in positions]

    def ours():
        for (table, hands), out in zip(positions, values, strict=True):
            card_values(workspace, table, hands, NO_BUDGET, out)

    def theirs():
        for deal, answer in questions:
            _dds.SolveBoard(deal, -1, 3, 1, answer, 0)

    our_time, their_time = (best_time(work, repeats, time.process_time) for work in (ours, theirs))
    assert np.array_equal(values, [dds_values(answer) for _, answer in questions])
    each = 1000 / len(deals)
    show(f"{name}: ours, DDS", f"{our_time * each:.3g}, {their_time * each:.3g} ms")
    show(f"{name}: time as a multiple of DDS's", f"{our_time / their_time:.2f}x", target)


def published_tables():
    start, agreed, total = time.process_time(), 0, 0
    for hands, rows in published_deals(SHARED_DATA):
        for trump, row in rows.items():
            agreed += np.equal(tricks_by_seat(hands, trump), row).sum()
            total += len(row)
    show("published results reproduced", f"{agreed} of {total}", "all")
    show("time for a deal's table of 20", f"{(time.process_time() - start) * 20 / total:.2f} s")
    assert agreed == total


def endings_of_every_kind(tricks, count):
    """DDS cannot solve the other seatings or the exact contracts, so these are plain times."""
    workspace, out = thread_workspace(), np.zeros(64, np.int64)
    for kind in KINDS:
        rng = random.Random(kind)
        positions = [opening(rng, kind, tricks) for _ in range(count)]
        times = []
        for solver in (card_values, cards_made):

            def work(solver=solver, positions=positions):
                for table, hands in positions:
                    solver(workspace, table, hands, NO_BUDGET, out)

            times.append(f"{1000 * best_time(work, 1, time.process_time) / count:.3g}")
        show(f"{tricks} tricks, {kind}: values, made only", f"{', '.join(times)} ms")


def whole_deals_as_bid(count):
    """The opening lead of contracts that heuristic bots chose, as the review of a deal meets it."""
    bot, kinds = whist.load_bot("heuristic:noise=0.3"), defaultdict(list)
    for number in range(1, 20_000):
        deal = whist.Deal.shuffled(seed=2026, number=number)
        while not deal.is_over and deal.phase is not whist.Phase.PLAY:
            deal.apply(bot.choose(deal.view(deal.to_act)))
        if not deal.is_over and has_two_sides(deal.table):
            kinds[deal.contract.kind].append(deal)
    for kind in (kind for kind in whist.ContractKind if len(kinds[kind]) >= count):
        for solver, answer in (whist.solve_made, "made"), (whist.solve, "tricks"):
            times, stopped = [], 0
            for deal in kinds[kind][:count]:
                start = time.process_time()
                try:
                    solver(deal, node_budget=REVIEW_BUDGET)
                except whist.NodeBudgetError:
                    stopped += 1
                times.append(1000 * (time.process_time() - start))
            name = f"{kind.label}, {answer}: median, most ({stopped} of {count} stopped)"
            show(name, f"{np.median(times):.0f}, {max(times):.0f} ms")


def first_call():
    with tempfile.TemporaryDirectory() as cache:
        for name, target in [("compiling", "under 15 s"), ("from the cache", "")]:
            environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
            seconds = subprocess.check_output([sys.executable, "-c", FIRST_CALL], env=environment)
            show(f"first call, {name}", f"{float(seconds):.1f} s", target)


def main():
    _dds.SetMaxThreads(1)
    rng = random.Random(2026)
    beside_dds("1,000 8-trick endings", [deal_hands(rng, 8) for _ in range(1000)], "3x", 3)
    beside_dds("100 shuffled whole deals", [deal_hands(rng, 13) for _ in range(100)], "10x", 1)
    if not SHARED_DATA.is_dir():
        print("The published deals are not in ../shared/data, and are left out.")
    else:
        published = [hands for hands, _ in published_deals(SHARED_DATA)]
        beside_dds("100 published whole deals", published, "10x", 1)
        published_tables()
    endings_of_every_kind(8, 200)
    print(f"With a budget of {REVIEW_BUDGET:,} nodes:")
    whole_deals_as_bid(20)
    first_call()


if __name__ == "__main__":
    main()
