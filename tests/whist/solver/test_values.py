import random
from hashlib import sha256
from itertools import islice

import numpy as np
import pytest

from tests.whist.solver.brute_force import brute_force, liking
from tests.whist.solver.positions import (
    KINDS,
    TROUS,
    ending,
    opening,
    published_deals,
    tricks_by_seat,
)
from whist.game.tricks import is_declarer, play_card
from whist.solver.search import new_workspace
from whist.solver.transpositions import UNKNOWN
from whist.solver.values import NO_BUDGET, card_values, cards_made


@pytest.fixture(scope="module")
def workspace():
    return new_workspace()


def solved(solver, workspace, table, hands, node_budget=NO_BUDGET):
    out = np.zeros(64, np.int64)
    finished = solver(workspace, table, hands, node_budget, out)
    return finished, {card: value for card, value in enumerate(out.tolist()) if value != UNKNOWN}


@pytest.mark.parametrize("kind", [*KINDS, *TROUS])
def test_endings_equal_brute_force(workspace, kind):
    rng = random.Random(kind)
    for _ in range(2000):
        tricks = rng.choice([4, 4, 4, 5] if kind in TROUS else [1, 2, 3, 4, 4, 4, 4, 5])
        table, hands = ending(rng, kind, tricks)
        _, totals = solved(card_values, workspace, table, hands)
        _, made = solved(cards_made, workspace, table, hands)
        assert {card: (totals[card], made[card]) for card in totals} == brute_force(table, hands)


@pytest.mark.parametrize("kind", [*KINDS, *TROUS])
def test_a_card_is_worth_the_best_reply_to_it(workspace, kind):
    """Beyond the reach of brute force, values must still agree from one card to the next."""
    rng = random.Random(kind)
    for _ in range(15):
        table, hands = opening(rng, kind, 8)
        _, totals = solved(card_values, workspace, table, hands)
        while table["tricks_left"] > 4:
            card = rng.choice(list(totals))
            promised = totals[card]
            play_card(table, hands, card)
            _, totals = solved(card_values, workspace, table, hands)
            choose = max if is_declarer(table, table["turn"]) else min
            assert choose(totals.values(), key=lambda total: liking(table, total)) == promised


def test_published_tables(public_data):
    for hands, rows in islice(published_deals(public_data), 3):
        assert {trump: tricks_by_seat(hands, trump) for trump in rows} == rows


@pytest.mark.parametrize("kind", ["partners side by side", "exactly one"])
def test_a_full_table_costs_only_time(workspace, kind):
    cramped, rng = new_workspace(), random.Random(kind)
    cramped["known"]["capacity"] = 1200
    extra_nodes = 0
    for _ in range(10):
        position = opening(rng, kind, 8)
        assert solved(card_values, cramped, *position) == solved(card_values, workspace, *position)
        assert cramped["known"]["patterns_used"] <= 1200
        extra_nodes += cramped["nodes"] - workspace["nodes"]
    assert extra_nodes > 0


@pytest.mark.parametrize("kind", ["alone", "misère", "Trou"])
def test_the_budget_stops_the_search_and_spoils_no_value(workspace, kind):
    rng = random.Random(kind)
    for _ in range(30):
        position = opening(rng, kind, 7)
        _, totals = solved(card_values, workspace, *position)
        needed = int(workspace["nodes"])
        assert solved(card_values, workspace, *position, needed) == (True, totals)
        budget = rng.randrange(needed)
        finished, some = solved(card_values, workspace, *position, budget)
        assert not finished
        assert workspace["nodes"] == budget
        assert some.items() < totals.items()


def test_the_position_is_left_as_it_was(workspace):
    table, hands = ending(random.Random(1), "Trou", 6)
    before = table.tobytes(), hands.tobytes()
    solved(card_values, workspace, table, hands)
    assert (table.tobytes(), hands.tobytes()) == before


def test_two_miseres_are_refused(workspace):
    table, hands = opening(random.Random(1), "misère", 3)
    table["declarers"] = 0b0011
    with pytest.raises(ValueError, match="no two sides"):
        solved(cards_made, workspace, table, hands)


def digest_of(kind, tricks, count, solver, node_budget):
    rng, workspace = random.Random(kind), new_workspace()
    positions = (opening(rng, kind, tricks) for _ in range(count))
    answers = [solved(solver, workspace, *position, node_budget) for position in positions]
    return sha256(repr(answers).encode()).hexdigest()[:16]


@pytest.mark.parametrize(
    ("question", "digest"),
    [
        # `expert:model=heuristic` goes by what this budget finds, so that may never change.
        (("misère", 13, 400, cards_made, 10_000), "eb43356a8d05d5bf"),
        # That release tried every card of the defenders until the declarer had his tricks.
        (("exactly one", 8, 100, card_values, NO_BUDGET), "b26df5fc0f93aa04"),
        (("exactly two", 8, 100, card_values, NO_BUDGET), "0f35b8868bd01a47"),
    ],
)
def test_the_answers_are_those_of_release_1_0_0(question, digest):
    assert digest_of(*question) == digest
