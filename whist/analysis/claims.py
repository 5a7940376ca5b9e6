"""Whether a player's own cards make sure of the rest, wherever the unseen cards lie.

A player claims to win every trick left or, with an exact contract fulfilled, to lose every one.
All is judged from the player's view, so neither a claim nor its refusal gives a card away.
"""

from collections.abc import Sequence
from typing import NamedTuple

from whist.game.auction import Phase
from whist.game.cards import SEATS, SUITS, Card, Seat, Suit, bits_of, cards_in
from whist.game.contracts import Contract, Goal
from whist.game.deal import Deal
from whist.game.knowledge import knowledge_of
from whist.game.view import View

Cards = Sequence[Card]  # From the lowest up.


class _Threat(NamedTuple):
    """All the cards that another seat may hold, and whether it is still to play to this trick."""

    cards: Cards
    is_to_come: bool


def sure_card(view: View) -> Card | None:
    """A card after which the claim stands, or `None` if the player has no claim."""
    contract = view.contract
    if view.phase is not Phase.PLAY or not view.legal or not contract or contract.target is None:
        return None
    legal = [card for card in view.hand if card in view.legal]
    if contract.kind.terms.goal is Goal.AT_LEAST:
        return _sure_winner(view, contract, legal)
    return _sure_loser(view, contract, legal) if _only_losing_matters(view, contract) else None


def play_claim(deal: Deal) -> None:
    """Finish the deal for the seat to act, which has a claim. Its partner keeps out of the way."""
    assert deal.contract is not None
    claimant, trump = deal.to_act, deal.contract.trump
    while not deal.is_over:
        sure = sure_card(deal.view(claimant))
        cards = [card for card in deal.hand(deal.to_act) if card in deal.legal]
        deal.apply(sure or min(cards, key=lambda card: (card.suit is trump, card.rank)))


def _threats(view: View) -> dict[Seat, _Threat]:
    known, have_played = knowledge_of(view), dict(view.trick)
    unseen = bits_of(known["unseen"][: known["unseen_count"]].tolist())
    possible = known["seen"] | known["allowed"] & unseen * (known["room"] > 0)
    return {
        seat: _Threat(cards_in(int(possible[seat])), seat not in have_played)
        for seat in SEATS
        if seat is not view.seat
    }


def _sure_winner(view: View, contract: Contract, legal: Cards) -> Card | None:
    trump, threats, declarers = contract.trump, _threats(view), contract.declarers
    rivals = [seat for seat in threats if (seat in declarers) != (view.seat in declarers)]
    if not any(_of(trump, threats[seat].cards) for seat in rivals):
        # A partner need not ruff until he has nothing but trumps, and then they win the rest.
        # So they are no threat, as long as the player's own trumps are led last.
        threats = {
            seat: _Threat([card for card in cards if card.suit is not trump], is_to_come)
            for seat, (cards, is_to_come) in threats.items()
        }
        legal = (not view.trick and [card for card in legal if card.suit is not trump]) or legal
    for card in legal:
        led = view.trick[0][1].suit if view.trick else card.suit
        rest = [other for other in view.hand if other != card]
        against = [played for _, played in view.trick]
        against += [
            each for threat in threats.values() if threat.is_to_come for each in threat.cards
        ]
        if all(_power(other, led, trump) < _power(card, led, trump) for other in against) and all(
            _outlasts(rest, _after_following(threat, led), trump) for threat in threats.values()
        ):
            return card
    return None


def _power(card: Card, led: Suit, trump: Suit | None) -> tuple[bool, bool, int]:
    return card.suit is trump, card.suit is led, card.rank


def _after_following(threat: _Threat, led: Suit) -> Cards:
    """At worst, the seat parts with the lowest that it may hold."""
    spent = _of(led, threat.cards)[: threat.is_to_come]
    return [card for card in threat.cards if card not in spent]


def _outlasts(hand: Cards, threat: Cards, trump: Suit | None) -> bool:
    """Whether `hand` wins every trick, by drawing trumps and then leading from the top."""
    for suit in SUITS:
        mine, theirs = _of(suit, hand), _of(suit, threat)
        if suit is trump and len(mine) < min(len(theirs), len(hand)):
            return False
        if mine and theirs and min(mine[-len(theirs) :]) < max(theirs):
            return False
    return True


def _only_losing_matters(view: View, contract: Contract) -> bool:
    """The player has exactly the target, and any other declarer has gone past it."""
    target, others = contract.target or 0, set(contract.declarers) - {view.seat}
    is_on_target = view.seat in contract.declarers and view.tricks[view.seat] == target
    return (
        is_on_target and not contract.trump and all(view.tricks[seat] > target for seat in others)
    )


def _sure_loser(view: View, contract: Contract, legal: Cards) -> Card | None:
    unseen = sorted({card for threat in _threats(view).values() for card in threat.cards})
    hidden_discards = 3 * contract.kind.terms.discards
    for card in legal:
        left, same_suit = unseen, _of(card.suit, unseen)
        if view.trick:
            led = view.trick[0][1].suit
            loses = any(
                _power(other, led, None) > _power(card, led, None) for _, other in view.trick
            )
        else:  # Someone must follow, at worst with the highest, and have nothing lower.
            loses = len(same_suit) > hidden_discards and card < same_suit[0]
            left = [other for other in unseen if other not in same_suit[-1:]]
        if loses and _always_ducks([other for other in view.hand if other != card], left):
            return card
    return None


def _always_ducks(hand: Cards, unseen: Cards) -> bool:
    """In each suit, the lowest goes under their lowest, the next under their next, and so on."""
    return all(
        mine < theirs
        for suit in SUITS
        for mine, theirs in zip(_of(suit, hand), _of(suit, unseen), strict=False)
    )


def _of(suit: Suit | None, cards: Cards) -> Cards:
    return [card for card in cards if card.suit is suit]
