"""Positions for the solver's tests and benchmark: seeded endings and the published deals."""

import numpy as np

from whist.game.tricks import AT_LEAST, EXACTLY, HEARTS, NO_SUIT, legal_cards, new_table, play_card
from whist.kernel.bitboard import ACE, ACES
from whist.solver.search import thread_workspace
from whist.solver.values import NO_BUDGET, best_total, reset

OPPOSITE, SIDE_BY_SIDE, ALONE = (5, 10), (3, 6, 12, 9), (1, 2, 4, 8)
SUITS = range(4)

# For each kind of contract: the goal, the possible declarers and trumps, and any fixed target.
KINDS = {
    "partners opposite": (AT_LEAST, OPPOSITE, SUITS, None),
    "partners side by side": (AT_LEAST, SIDE_BY_SIDE, SUITS, None),
    "partners without trump": (AT_LEAST, OPPOSITE + SIDE_BY_SIDE, [NO_SUIT], None),
    "alone": (AT_LEAST, ALONE, SUITS, None),
    "alone without trump": (AT_LEAST, ALONE, [NO_SUIT], None),
    "misère": (EXACTLY, ALONE, [NO_SUIT], 0),
    "exactly one": (EXACTLY, ALONE, [NO_SUIT], 1),
    "exactly two": (EXACTLY, ALONE, [NO_SUIT], 2),
}
TROUS = ("Trou", "Trou Royal")


def cards_in(bits):
    return [card for card in range(64) if int(bits) >> card & 1]


def deal_hands(rng, tricks, given=((), (), (), ())):
    """Hands of `tricks` cards. Some packs are short of a suit or two, to make for long suits."""
    suits = rng.sample(
        SUITS, max(rng.choice([2, 3, 4, 4, 4]), tricks // 3 + 1) if tricks < 8 else 4
    )
    taken = [card for cards in given for card in cards]
    pack = [16 * suit + rank for suit in suits for rank in range(13)]
    pack = [card for card in pack if card not in taken]
    rng.shuffle(pack)
    hands = [[*cards, *(pack.pop() for _ in range(tricks - len(cards)))] for cards in given]
    return np.array([sum(1 << card for card in hand) for hand in hands])


def opening(rng, kind, tricks):
    """A table and hands with `tricks` to play and no card led."""
    if kind in TROUS:
        return _trou(rng, tricks, royal=kind == "Trou Royal")
    goal, declarers, trumps, target = KINDS[kind]
    table = new_table(
        goal=goal,
        target=rng.randint(1, tricks) if target is None else target,
        declarers=rng.choice(declarers),
        trump=rng.choice(trumps),
        tricks_left=tricks,
        turn=rng.randrange(4),
    )
    return table, deal_hands(rng, tricks)


def _trou(rng, tricks, royal):
    announcer, partner = rng.sample(range(4), 2)
    aces = rng.sample(cards_in(ACES), 4)
    given = [[], [], [], []]
    given[announcer] = aces if royal else aces[1:]
    given[partner] = [16 * HEARTS + ACE - 1] if royal else aces[:1]
    target = rng.randint(tricks - 2, tricks - 1)
    table = new_table(
        target=target,
        trou_target=target + 1,
        declarers=1 << announcer | 1 << partner,
        trump=HEARTS if royal else NO_SUIT,
        tricks_left=tricks,
        turn=partner,
    )
    return table, deal_hands(rng, tricks, given)


def ending(rng, kind, tricks):
    """A position reached by a few random cards: often mid-trick, at times with a trick taken."""
    played = rng.choice([0, 0, 1, 2, 3] if kind in TROUS else range(8))
    table, hands = opening(rng, kind, tricks + played // 4)
    for _ in range(played):
        play_card(table, hands, rng.choice(cards_in(legal_cards(table, hands[table["turn"]]))))
    return table, hands


def published_deals(folder):
    """Each deal of DDS's list: its hands, and by trump the tricks for each seat as declarer."""
    suits = (0, 3, 2, 1)  # The file runs spades, hearts, diamonds, clubs.
    for line in (folder / "double_dummy" / "list100.txt").read_text().splitlines():
        if line.startswith("PBN"):
            first, holdings = line.split('"')[1].split(":")
            hands = np.zeros(4, np.int64)
            for seat, hand in enumerate(holdings.split(), "NESW".index(first)):
                for suit, ranks in zip(suits, hand.split("."), strict=True):
                    for rank in ranks:
                        hands[seat % 4] |= 1 << (16 * suit + "23456789TJQKA".index(rank))
        elif line.startswith("TABLE"):
            rows = np.array(line.split()[1:], int).reshape(5, 4).tolist()
            yield hands, dict(zip((*suits, NO_SUIT), rows, strict=True))


def tricks_by_seat(hands, trump):
    """A row of a published table: each seat's tricks as declarer, when the next seat leads."""
    workspace, row, north_south = thread_workspace(), [], 6
    reset(workspace, 13, NO_BUDGET)
    for declarer in range(4):
        table = new_table(declarers=0b0101, trump=trump, turn=(declarer + 1) % 4)
        north_south = best_total(workspace, table, hands, north_south)
        row.append(13 - north_south if declarer % 2 else north_south)
    return row
