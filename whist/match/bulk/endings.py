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
from whist.match.recording import build_record
from whist.match.sittings import Integers
from whist.match.summaries import summarise

_SEATS = ["<2>", "<3>", "<4>", "<5>"]
_BLANK = re.compile(r'<(\d+)>|"#(\d+)"')  # For text within its quotes, and for a number.


class Ending(NamedTuple):
    """`line` is the deal's line of the log, with blanks for `str.format`.

    They are, in order: deal, board, four names, hands, actions, four counts of tricks, and the luck
    of each game. `summary` is the bytes of a SUMMARY, whose deal, board and players are to be set.
    """

    line: str
    summary: bytes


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
        record = build_record(0, 0, _SEATS, "<6>", "<7>", contract, outcome, [0.0] * 4)
        fields = DEAL_RECORD.dump_python(record, mode="json", exclude_defaults=True)
        fields |= {"deal": "#0", "board": "#1", "tricks": ["#8", "#9", "#10", "#11"]}
        for blank, game in enumerate(fields["results"], 12):
            game["context"]["luck"] = f"#{blank}"
        line = to_json(fields).decode().replace("{", "{{").replace("}", "}}") + "\n"
        summary = summarise([record], dict.fromkeys(_SEATS, 0))
        return Ending(_BLANK.sub(r"{\1\2}", line), summary.tobytes())


@cache
def endings(rules: Rules) -> Endings:
    return Endings(rules)
