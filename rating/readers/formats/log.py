"""Match logs: JSON Lines with a header, then a line a deal that carries its results."""

import datetime
import json
from array import array
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import IO, Annotated, NotRequired

import numpy as np
from pydantic import Field, FiniteFloat, TypeAdapter, ValidationError

# Pydantic needs this TypedDict before Python 3.12.
from typing_extensions import TypedDict

from rating.errors import RatingError
from rating.games.hypergraph import Game, Hypergraph, Indices
from rating.games.names import tidy
from rating.games.wording import counted
from rating.readers import limits
from rating.readers.account import BadRows, Reading, shown
from rating.readers.combine import combine, trimmed
from rating.readers.formats.signatures import is_log_header

VERSION = 2
_GAMES_AT_ONCE = 5000

_Name = Annotated[str, Field(pattern=r"[^\s\x1c-\x1f]")]
_Side = Annotated[tuple[_Name, ...], Field(min_length=1, max_length=limits.SIDE_PLAYERS)]


class _Result(TypedDict):
    winners: _Side
    losers: _Side
    margin: NotRequired[FiniteFloat | None]
    context: NotRequired[dict[str, FiniteFloat | tuple[str, FiniteFloat]]]


class _Deal(TypedDict):
    results: list[_Result]
    deal: NotRequired[int]
    board: NotRequired[Annotated[int, Field(ge=0, lt=2**62)] | None]
    date: NotRequired[datetime.date | None]
    fault: NotRequired[object]


_parse_deal = TypeAdapter(_Deal).validate_json


def read_log(name: str, header: bytes, stream: IO[bytes], skip_bad_rows: bool) -> Reading:
    log = _Log(name, stream)
    log.check_header(header, 1)
    # Packed a few at a time, since a million games as objects would take a gigabyte.
    games, parts = log.games(), []
    while part := Hypergraph.from_games(islice(games, _GAMES_AT_ONCE)):
        parts.append(part)

    notes = [f"match log of {counted(log.deals, 'deal')}"]
    if log.gameless:
        notes.append(f"{log.gameless:,} without a game")
    if log.faults:
        notes.append(counted(log.faults, "fault"))
    log.bad_rows.settle(skip_bad_rows, notes, log.warnings)
    if not parts:
        raise RatingError(f"{name}: there are no games in this {notes[0]}. Play more deals.")
    whole = replace(combine(parts), clusters=log.clusters())
    return Reading(name, trimmed(whole), notes, log.warnings, typed=False)


def _names_someone_twice(result: _Result) -> bool:
    winners, losers = result["winners"], result["losers"]
    return len({*winners}) < len(winners) or len({*losers}) < len(losers)


class _Log:
    def __init__(self, name: str, stream: IO[bytes]) -> None:
        self.name, self.stream = name, stream
        self.deals = self.gameless = self.faults = 0
        self.bad_rows = BadRows(name, "line")
        self.warnings: list[str] = []
        self._boards = array("q")
        # Where each further log begins, when several were joined into one file.
        self._joins: list[int] = []
        self._deal_numbers: set[int] = set()

    def check_header(self, line: bytes, number: int) -> None:
        try:
            version = json.loads(line)["version"]
        except (ValueError, LookupError, TypeError, RecursionError):
            version = None
        if not isinstance(version, int) or version < 1:
            raise RatingError(
                f"{self.name}, line {number}: the header of the match log is damaged. "
                "Write the log again."
            )
        if version > VERSION:
            raise RatingError(
                f"{self.name}: this match log has version {version}, and this release reads up to "
                f"version {VERSION}. Upgrade namur-whist."
            )

    def games(self) -> Iterator[Game]:
        for number, line in self._lines():
            try:
                deal = _parse_deal(line)
            except ValidationError as error:
                self._not_a_deal(number, line, error)
                continue
            if any(map(_names_someone_twice, deal["results"])):
                self.bad_rows.add(number, "a player is named twice on one side")
                continue
            if "deal" in deal:
                if deal["deal"] in self._deal_numbers:
                    cause = f"deal {deal['deal']} comes again, as when two runs write one log"
                    self.bad_rows.add(number, cause)
                    continue
                self._deal_numbers.add(deal["deal"])
            self.deals += 1
            self.gameless += not deal["results"]
            self.faults += bool(deal.get("fault"))
            board = deal.get("board")
            for result in deal["results"]:
                self._boards.append(-number if board is None else board)
                yield Game(
                    (result["winners"], result["losers"]),
                    date=deal.get("date"),
                    margin=result.get("margin"),
                    context=result.get("context", {}),
                )

    def clusters(self) -> Indices:
        clusters, unused = [], 0
        for boards in np.split(np.asarray(self._boards), self._joins):
            distinct, codes = np.unique(boards, return_inverse=True)
            clusters.append(codes + unused)
            unused += len(distinct)
        return np.concatenate(clusters).astype(np.int32)

    def _lines(self) -> Iterator[tuple[int, bytes]]:
        number, size = 1, 0
        try:
            while line := self.stream.readline(limits.LINE_BYTES + 1):
                number, size = number + 1, size + len(line)
                if len(line) > limits.LINE_BYTES:
                    raise limits.line_too_long(self.name, number)
                if size > limits.LOG_BYTES:
                    raise limits.too_large(self.name, "the match log", limits.LOG_BYTES)
                yield number, line
        except EOFError:
            self._torn(number + 1)

    def _not_a_deal(self, number: int, line: bytes, error: ValidationError) -> None:
        problem = error.errors()[0]
        if is_log_header(line):
            self.check_header(line, number)
            self._joins.append(len(self._boards))
            self._deal_numbers.clear()
        elif problem["type"] != "json_invalid":
            field = shown(".".join(map(str, problem["loc"])))
            self.bad_rows.add(number, f"this is not a deal ({field}: {tidy(problem['msg'])})")
        elif line.strip() and not line.endswith(b"\n"):
            self._torn(number)
        elif line.strip():
            self.bad_rows.add(number, "this is not valid JSON")

    def _torn(self, number: int) -> None:
        self.warnings.append(
            f"{self.name}, line {number}: the log breaks off here, as when a run is stopped. "
            "The deals before it were read."
        )
