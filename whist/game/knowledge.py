"""What a seat knows for certain about where the cards are.

A card lies in one of eight places: a hand, or 4 plus the seat that discarded it. A `Layout` holds
the set of cards in each place, so its first half is the `Hands` that card play works on.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from whist.game.auction import Phase
from whist.game.cards import SEATS, Seat, cards_in
from whist.game.contracts import TROUS
from whist.game.tricks import HEARTS, key_card
from whist.game.view import View
from whist.kernel.bitboard import ACE, ACES, DECK, SUIT_CARDS, count
from whist.kernel.jit import compiled

PLACES = 8
DISCARDS = 4
NOBODY = -1

KNOWLEDGE = np.dtype(
    [
        ("seen", np.int64, PLACES),
        ("room", np.int64, PLACES),  # How many unseen cards lie there.
        ("allowed", np.int64, PLACES),  # The cards that could lie there.
        ("played", np.int64, 4),
        ("unseen", np.int64, 39),  # The aces come first.
        ("unseen_count", np.int64),
        ("unseen_aces", np.int64),
        ("announcer", np.int64),
        ("announced_aces", np.int64),
        ("royal_partner", np.int64),
        ("least_key", np.int64),  # The top heart of that partner is at least this card.
    ],
    align=True,
)
Knowledge: TypeAlias = Any
Layout: TypeAlias = NDArray[np.int64]


def knowledge_of(view: View) -> Knowledge:
    """What a seat has seen, and what the rules let it deduce.

    Until the seat has discarded, the others' discards count as still in their hands.
    """
    known = np.zeros(1, KNOWLEDGE)[0]
    seen, played = [0] * PLACES, [0] * 4
    known["allowed"] = DECK
    for seat, card in view.plays:
        played[seat] |= 1 << card
    if view.table_bytes:
        table = view.table
        seen[:4] = table["exposed"].tolist()
        known["allowed"][:4] &= ~table["voids"]
    seen[view.seat] = view.hand_bits

    discarded = int(view.discard is not None)
    if view.discard is not None:
        seen[DISCARDS + view.seat] = 1 << view.discard
    sizes = [13 - discarded - cards.bit_count() for cards in played] + [discarded] * 4
    hidden = DECK - sum(seen) - sum(played)
    unseen = cards_in(hidden & ACES) + cards_in(hidden & ~ACES)

    known["seen"], known["played"] = seen, played
    known["room"] = [size - cards.bit_count() for size, cards in zip(sizes, seen, strict=True)]
    known["unseen"][: len(unseen)] = unseen
    known["unseen_count"], known["unseen_aces"] = len(unseen), (hidden & ACES).bit_count()
    known["announcer"] = known["royal_partner"] = NOBODY
    if view.trou:
        _note_trou(known, view)
    return known


def _note_trou(known: Knowledge, view: View) -> None:
    assert view.trou is not None
    announcer, terms = view.trou.declarers[0], view.trou.kind.terms
    known["announcer"], known["announced_aces"] = announcer, terms.aces
    is_played = view.phase is Phase.PLAY and view.contract and view.contract.kind in TROUS
    if not is_played or not (view.plays or view.legal):  # Only the partner knows before the lead.
        return
    partner = view.plays[0][0] if view.plays else view.seat
    if terms.trump:
        _note_royal_lead(known, view, partner)
        return
    _confine(known, ACES, announcer, partner)
    if (ace := _ace_withheld(view, announcer)) is not None:
        _confine(known, 1 << ace, partner)


def _note_royal_lead(known: Knowledge, view: View, partner: Seat) -> None:
    """The announcer has every heart above the partner's best, which the lead may give away."""
    announcer = SEATS[known["announcer"]]
    known["royal_partner"] = partner
    if partner is view.seat:
        key = key_card(view.hand_bits | int(known["played"][partner]), HEARTS)
    else:
        key, table = view.plays[0][1], view.table
        with_key, without_key = view.rules.trou_targets
        kept_key = table["forced"] or table["target"] != with_key
        known["least_key"] = key + bool(kept_key)
        # Where house rules make the two targets equal, only the first trick can tell.
        can_tell = with_key != without_key or len(view.plays) < 4
        if kept_key or not (can_tell or _ace_withheld(view, announcer)):
            return
    _confine(known, SUIT_CARDS << 16 * HEARTS & -2 << key, announcer)


def _ace_withheld(view: View, announcer: Seat) -> int | None:
    """The ace of the suit first led, if the announcer has played some other card to that trick."""
    for seat, card in view.plays[:4]:
        if seat is announcer and card != (ace := 16 * view.plays[0][1].suit + ACE):
            return ace
    return None


def _confine(known: Knowledge, cards: int, *holders: Seat) -> None:
    for seat in SEATS:
        if seat not in holders:
            known["allowed"][seat] &= ~cards


@compiled
def dealt_hand(known: Knowledge, layout: Layout, seat: int) -> int:
    return int(layout[seat] | layout[DISCARDS + seat] | known.played[seat])


@compiled
def may_have_aces(known: Knowledge, seat: int, aces: int) -> bool:
    """Nobody can hide a Trou, so silence tells as much as an announcement."""
    return bool(aces == known.announced_aces if seat == known.announcer else aces < 3)


@compiled
def fits_trou(known: Knowledge, layout: Layout) -> bool:
    """Whether these cards would have given the announcement and the partner that were seen."""
    key, holder = -1, NOBODY
    for seat in range(4):
        hand = dealt_hand(known, layout, seat)
        if not may_have_aces(known, seat, count(hand & ACES)):
            return False
        if seat != known.announcer and key_card(hand, HEARTS) > key:
            key, holder = key_card(hand, HEARTS), seat
    if known.royal_partner == NOBODY:
        return True
    return bool(holder == known.royal_partner and key >= known.least_key)
