import pytest
from hypothesis import given
from hypothesis import strategies as st

from rating.games.spreadsheet import escape_cell, unescape_cell


@pytest.mark.parametrize("text", ["=1+1", "+32", "-x", "@home", " =1", "\tx", "＝1"])
def test_what_starts_like_a_formula_gets_an_apostrophe(text):
    assert escape_cell(text) == f"'{text}"


@pytest.mark.parametrize("text", ["Ana", "O'Neil", "'t Hooft", "Jean-Luc", "", "'"])
def test_other_text_is_left_alone_both_ways(text):
    assert escape_cell(text) == unescape_cell(text) == text


@given(st.text("'=+-@ \ta"))
def test_escaping_can_be_undone(text):
    assert unescape_cell(escape_cell(text)) == text
