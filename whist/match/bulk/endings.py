"""The ways that a deal can end. There are few, so each is scored and written only once."""

import re
import threading
from functools import cache
from typing import NamedTuple

import numpy as np
from pydantic_core import to_json

from whist.bots.heuristic.auction_map import auction_map
from whist.bots.heuristic.self_play import PlayedDeals
from whist.game.contracts import Contract
from whist.game.opening import revealed
from whist.game.rules import Rules
from whist.game.scoring import Outcome, settle
from whist.game.tricks import AT_LEAST, AVOID_QUEENS
from whist.log.schema import DEAL_RECORD
from whist.match.bulk.lines import ACTIONS, BOARD, DEAL, HANDS, LUCK, NAME, TRICKS
from whist.match.recording import build_record
from whist.match.sittings import Integers
from whist.match.summaries import summarise

# While a form is made, <128> stands for blank 128 within a text, and "#128" for it as a number.
_BLANK = re.compile(rb'<(\d+)>|"#(\d+)"')
_NAMES = [f"<{NAME + seat}>" for seat in range(4)]


class Ending(NamedTuple):
    form: bytes  # The deal's line of the log, with blanks for `filled_in`.
    summary: bytes  # A SUMMARY, whose deal, board and players are yet to be set.


class Endings:
    def __init__(self, rules: Rules) -> None:
        self._map = auction_map(rules)
        self._known: dict[int, Ending] = {}
        self._contracts: dict[Contract | None, int] = {}
        self._contract_at = np.empty(0, np.int64)  # By place on the map.
        self._lock = threading.Lock()

    def of(self, played: PlayedDeals) -> list[Ending]:
        with self._lock:
            keys = self._keys(played).tolist()
            for row, key in enumerate(keys):
                if key not in self._known:
                    self._known[key] = self._work_out(played[row])
        return [self._known[key] for key in keys]

    def _keys(self, played: PlayedDeals) -> Integers:
        """One number for all that settles the score: the contract, and what its sides took."""
        if new := self._map.contracts[len(self._contract_at) :]:
            numbers = [self._contracts.setdefault(each, len(self._contracts)) for each in new]
            self._contract_at = np.append(self._contract_at, numbers)
        table = played["table"]
        taken = table["tricks"] * (table["declarers"][:, None] >> np.arange(4) & 1)
        taken = np.where(table["goal"][:, None] == AVOID_QUEENS, table["queens"], taken)
        counts = np.where(table["goal"] == AT_LEAST, taken.sum(axis=1), taken @ 16 ** np.arange(4))
        # A Trou's partner, trump and target are on the table, and not yet in its contract.
        parts = table["declarers"], table["trump"], table["target"], counts
        shape = 1 << 24, 16, 8, 16, 1 << 16
        return np.ravel_multi_index((self._contract_at[played["place"]], *parts), shape)

    def _work_out(self, deal: np.void) -> Ending:
        contract, outcome = self._map.contracts[deal["place"]], Outcome()
        if contract:
            contract = revealed(contract, deal["table"])
            outcome = settle(contract, deal["table"], self._map.rules.points)
        blanks = f"<{HANDS}>", f"<{ACTIONS}>"
        record = build_record(0, 0, _NAMES, *blanks, contract, outcome, [0.0] * 4)
        fields = DEAL_RECORD.dump_python(record, mode="json", exclude_defaults=True)
        fields["deal"], fields["board"] = f"#{DEAL}", f"#{BOARD}"
        fields["tricks"] = [f"#{TRICKS + seat}" for seat in range(4)]
        for blank, game in enumerate(fields["results"], LUCK):
            game["context"]["luck"] = f"#{blank}"
        form = _BLANK.sub(lambda found: bytes([int(found[1] or found[2])]), to_json(fields))
        return Ending(form + b"\n", summarise([record], dict.fromkeys(_NAMES, 0)).tobytes())


@cache
def endings(rules: Rules) -> Endings:
    return Endings(rules)
