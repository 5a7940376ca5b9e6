"""How much the cards as dealt favour each seat, whoever comes to hold them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from whist.bots.heuristic.auction_map import AuctionMap
from whist.bots.heuristic.self_play import PlayedDeals, self_play
from whist.game.scoring import Result
from whist.game.tricks import AT_LEAST, EXACTLY, Table, is_declarer, side_tricks, succeeds
from whist.kernel.jit import compiled


def seat_luck(
    auction_map: AuctionMap, dealers: ArrayLike, dealt: NDArray[np.int64]
) -> list[list[float]]:
    """For each deal, each seat's margin in tricks when four faultless heuristics bid and play it.

    It takes no notice of the real auction, so it cannot excuse a bad bid as bad cards.
    """
    return list(margins(self_play(auction_map, dealers, dealt)).tolist())


def margins(played: PlayedDeals) -> NDArray[np.float64]:
    """Each seat's margin in tricks, in each deal."""
    by_seat = np.zeros((len(played), 4))
    _fill_margins(played, by_seat)
    return by_seat


def winners_luck(result: Result, luck: Sequence[float]) -> float:
    """Half the gap between the sides' mean luck: the heuristics' margin, if they met like this."""
    winners, losers = (sum(map(luck.__getitem__, side)) for side in (result.winners, result.losers))
    gap = winners / len(result.winners) - losers / len(result.losers)
    return round(gap * 500) / 1000


def luck_in_thousandths(sides: NDArray[np.int8], luck: NDArray[np.float64]) -> NDArray[np.int64]:
    """`winners_luck` by deal and game, from each seat's side in them: 1 won, and -1 lost."""
    winners, losers = (
        np.einsum("dgs,ds->dg", side, luck) / np.einsum("dgs->dg", side).clip(min=1)
        for side in (1.0 * (sides > 0), 1.0 * (sides < 0))
    )
    return np.asarray(np.rint((winners - losers) * 500), np.int64)


@compiled
def _fill_margins(deals: PlayedDeals, by_seat: NDArray[np.float64]) -> None:
    for number in range(len(deals)):
        if deals[number].table.played:
            for seat in range(4):
                by_seat[number, seat] = _margin(deals[number].table, seat)


@compiled
def _margin(table: Table, seat: int) -> float:
    if table.goal == AT_LEAST:
        over = float(side_tricks(table, table.declarers) - table.target + 0.5)
        return over if is_declarer(table, seat) else -over
    if table.goal != EXACTLY:
        return 0.5 if succeeds(table, seat) else -0.5
    margin = 0.0  # How far a lost misère goes down says little about the cards.
    for other in range(4):
        if is_declarer(table, other):
            margin += 0.5 if succeeds(table, other) == (other == seat) else -0.5
    return margin
