from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rating.games.names import Roster, name_key, near_twins, quote, split_side, tidy


@pytest.mark.parametrize(
    ("one", "other"),
    [("Zoë", "ZOE\u0308"), ("O'Neil", "o’neil"), ("Ana Li", " ana\xa0 li\u200b"), ("7", "7.0")],
)
def test_spellings_of_one_name(one, other):
    assert name_key(one) == name_key(other)


@pytest.mark.parametrize(("one", "other"), [("Zoë", "Zoe"), ("007", "7"), ("Ana Li", "Anali")])
def test_different_names(one, other):
    assert name_key(one) != name_key(other)


def test_the_roster_shows_the_first_spelling_in_mixed_case():
    roster = Roster()
    assert [roster.number(name) for name in ["ANA", "bo", "Ａna", "Ana", "AnA"]] == [0, 1, 0, 0, 0]
    assert roster.names == ["Ana", "bo"]


def test_splitting_a_side():
    assert split_side('Ana + "Li, A" & Bo (x/y), =1+1') == ["Ana", "Li, A", "Bo (x/y)", "=1+1"]


@given(st.lists(st.text().map(tidy).filter(bool)))
def test_quoted_names_survive_splitting(names):
    assert split_side("+".join(map(quote, names))) == names


@pytest.mark.parametrize("twin", ["Elllen", "Elen", "Eleln", "Ellén", "Ellan", "El len"])
def test_near_twins(twin):
    pairs = near_twins(["Ellen", "Bo", twin])
    assert [set(pair) for pair in pairs] == [{"Ellen", twin}]


def test_labels_are_no_slips():
    assert not near_twins(["player1", "player2", "Team A", "Team B", "Ana", "Ada"])


@given(st.sets(st.text("abc", min_size=4, max_size=5), max_size=12))
def test_every_added_letter_is_found(names):
    found = {frozenset(pair) for pair in near_twins(names)}
    for short, long in combinations(sorted(names, key=len), 2):
        if any(long[:at] + long[at + 1 :] == short for at in range(len(long))):
            assert frozenset([short, long]) in found
