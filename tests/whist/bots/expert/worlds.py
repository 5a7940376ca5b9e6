"""Other deals that a seat cannot tell from the real one, judged by the engine alone."""

from itertools import combinations
from random import Random

import whist
from tests.whist.deals import TROU, TROU_ROYAL, after, random_steps
from whist.game.cards import bits_of, cards_in

# North has four aces and the top six hearts, so South's seven is the key.
LONG_ROYAL = "N:A2.AKQJT98.A2.A2 KQJ3.32.KQJ.KQJT T987.74.T987.987 654.65.6543.6543"

# Hands, the actions that start the deal, and house rules.
OPENINGS = {
    "team": (None, "propose:S follow:S pass pass", {}),
    "chasse": (None, "pass pass pass pass", {}),
    "petite misère": (None, "petite-misere pass pass pass", {}),
    "two misères": (None, "grande-misere grande-misere pass pass", {}),
    "exposed hand": (None, "grande-misere-sur-table pass pass pass", {}),
    "piccolo": (None, "piccolo pass pass pass", {}),
    "trou, ace led": (TROU, "pass pass pass pass AC", {}),
    "trou, ace called for": (TROU, "pass pass pass pass 2D", {}),
    "trou, ace kept back": (TROU, "pass pass pass pass 8C", {}),
    "trou overcalled": (TROU, "pass grande-misere pass pass", {}),
    "royal, key led": (TROU_ROYAL, "pass pass pass pass QH", {}),
    "royal, key kept": (TROU_ROYAL, "pass pass pass pass 4H", {}),
    "royal, low key led": (LONG_ROYAL, "pass pass pass pass 7H", {}),
    "royal, low key kept": (LONG_ROYAL, "pass pass pass pass 4H", {}),
    "royal, equal targets": (TROU_ROYAL, "pass pass pass pass 4H", {"trou_targets": (9, 9)}),
    "royal key, equal targets": (TROU_ROYAL, "pass pass pass pass QH", {"trou_targets": (9, 9)}),
}


def opened(name):
    hands, actions, rules = OPENINGS[name]
    return after(actions, *[hands] * bool(hands), **rules)


def steps_from(name, seed):
    """The deal before each random action that follows one of the `OPENINGS`."""
    deal, random = opened(name), Random(seed)
    while not deal.is_over:
        yield deal
        deal.apply(random.choice(deal.legal))


def random_turns(seeds):
    return (deal for seed in seeds for deal in random_steps(seed) if not deal.is_over)


def replayed(deal, layout):
    """The same actions on this layout, or None if the seat to act would notice a difference."""
    dealt = [int(layout[seat] | layout[4 + seat]) for seat in range(4)]
    for seat, card in deal.plays:
        dealt[seat] |= 1 << card
    discards = [
        cards_in(int(layout[4 + seat]) or dealt[seat])[0]  # Before the play, any card will do.
        for seat in deal.discards
    ]
    try:
        twin = whist.Deal(dealt, dealer=deal.dealer, rules=deal.rules)
        twin.seat_seeds = deal.seat_seeds
        for _, action in (*deal.calls, *zip(deal.discards, discards, strict=True), *deal.plays):
            twin.apply(action)
    except whist.WhistError:
        return None
    return twin if twin.view(deal.to_act) == deal.view(deal.to_act) else None


def every_layout(deal):
    """Try all ways to share out the hidden cards, and keep those that replay."""
    real = [*deal.hand_bits.tolist(), 0, 0, 0, 0]
    for seat, card in deal.discards.items():
        real[4 + seat] = 1 << card
    places = [place for place in range(8) if place % 4 != deal.to_act]
    layouts = [(real, {card for place in places for card in cards_in(real[place])})]
    for place in places:
        layouts = [
            ([*layout[:place], bits_of(cards), *layout[place + 1 :]], left - set(cards))
            for layout, left in layouts
            for cards in combinations(sorted(left), real[place].bit_count())
        ]
    return [tuple(layout) for layout, _ in layouts if replayed(deal, layout)]


def turn(deal):
    return deal.view(deal.to_act)


def payoff(deal, seat):
    results = deal.outcome.results
    wins = sum(seat in result.winners for result in results) / len(results) if results else 0
    return whist.Estimate(deal.outcome.points[seat], wins)
