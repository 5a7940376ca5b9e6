import pytest
from hypothesis import given
from hypothesis import strategies as st

import whist
from tests.whist.deals import FLAT
from whist import Call, Seat, Suit


def test_every_card_and_call_round_trips():
    cards = [card for seat in Seat for card in whist.Deal(FLAT).hand(seat)]
    assert [whist.parse_card(str(card)) for card in cards] == cards
    assert [whist.parse_call(str(call)) for call in Call] == list(Call)


@pytest.mark.parametrize("text", ["TS", "ts", "10s", "10♠", "♠T", " St "])
def test_spellings_of_a_card(text):
    card = whist.parse_card(text)
    assert (card.rank, card.suit) == (10, Suit.SPADES)


def test_spellings_of_a_call():
    assert whist.parse_call("Petite Misère") is Call.PETITE_MISERE
    assert whist.parse_call("propose hearts") is whist.parse_call("propose ♥")


def test_hands_are_spades_hearts_diamonds_clubs_clockwise_from_the_seat_named():
    deal = whist.Deal(FLAT.replace("N:", "S:"))
    assert " ".join(map(str, deal.hand(Seat.WEST))) == "4S 5S QS 6C 9C TC 7D 8D JD 2H 3H KH AH"
    assert deal.dealer is Seat.SOUTH


@pytest.mark.parametrize(
    ("hands", "cause"),
    [
        (FLAT[2:], "is not a deal"),
        (FLAT.replace("AK32.J87", "AK3.J87", 1), "North has 12 cards"),
        (FLAT.replace("N:AK32", "N:AK34"), "4S is in two hands"),
        (FLAT.replace("N:AK32", "N:AK33"), "holds a card twice"),
        (FLAT.replace("N:AK32", "N:AK3X"), "is not a hand"),
    ],
)
def test_bad_hands_are_refused(hands, cause):
    with pytest.raises(whist.NotationError, match=cause):
        whist.Deal(hands)


@given(st.integers(0, len(FLAT)), st.text(max_size=4))
def test_any_slip_gives_a_whole_pack_or_a_whist_error(place, slip):
    try:
        deal = whist.parse_deal(FLAT[:place] + slip + FLAT[place + 1 :])
    except whist.WhistError:
        return
    assert len({card for seat in Seat for card in deal.hand(seat)}) == 52
