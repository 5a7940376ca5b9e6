"""The decisions in a match log as arrays, to learn from."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from whist.adapters.encoding import ACTIONS, NUMBERS, SIZE, Bits, observe, points_of, wins_of
from whist.errors import WhistError
from whist.game.deal import Deal
from whist.log.schema import DealRecord
from whist.match.match_log import MatchLog
from whist.validation import suggest

_DECISION = np.dtype(
    [
        ("observations", np.int8, SIZE),
        ("action_masks", np.int8, len(ACTIONS)),
        ("actions", np.int64),
        ("points", np.float32),
        ("wins", np.float32),
        ("deals", np.int64),
        ("players", np.int64),
    ]
)


@dataclass(frozen=True, slots=True)
class TrainingArrays:
    """What `training_arrays` returns. Each array has a row for each decision, in the log's order.

    Attributes:
        observations, action_masks: What `observe` gives for the seat that was to act.
        actions: The place in `ACTIONS` of what it chose.
        points: What that seat went on to score in the deal.
        wins: 1 if it went on to win, -1 if to lose, and 0 if neither. Of two misères, each counts
            half.
        deals: The number of the deal. Split by it, since one deal's rows are not independent.
        players: The place of who decided among the players of the log's header.

    >>> import simulations, whist
    >>> _ = simulations.simulate(["heuristic"] * 4, deals=2, seed=1, out="pair.jsonl")
    >>> arrays = whist.training_arrays("pair.jsonl")
    >>> bool(arrays.action_masks[0, arrays.actions[0]])
    True
    """

    observations: Bits
    action_masks: Bits
    actions: NDArray[np.int64]
    points: NDArray[np.float32]
    wins: NDArray[np.float32]
    deals: NDArray[np.int64]
    players: NDArray[np.int64]


def training_arrays(
    log: str | Path | MatchLog,
    *,
    players: Collection[str] | None = None,
    deals: range | None = None,
) -> TrainingArrays:
    """The decisions in a match log, in the encoding of the environments.

    It leaves out deals that a fault cut short, and actions that were not the player's own choice:
    those after a hint, an undo or a claim. A deal takes about 65 KB, and twice that for a moment.

    Args:
        log: A match log, or its path.
        players: Only the decisions of these players, by name.
        deals: Only the deals with these numbers, such as `range(1, 10_001)` for a first batch.

    Raises:
        LogError: If the log cannot be read or does not replay.
        WhistError: If it has no player of a name that is given.

    >>> import simulations, whist
    >>> _ = simulations.simulate(["club", *["random"] * 3], deals=20, seed=1, out="mixed.jsonl")
    >>> training_arrays("mixed.jsonl", players=["club"]).observations.shape
    (285, 997)
    """
    log = log if isinstance(log, MatchLog) else MatchLog(log)
    everyone = {player.name: place for place, player in enumerate(log.header.players)}
    names = everyone if players is None else [players] if isinstance(players, str) else players
    for name in names:
        if name not in everyone:
            raise WhistError(f"{log.path} has no player {name!r}; {suggest(name, everyone)}")
    wanted = {name: everyone[name] for name in names}
    records = (each for each in log if not each.fault and (deals is None or each.deal in deals))
    rows = (row for record in records for row in _decisions(log, record, wanted))
    table = np.fromiter(rows, _DECISION)
    return TrainingArrays(**{name: table[name].copy() for name in _DECISION.names or ()})


def _decisions(
    log: MatchLog, record: DealRecord, players: dict[str, int]
) -> Iterator[tuple[object, ...]]:
    whole = log.replay(record)
    if not (outcome := whole.outcome):
        return
    deal = Deal(whole.dealt, dealer=whole.dealer, rules=whole.rules)
    for place, action in enumerate(whole.actions):
        seat = deal.to_act
        if record.seats[seat] in players and record.is_unaided(place):
            seen, player = observe(deal.view(seat)), players[record.seats[seat]]
            earned = points_of(outcome, seat), wins_of(outcome, seat)
            yield *seen.values(), NUMBERS[action], *earned, record.deal, player
        deal.apply(action)
