"""The solver for a few cards laid out by hand, without the deal that led to them."""

from collections.abc import Iterable

import numpy as np

from whist.errors import IllegalActionError, WhistError
from whist.game.cards import SEATS, SUITS, Card, Seat, bits_of, check_hands, parse_card, parse_hands
from whist.game.contracts import EXACTLY, Contract, ContractKind
from whist.game.tricks import NO_SUIT, Table, legal_cards, new_table, play_card
from whist.solver.deals import CardValue, require_two_sides, solve_table


def solve_ending(
    hands: str,
    contract: Contract,
    *,
    taken: int = 0,
    leader: Seat | None = None,
    trick: str | Iterable[Card | str] = (),
    node_budget: int | None = None,
) -> dict[Card, CardValue]:
    """What `solve` gives, for an ending of any number of tricks under a given contract.

    Args:
        hands: The cards at the start of a trick, in PBN style as for `Deal`, as many in each hand.
        contract: With its declarers and any trump. Its target counts the whole deal's tricks, and
            may be left out if the kind has a usual one.
        taken: The tricks that the declarers have taken already.
        leader: Who leads. By default, the seat that `hands` starts from.
        trick: Up to three of those cards that have been played to this trick, in order.
        node_budget: As for `solve`.

    Returns:
        The value of each card that the next seat may play. Its `tricks` include `taken`.

    Raises:
        WhistError: If the hands or the contract are not as described, or a card of `trick` is not
            legal. `NodeBudgetError` if the budget runs out.

    >>> import whist
    >>> alone = whist.Contract("alone", (whist.Seat.NORTH,), whist.Suit.HEARTS)
    >>> values = solve_ending("N:A.A.. .2.2. 32... 54...", alone, taken=4)
    >>> {str(card): (value.tricks, value.made) for card, value in values.items()}
    {'AS': (5, False), 'AH': (6, True)}
    """
    held, named = parse_hands(hands)
    size = held[named].bit_count()
    if not 1 <= size <= 13:
        raise WhistError(f"{named} has {size} cards: an ending has 1 to 13 in each hand")
    check_hands(held, size)
    if leader not in (None, *SEATS):
        raise WhistError(f"leader is a seat, such as Seat.NORTH, not {leader!r}")
    table = _table_for(contract)
    if taken not in range(max(table["tricks_left"] - size + 1, 0)):
        raise WhistError(
            f"taken is {taken!r}, with {size} tricks left of the {table['tricks_left']} in a deal"
        )
    table["tricks_left"], table["turn"] = size, named if leader is None else leader
    table["tricks"][contract.declarers[0]] = taken

    cards = trick.split() if isinstance(trick, str) else list(trick)
    if len(cards) > 3:
        raise WhistError(f"trick has {len(cards)} cards: give up to 3, or start from the next one")
    left = np.array(held, np.int64)
    for card in (parse_card(str(each)) for each in cards):
        if not legal_cards(table, left[table["turn"]]) >> card & 1:
            raise IllegalActionError(f"{SEATS[table['turn']]} cannot play {card} to this trick")
        play_card(table, left, int(card))
    return solve_table(table, left, node_budget, "the ending")


def _table_for(contract: Contract) -> Table:
    if not isinstance(contract, Contract) or contract.kind not in list(ContractKind):
        raise WhistError(
            f"give a contract like Contract('piccolo', (Seat.WEST,)), not {contract!r}"
        )
    kind, declarers = ContractKind(contract.kind), set(contract.declarers)
    target = kind.terms.target if contract.target is None else contract.target
    trump = kind.terms.trump if contract.trump is None else contract.trump
    if not declarers <= set(SEATS) or len(declarers) > 2 or trump not in (None, *SUITS):
        raise WhistError("a contract has one or two seats as declarers, and a `Suit` or no trump")
    table = new_table(goal=kind.terms.goal, declarers=bits_of(declarers))
    require_two_sides(table, kind.label)
    if not declarers or target not in range(14):
        raise WhistError(f"give this {kind.label} its declarers, and a target from 0 to 13")
    if trump is not None and kind.terms.goal is EXACTLY:
        raise WhistError(f"a {kind.label} has no trump")
    table["trump"], table["target"] = NO_SUIT if trump is None else trump, target
    table["tricks_left"] -= kind.terms.discards
    return table
