"""From a view back to a whole deal, by supposing where the unseen cards lie."""

from collections.abc import Callable
from random import Random

from whist.errors import WhistError
from whist.game.auction import Phase
from whist.game.cards import CLOCKWISE_FROM, cards_in
from whist.game.deal import Deal
from whist.game.knowledge import DISCARDS, Layout, knowledge_of
from whist.game.sampling import possible_layouts
from whist.game.view import View
from whist.kernel.chance import draw, pick


def sample_deal(
    view: View, rng: Random, layout_from: Callable[[int], Layout] | None = None
) -> Deal:
    """One of the deals that fit the view: each with the same chance, or as `layout_from` a seed."""
    if not isinstance(rng, Random):
        raise WhistError(f"rng must be a random.Random, such as view.random(), not {rng!r}")
    while True:
        seed = rng.getrandbits(63)
        layout = (
            layout_from(seed) if layout_from else possible_layouts(knowledge_of(view), 1, seed)[0]
        )
        deal = supposed_deal(view, layout, rng.getrandbits(63))
        # A seat that is not asked to lead in a Trou Royal knows that it is not the partner.
        if view.legal or deal.is_over or deal.to_act is not view.seat:
            return deal


def supposed_deal(view: View, layout: Layout, seed: int) -> Deal:
    """The deal at the point of `view`, had the cards lain as in a possible `layout`.

    `seed` settles the bots' random choices from here on, and any discard that has been made but
    that the layout still counts in a hand.
    """
    places = layout.tolist()
    dealt = [places[seat] | places[DISCARDS + seat] for seat in range(4)]
    for seat, card in view.plays:
        dealt[seat] |= 1 << card
    deal = Deal(dealt, dealer=view.dealer, rules=view.rules, seed=seed)
    for _, call in view.calls:
        deal.apply(call)
    if deal.phase is Phase.DISCARD:
        for seat in CLOCKWISE_FROM[deal.to_act]:
            if view.phase is Phase.DISCARD and seat is view.to_act:
                break
            cards = cards_in(places[DISCARDS + seat] or places[seat])
            deal.apply(cards[pick(draw(seed, int(seat)), len(cards))])
    if view.plays:  # The table is public, so the play need not be gone through again.
        deal.table, deal.hand_bits[:] = view.table, places[:4]
        deal.note_plays([64 * seat + card for seat, card in view.plays])
    return deal
