"""From a deal to its record."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from whist.bots.heuristic.auction_map import auction_map
from whist.game.cards import format_hands
from whist.game.contracts import Contract
from whist.game.deal import Deal
from whist.game.scoring import Outcome
from whist.log.schema import Claim, DealRecord, Fault, GameContext, GameRecord
from whist.match.forfeits import forfeit
from whist.match.luck import seat_luck, winners_luck

_NO_OUTCOME = Outcome()


def record_deal(
    deal: Deal,
    seats: Sequence[str],
    *,
    number: int,
    board: int,
    date: datetime.date | None = None,
    fault: Fault | None = None,
    hints: Iterable[int] = (),
    undos: Iterable[int] = (),
    claim: Claim | None = None,
    given: int | None = None,
    unrated: bool = False,
) -> DealRecord:
    """The record of a deal that is over, or that `fault` cut short. `DealRecord` has the keywords.

    A hint or an undo past the last action, as one that was itself undone, is left out.
    """
    (luck,) = seat_luck(auction_map(deal.rules), deal.dealer, np.array([deal.dealt]))
    written = format_hands(deal.dealt, deal.dealer), deal.format_actions()
    outcome = forfeit(deal) if fault and fault.lost else deal.outcome or _NO_OUTCOME
    record = build_record(number, board, seats, *written, deal.contract, outcome, luck)
    if not (date or fault or hints or undos or claim or unrated) and given is None:
        return record
    places = range(len(deal.actions))
    return replace(
        record,
        results=() if unrated else record.results,
        date=date,
        fault=fault,
        hints=tuple(sorted(filter(places.__contains__, set(hints)))),
        undos=tuple(sorted(filter(places.__contains__, set(undos)))),
        claim=claim,
        given=given,
        unrated=unrated,
    )


def build_record(
    number: int,
    board: int,
    seats: Sequence[str],
    hands: str,
    actions: str,
    contract: Contract | None,
    outcome: Outcome,
    luck: Sequence[float],
) -> DealRecord:
    """The record of a deal that is scored and written already. `luck` is that of each seat."""
    name, games = seats.__getitem__, []
    for result in outcome.results:
        context: GameContext = {"luck": winners_luck(result, luck)}
        if contract and result.made is not None:
            context["contract"] = (contract.kind, 1 if result.made else -1)
        winners, losers = tuple(map(name, result.winners)), tuple(map(name, result.losers))
        games.append(GameRecord(winners, losers, result.margin, context))
    return DealRecord(
        deal=number,
        board=board,
        seats=tuple(seats),
        hands=hands,
        actions=actions,
        contract=contract.kind if contract else None,
        declarers=tuple(map(name, contract.declarers)) if contract else (),
        trump=contract.trump.letter if contract and contract.trump is not None else None,
        target=contract.target if contract else None,
        tricks=outcome.tricks,
        points=outcome.points,
        results=tuple(games),
    )
