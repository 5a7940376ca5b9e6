"""Views and actions as numbers, for learners. This is version 1 of the encoding.

Trained models depend on every position in it, so a change needs a new version beside this one.
"""

import operator
from array import array
from collections.abc import Callable, Collection
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from whist.bots.base import require_turn
from whist.errors import NotationError, WhistError
from whist.game.auction import Phase
from whist.game.calls import Action, Call
from whist.game.cards import CARDS, Card, Seat
from whist.game.contracts import TROUS, Contract, ContractKind
from whist.game.scoring import Outcome
from whist.game.tricks import TABLE, Table, new_table
from whist.game.view import View
from whist.kernel.jit import compiled

VERSION = 1
ACTIONS: tuple[Action, ...] = (*CARDS.values(), *Call)
NUMBERS = {action: number for number, action in enumerate(ACTIONS)}

Bits = NDArray[np.int8]


class Block(NamedTuple):
    """A part of the observation. Each row is a set, and the columns are the bits kept of it."""

    rows: int
    columns: Collection[int]


# Seats go clockwise from the observer. A count of n sets the first n columns.
BLOCKS = {
    "hand": Block(1, CARDS),
    "discard": Block(1, CARDS),
    "trick": Block(4, CARDS),
    "played": Block(4, CARDS),
    "exposed": Block(4, CARDS),
    "voids": Block(4, range(0, 64, 16)),
    "tricks": Block(4, range(13)),
    "queens": Block(4, range(4)),
    "calls": Block(4, range(len(Call))),
    "announcer": Block(len(TROUS), range(4)),
    "phase": Block(1, range(len(Phase))),
    "dealer": Block(1, range(4)),
    "to_act": Block(1, range(4)),
    "led": Block(1, range(4)),
    "winning": Block(1, range(4)),
    "contract": Block(1, range(len(ContractKind))),
    "declarers": Block(1, range(4)),
    "trump": Block(1, range(4)),
    "target": Block(1, range(13)),
}
_SETS = np.dtype([(name, np.int64, (block.rows,)) for name, block in BLOCKS.items()])
_ROWS = [block.columns for block in BLOCKS.values() for _ in range(block.rows)]
_KEPT = np.array([64 * row + bit for row, columns in enumerate(_ROWS) for bit in columns])
SIZE = len(_KEPT)

_CALL_BITS = {call: 1 << place for place, call in enumerate(Call)}
_PHASE_BITS = {phase: 1 << place for place, phase in enumerate(Phase)}
_KIND_BITS = {kind: 1 << place for place, kind in enumerate(ContractKind)}
_TROUS = [kind for kind in ContractKind if kind in TROUS]
_BEFORE_PLAY = new_table().tobytes()


def observe(view: View) -> dict[str, Bits]:
    """A view as the environments show it to a learner: two arrays of zeros and ones.

    Returns:
        `observation`, 997 numbers that the manual's page on learning lists, and `action_mask`,
        which has a one for each of the 82 `ACTIONS` that is legal.

    >>> import whist
    >>> seen = observe(whist.Deal.shuffled(seed=1).view(whist.Seat.EAST))
    >>> seen["observation"].shape, int(seen["observation"][:52].sum())
    ((997,), 13)
    >>> whist.ACTIONS[seen["action_mask"].argmax()]
    <Call.PASS: 'pass'>
    """
    if not isinstance(view, View):
        raise WhistError(f"give a view, such as `deal.view(seat)` makes, not {view!r}")
    auction = _auction_sets(
        view.seat, view.dealer, view.to_act, view.phase, view.calls, view.trou, view.contract
    )
    observation, mask = np.empty(SIZE, np.int8), bytearray(len(ACTIONS))
    _write_observation(
        observation,
        auction,
        view.table_bytes or _BEFORE_PLAY,
        bytes(chain.from_iterable(view.plays)),
        int(view.seat),
        view.hand_bits,
        1 << view.discard if view.discard else 0,
    )
    for action in view.legal:
        mask[NUMBERS[action]] = 1
    return {"observation": observation, "action_mask": np.frombuffer(mask, np.int8)}


@lru_cache(maxsize=1 << 12)
def _auction_sets(
    me: Seat,
    dealer: Seat,
    to_act: Seat | None,
    phase: Phase,
    calls: tuple[tuple[Seat, Call], ...],
    trou: Contract | None,
    contract: Contract | None,
) -> bytes:
    """The blocks that are the same at each of a seat's turns in the play."""
    sets = {name: [0] * block.rows for name, block in BLOCKS.items()}
    sets["phase"] = [_PHASE_BITS[phase]]
    sets["dealer"], sets["to_act"] = [_seat_bit(dealer, me)], [_seat_bit(to_act, me)]
    for seat, call in calls:
        sets["calls"][(seat - me) % 4] |= _CALL_BITS[call]
    if trou:
        sets["announcer"][_TROUS.index(trou.kind)] = _seat_bit(trou.declarers[0], me)
    if contract:
        sets["contract"] = [_KIND_BITS[contract.kind]]
        sets["declarers"] = [sum(_seat_bit(seat, me) for seat in contract.declarers)]
        sets["trump"] = [1 << contract.trump if contract.trump else 0]
        sets["target"] = [(1 << (contract.target or 0)) - 1]
    return array("q", chain.from_iterable(sets.values())).tobytes()


def _seat_bit(seat: Seat | None, me: Seat) -> int:
    return 1 << (seat - me) % 4 if seat else 0


@compiled
def _write_observation(
    out: Bits, auction: bytes, table: bytes, plays: bytes, me: int, hand: int, discard: int
) -> None:
    """It takes bytes, which Python hands over fastest. `plays` has a seat and a card for each."""
    rows = np.frombuffer(auction, np.int64).copy()
    sets, tables = rows.view(_SETS), np.frombuffer(table, TABLE)
    _add_play(sets[0], tables[0], plays, me, hand, discard)
    for place in range(SIZE):
        out[place] = rows[_KEPT[place] >> 6] >> (_KEPT[place] & 63) & 1


@compiled
def _add_play(sets: Any, table: Table, plays: bytes, me: int, hand: int, discard: int) -> None:
    sets.hand[0], sets.discard[0] = hand, discard
    for at in range(0, len(plays), 2):
        row, card = (np.int64(plays[at]) - me) % 4, 1 << np.int64(plays[at + 1])
        sets.trick[row] |= card & table.trick
        sets.played[row] |= card & ~table.trick
    for step in range(4):
        seat = (me + step) % 4
        sets.exposed[step], sets.voids[step] = table.exposed[seat], table.voids[seat]
        sets.tricks[step] = (1 << table.tricks[seat]) - 1
        sets.queens[step] = (1 << table.queens[seat]) - 1
    if table.trick:
        sets.led[0], sets.winning[0] = 1 << table.led, 1 << (table.best_seat - me) % 4


def action_numbered(number: SupportsIndex) -> Action:
    """A card is a number too, but not its own place in `ACTIONS`, so it is refused."""
    try:
        if not isinstance(number, Card) and 0 <= (place := operator.index(number)) < len(ACTIONS):
            return ACTIONS[place]
    except TypeError:
        pass
    raise NotationError(
        f"{number!r} is not an action: give its place in whist.ACTIONS, 0 to {len(ACTIONS) - 1}"
    )


def points_of(outcome: Outcome, seat: Seat) -> float:
    return float(outcome.points[seat])


def wins_of(outcome: Outcome, seat: Seat) -> float:
    """1 for a win, -1 for a loss and 0 for neither. Of two misères, each counts half."""
    signs = [1 if seat in result.winners else -1 for result in outcome.results]
    return sum(signs) / max(len(signs), 1)


class PolicyBot:
    """A trained policy as a bot, to duel or to seat at any table.

    Args:
        policy: A function from the `observation` and `action_mask` of `observe` to the place of
            an action in `ACTIONS`.

    >>> import whist
    >>> first_legal = PolicyBot(lambda observation, action_mask: action_mask.argmax())
    >>> print(whist.play_deal(whist.Deal.shuffled(seed=1), [first_legal] * 4).contract)
    Chasse
    """

    def __init__(self, policy: Callable[[Bits, Bits], SupportsIndex]) -> None:
        self._policy = policy

    def choose(self, view: View) -> Action:
        """The policy's action. Raises `NotationError` if what it returns is no action's place."""
        require_turn(view)
        seen = observe(view)
        return action_numbered(self._policy(seen["observation"], seen["action_mask"]))
