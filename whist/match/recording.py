"""From a deal to its record."""

import datetime
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from whist.bots.heuristic.auction_map import auction_map
from whist.bots.heuristic.bot import HeuristicBot
from whist.bots.heuristic.self_play import NOTATION, STYLE, self_play
from whist.game.cards import Seat, format_hands
from whist.game.contracts import Contract
from whist.game.deal import Deal
from whist.game.dealing import board_hands, seat_seeds
from whist.game.opening import revealed
from whist.game.rules import Rules
from whist.game.scoring import Outcome, settle
from whist.log.schema import Claim, DealRecord, Fault, GameContext, GameRecord
from whist.match.forfeits import forfeit
from whist.match.luck import seat_luck, winners_luck

_NO_OUTCOME = Outcome()


class Sitting(NamedTuple):
    """One deal of a match. `players` are places in the header's list, from North to West."""

    number: int
    board: int
    dealer: Seat
    players: tuple[int, ...]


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
    record = _record(number, board, seats, *written, deal.contract, outcome, luck)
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


def record_heuristics(
    bots: Sequence[HeuristicBot],
    names: Sequence[str],
    sittings: Sequence[Sitting],
    seed: int,
    rules: Rules,
) -> Iterator[DealRecord]:
    """Play and record many deals at once: several times as fast as one `Deal` at a time."""
    auctions, (numbers, boards, dealers, players) = auction_map(rules), zip(*sittings, strict=True)
    dealt = np.array([board_hands(seed, *each) for each in zip(boards, dealers, strict=True)])
    styles = np.array([(bot.bid_noise, bot.play_noise, bot.optimism) for bot in bots], STYLE)
    seeds = [seat_seeds(seed, number) for number in numbers]
    played = self_play(auctions, dealers, dealt, seeds, styles[np.array(players)])
    for sitting, hands, place, length, actions, table, luck in zip(
        sittings,
        dealt.tolist(),
        played["place"].tolist(),
        played["length"].tolist(),
        played["actions"],
        played["table"],
        seat_luck(auctions, dealers, dealt),
        strict=True,
    ):
        contract, outcome = auctions.contracts[place], _NO_OUTCOME
        if contract:
            contract = revealed(contract, table)
            outcome = settle(contract, table, auctions.rules.points)
        seats = [names[player] for player in sitting.players]
        notation = " ".join(NOTATION[actions[:length]].tolist())
        written = format_hands(hands, sitting.dealer), notation
        yield _record(sitting.number, sitting.board, seats, *written, contract, outcome, luck)


def _record(
    number: int,
    board: int,
    seats: Sequence[str],
    hands: str,
    actions: str,
    contract: Contract | None,
    outcome: Outcome,
    luck: Sequence[float],
) -> DealRecord:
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
