"""The moves of a Metropolis chain over layouts: cards change places, as the rules allow."""

from whist.game.knowledge import Knowledge, Layout, fits_trou
from whist.kernel.bitboard import count, nth
from whist.kernel.chance import draw, pick
from whist.kernel.jit import compiled

MOST_EXCHANGES = 3  # In one step.


@compiled
def propose(known: Knowledge, layout: Layout, open_places: int, seed: int) -> tuple[int, int, int]:
    """Exchange cards between two places. Returns both, and the cards: none if that is impossible.

    The way back is just as likely, and `exchange` takes it.
    """
    one = nth(open_places, pick(draw(seed, -1), count(open_places)))
    other = nth(open_places ^ 1 << one, pick(draw(seed, -2), count(open_places) - 1))
    movable = known.allowed[one] & known.allowed[other] & ~known.seen[one] & ~known.seen[other]
    these, those, moved = layout[one] & movable, layout[other] & movable, 0
    for index in range(min(1 + pick(seed, MOST_EXCHANGES), count(these), count(those))):
        moved |= 1 << nth(these & ~moved, pick(draw(seed, 2 * index), count(these) - index))
        moved |= 1 << nth(those & ~moved, pick(draw(seed, 2 * index + 1), count(those) - index))
    exchange(layout, one, other, moved)
    if moved and not fits_trou(known, layout):
        exchange(layout, one, other, moved)
        moved = 0
    return one, other, moved


@compiled
def exchange(layout: Layout, one: int, other: int, cards: int) -> None:
    layout[one] ^= cards
    layout[other] ^= cards
