"""The game and the ratings never import each other, yet must agree on who is one player."""

import unicodedata

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import simulations
import whist
from rating.games.names import Roster
from whist.names import check_distinct, check_name

LOOK_ALIKES = ["'‘’ʼ`´", "-‐‑–—−", "aAａÅÅå", "sSſßẞ", "iIİı", "1１١¹", ".．", "0０", " \xa0\t"]
RESPELLINGS = [str, str.upper, str.title, "{}.0".format, "{}\u0301".format, " {} ".format]


@st.composite
def pairs(draw):
    """Two names that differ a little, or not at all."""
    letters = st.sampled_from(LOOK_ALIKES) | st.characters(categories=["L", "M", "N", "P", "S"])
    choices = draw(st.lists(letters, min_size=1, max_size=3))
    names = ["".join(draw(st.sampled_from(each)) for each in choices) for _ in range(2)]
    form = draw(st.sampled_from(["NFC", "NFD", "NFKC", "NFKD"]))
    return names[0], unicodedata.normalize(form, draw(st.sampled_from(RESPELLINGS))(names[1]))


@settings(max_examples=300)
@given(pairs())
@example(("O'Neil", "O’Neil"))
@example(("Jean-Luc", "Jean–Luc"))
@example(("7", "7.0"))
@example(("v7", "v7.0"))
@example(("Zoë", "Zoe"))
def test_two_names_may_play_together_exactly_if_they_are_rated_apart(pair):
    try:
        names = list(map(check_name, pair))
    except whist.WhistError:
        assume(False)
    roster = Roster()
    if roster.number(names[0]) != roster.number(names[1]):
        check_distinct(names)
    else:
        with pytest.raises(whist.WhistError, match="two players are called"):
            check_distinct(names)


def test_a_tournament_refuses_bots_that_would_be_rated_as_one():
    bots = ["O'Neil=club", "O’Neil=random", "club", "random"]
    with pytest.raises(whist.WhistError, match='cannot tell from "O\'Neil"'):
        simulations.simulate(bots, deals=1, seed=1)
