"""What a hand is worth, before a card is played.

The weights for tricks are a least-squares fit to deals played out by the heuristic itself. Either
estimate is off by about one trick. That fit cannot be repeated, since its script and its deals were
not kept. The weights never change: the heuristic is the yardstick for other bots and for luck.
"""

from whist.kernel.bitboard import ACE, DECK, TEN, above, below, count, highest, in_suit, lowest
from whist.kernel.jit import compiled

# From the ten to the ace.
TRUMP_HONOURS = (0.22, 0.38, 0.62, 0.91, 1.35)
PLAIN_HONOURS = (0.0, 0.35, 0.46, 0.85, 1.11)


@compiled
def tricks_alone(hand: int, trump: int) -> float:
    """The tricks that this hand can expect against the other three."""
    honours, shortness = _honours_and_shortness(hand, trump)
    return 0.9 * count(in_suit(hand, trump)) + honours + 0.48 * shortness - 3.38


@compiled
def tricks_in_team(hand: int, trump: int) -> float:
    """This hand's share: a team can expect the sum of its two shares."""
    honours, shortness = _honours_and_shortness(hand, trump)
    return 0.85 * count(in_suit(hand, trump)) + 0.88 * honours + 0.28 * shortness - 2.16


@compiled
def _honours_and_shortness(hand: int, trump: int) -> tuple[float, int]:
    honours, shortness = 0.0, 0
    for suit in range(4):
        length = count(in_suit(hand, suit))
        for rank in range(TEN, ACE + 1):
            if hand >> 16 * suit + rank & 1:
                if suit == trump:
                    honours += TRUMP_HONOURS[rank - TEN]
                elif length > ACE - rank:  # Otherwise it falls under the higher ones.
                    honours += PLAIN_HONOURS[rank - TEN]
        if suit != trump:
            shortness += max(2 - length, 0)
    return honours, shortness


@compiled
def exact_risk(hand: int, target: int, discards: int) -> float:
    """How far this hand is from being sure of exactly `target` tricks. From 1 it is hopeless."""
    others, risk = DECK & ~hand, 0.0
    for _ in range(target):
        winner = likeliest_winner(hand, others)
        hand ^= 1 << winner
        risk += 0.1 + 0.15 * count(above(others, winner))
    for _ in range(discards):
        hand ^= 1 << most_dangerous(hand, others)
    for suit in range(4):
        risk += danger(in_suit(hand, suit), in_suit(others, suit))
    return risk


@compiled
def is_solid(hand: int, on_lead: bool) -> bool:
    """Whether every suit runs from the top on any normal break, and the lead cannot be lost."""
    for suit in range(4):
        held, rivals = in_suit(hand, suit), in_suit(DECK & ~hand, suit)
        if not held and not on_lead:
            return False
        top_cards = count(above(held, highest(rivals)) if rivals else held)
        if top_cards < min(count(held), count(rivals) // 2 + 1):
            return False
    return True


@compiled
def danger(held: int, rivals: int) -> float:
    """In one suit, roughly the chance of being made to win a trick.

    The n-th lowest card is safe while the rivals have too few lower ones to stay under it on the
    n-th round, and each round is less likely to be played than the one before.
    """
    risk, reach, spent = 0.0, 1.0, 0
    left = count(rivals)
    while held and left > 0:
        excess = count(below(rivals, lowest(held))) - spent
        if excess > 0:
            risk += reach * min(1.0, (excess / left) ** 2 * 2.0 + 0.02)
        held &= held - 1
        spent += 2
        left -= 2
        reach *= 0.7
    return risk


@compiled
def most_dangerous(cards: int, others: int) -> int:
    """The top card of the suit in which these cards are likeliest to be forced to win."""
    worst, worst_danger = 0, -1.0
    for suit in range(4):
        held = in_suit(cards, suit)
        if held:
            rivals, top = in_suit(others, suit), highest(held)
            relief = danger(held, rivals) - danger(held ^ 1 << top, rivals)
            suit_danger = danger(held, rivals) + relief + 0.001 * count(below(rivals, top))
            if suit_danger > worst_danger:
                worst, worst_danger = top, suit_danger
    return worst


@compiled
def likeliest_winner(cards: int, others: int) -> int:
    best, best_score = 0, -1000
    for suit in range(4):
        held = in_suit(cards, suit)
        if held:
            score = -10 * count(above(others, highest(held))) - count(held)
            if score > best_score:
                best, best_score = highest(held), score
    return best
