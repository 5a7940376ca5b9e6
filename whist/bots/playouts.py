"""One deal played to its end many times over."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from whist.bots.base import Player
from whist.bots.heuristic.playout import play_out
from whist.bots.playing import COMPILED_BOTS, play_deal
from whist.bots.random import RandomBot
from whist.errors import WhistError
from whist.game.auction import Phase
from whist.game.deal import Deal, require_deal
from whist.game.opening import revealed
from whist.game.scoring import Outcome, settle
from whist.game.tricks import TABLE, Hands, Table
from whist.kernel.chance import draw, four_seeds
from whist.kernel.jit import compiled

MOST_PLAYOUTS = 100_000_000
_BATCH = 1 << 14
_ALL_RANDOM = (RandomBot(),) * 4


def playouts(
    deal: Deal, number: int, *, bots: Sequence[Player] | None = None, seed: int = 0
) -> list[Outcome]:
    """Play a deal out `number` times from where it stands, with new random choices each time.

    The deal itself is left as it is. Once the auction is over, `random` and `heuristic` bots play
    in compiled code, many times as fast as a loop over `play_deal`.

    Args:
        deal: A deal at any point, such as one from `view.sample`.
        number: How many times to play it.
        bots: Four bots, from North to West. Without them, every seat plays at random. Bots that
            leave nothing to chance, such as a heuristic without noise, play alike every time.
        seed: The same seed gives the same playouts.

    Returns:
        The outcome of each playout.

    Raises:
        WhistError: If `number` is not from 0 to 100,000,000, or there are not four bots.

    >>> import whist
    >>> deal = whist.Deal.shuffled(seed=1)
    >>> for call in ["piccolo", "pass", "pass", "pass"]:
    ...     deal.apply(call)
    >>> sum(outcome.results[0].made for outcome in whist.playouts(deal, 1000))
    153
    """
    require_deal(deal)
    if not (isinstance(number, int | np.integer) and 0 <= number <= MOST_PLAYOUTS):
        raise WhistError(f"number is a whole number from 0 to {MOST_PLAYOUTS:,}, not {number!r}")
    bots, stream = _ALL_RANDOM if bots is None else bots, four_seeds(seed, "playouts", 0)[0]
    if deal.phase is Phase.PLAY and len(bots) == 4 and COMPILED_BOTS.issuperset(map(type, bots)):
        return list(_in_bulk(deal, number, bots, stream))
    return list(_one_by_one(deal, number, bots, stream))


def _one_by_one(deal: Deal, number: int, bots: Sequence[Player], stream: int) -> Iterator[Outcome]:
    for index in range(number):
        twin = deal.copy()
        twin.seat_seeds = _seat_seeds(stream, index)
        outcome = play_deal(twin, bots).outcome
        assert outcome is not None
        yield outcome


def _in_bulk(deal: Deal, number: int, bots: Sequence[Any], stream: int) -> Iterator[Outcome]:
    assert deal.contract is not None
    noises = tuple(bot.play_noise for bot in bots)
    for first in range(0, number, _BATCH):
        tables = np.frombuffer(bytearray(deal.table.tobytes()) * min(_BATCH, number - first), TABLE)
        endings = _play_all(tables, deal.hand_bits, noises, stream, first)
        _, examples, kinds = np.unique(endings, return_index=True, return_inverse=True)
        outcomes = [
            settle(revealed(deal.contract, table), table, deal.rules.points)
            for table in tables[examples]
        ]
        yield from map(outcomes.__getitem__, kinds.tolist())


@compiled
def _seat_seeds(stream: int, index: int) -> tuple[int, ...]:
    seed = draw(stream, index)
    return draw(seed, 0), draw(seed, 1), draw(seed, 2), draw(seed, 3)


@compiled
def _play_all(
    tables: Table, held: Hands, noises: tuple[float, ...], stream: int, first: int
) -> NDArray[np.int64]:
    """Finish each table. Those that get the same number in the result are scored alike."""
    hands, plays = np.empty(4, np.int64), np.empty(52, np.int64)
    endings = np.empty(len(tables), np.int64)
    for row in range(len(tables)):
        table = tables[row]
        for seat in range(4):
            hands[seat] = held[seat]
        play_out(table, hands, noises, _seat_seeds(stream, first + row), plays)
        endings[row] = table.target
        for seat in range(4):
            queens = 0 if table.declarers else table.queens[seat]
            endings[row] = endings[row] << 8 | table.tricks[seat] << 4 | queens
    return endings
