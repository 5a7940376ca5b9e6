"""A bot made of rules of thumb. It shares no code or judgement with the bots that `whist` has."""

from typing import Literal, cast

from whist.game.auction import Phase
from whist.game.calls import Action, Call
from whist.game.cards import Card, Seat, Suit
from whist.game.view import View

# The tricks that it wants to count in its own hand.
TO_PROPOSE, TO_FOLLOW, TO_GO_ALONE, FROM_A_PARTNER = 4.0, 3.0, 5.5, 4.0
_TRICKS_FOR_RANK = {14: 1.0, 13: 0.7, 12: 0.35, 11: 0.1}
_CARDS_A_SUIT = 13


class Amateur:
    """Counts honours and long trumps to bid, and has a few fixed habits in the play.

    Args:
        nerve: Tricks that it adds to every hand.
        leads: Its `high` cards, its `low` ones, or its `sure` winners and otherwise low.
        trusts: Whether it leaves a trick to the friend who is winning it.
        ruffs: Whether it thinks of trumping.
        ducks: Whether it keeps under the best card when tricks are not wanted.
    """

    def __init__(
        self,
        *,
        nerve: float = 0.0,
        leads: Literal["sure", "high", "low"] = "sure",
        trusts: bool = True,
        ruffs: bool = True,
        ducks: bool = True,
    ) -> None:
        self.nerve, self.leads = nerve, leads
        self.trusts, self.ruffs, self.ducks = trusts, ruffs, ducks

    def choose(self, view: View) -> Action:
        if len(view.legal) == 1:
            return view.legal[0]
        if view.phase not in (Phase.PLAY, Phase.DISCARD):
            return self._call(view)
        assert view.contract is not None
        cards = sorted(cast(tuple[Card, ...], view.legal), key=lambda card: card.rank)
        if view.phase is Phase.DISCARD:
            return cards[-1]
        if view.contract.is_exact or not view.contract.declarers:
            return self._shun_tricks(view, cards)
        return self._follow(view, cards) if view.trick else self._lead(view, cards)

    def _call(self, view: View) -> Call:
        calls = cast(tuple[Call, ...], view.legal)
        if view.phase is Phase.BIDDING:
            side, bid = view.auction.side, calls[-1]
            assert side is not None
            tricks = self._count(view, side.suit) + FROM_A_PARTNER * (side.follower is not None)
            return bid if tricks >= (bid.tricks or 0) else Call.FOLD
        to_spare = {Call.PASS: 0.0}
        for call in calls:
            if call is Call.ALONE and view.auction.side:
                to_spare[call] = self._count(view, view.auction.side.suit) - TO_GO_ALONE
            elif call.suit is not None and call.word in ("propose", "follow"):
                wanted = TO_PROPOSE if call.word == "propose" else TO_FOLLOW
                to_spare[call] = self._count(view, call.suit) - wanted
        return max(to_spare, key=to_spare.__getitem__)

    def _count(self, view: View, trump: Suit) -> float:
        honours = sum(_TRICKS_FOR_RANK.get(card.rank, 0.0) for card in view.hand)
        return honours + 0.9 * (sum(card.suit is trump for card in view.hand) - 3) + self.nerve

    def _lead(self, view: View, cards: list[Card]) -> Card:
        assert view.contract is not None
        if self.leads != "sure":
            return cards[-1 if self.leads == "high" else 0]
        gone = {*view.hand, *(card for _, card in view.plays)}
        trump, is_declaring = view.contract.trump, view.seat in view.contract.declarers
        cards.sort(key=lambda card: (card.suit is trump) != is_declaring)
        sure = (card for card in cards if gone >= set(range(card, 16 * card.suit + _CARDS_A_SUIT)))
        return next(sure, cards[0])

    def _follow(self, view: View, cards: list[Card]) -> Card:
        assert view.contract is not None
        trump, declarers = view.contract.trump, view.contract.declarers
        winner, best = _winning(view, trump)
        cards.sort(key=lambda card: card.suit is trump)
        if self.trusts and (winner in declarers) == (view.seat in declarers):
            return cards[0]
        higher = [card for card in cards if card.suit is best.suit and card > best]
        if higher:
            return higher[0 if len(view.trick) == 3 else -1]
        trumps = [card for card in cards if card.suit is trump and best.suit is not trump]
        return trumps[0] if trumps and self.ruffs else cards[0]

    def _shun_tricks(self, view: View, cards: list[Card]) -> Card:
        if not (view.trick and self.ducks):
            return cards[0]
        _, best = _winning(view, None)
        under = [card for card in cards if card.suit is not best.suit or card < best]
        return under[-1] if under else cards[0]


def _winning(view: View, trump: Suit | None) -> tuple[Seat, Card]:
    led = view.trick[0][1].suit
    return max(view.trick, key=lambda play: (play[1].suit is trump, play[1].suit is led, play[1]))
