"""Read a match log, replay its deals, and check that it holds."""

import gzip
import json
import zlib
from collections.abc import Iterator
from contextlib import closing
from itertools import count
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from whist.errors import LogError, WhistError
from whist.game.deal import Deal, parse_deal
from whist.game.dealing import board_hands
from whist.log.records import DEAL_RECORD, FORMAT_VERSION, DealRecord, Header, release
from whist.match.recording import record_deal
from whist.names import printable
from whist.validation import explain

GZIP_MAGIC = b"\x1f\x8b"
LONGEST_LINE = 1 << 24
_CUT_SHORT = (
    "the log is cut short here. `whist simulate --resume`, or `whist play --log` for a match, "
    "carries on from the last whole deal"
)


def is_gzip(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(2) == GZIP_MAGIC


class MatchLog:
    """A log on disk, plain or gzip. Iterating gives its `DealRecord`s, one at a time."""

    path: Path
    header: Header

    def __init__(self, path: str | Path) -> None:
        self.path = Path(path)
        with closing(self._lines()) as lines:  # type: ignore[type-var]
            self.header = self._parse_header(next(lines, (1, b""))[1])

    def __iter__(self) -> Iterator[DealRecord]:
        return (record for _, record in self._records())

    def find(self, number: int) -> DealRecord:
        """The record of the deal with this number."""
        last = 0
        for record in self:
            if record.deal == number:
                return record
            last = record.deal
        held = f"its deals run from 1 to {last}" if last else "it holds no deals"
        raise LogError(f"{self.path} has no deal {number}: {held}")

    def replay(self, record: DealRecord) -> Deal:
        """The deal after the record's actions. Bots would make the same random choices again."""
        text, header = f"{record.hands} {record.actions}", self.header
        try:
            return parse_deal(text, rules=header.rules, seed=header.seed, number=record.deal)
        except WhistError as error:
            raise LogError(f"deal {record.deal} does not replay: {error}") from None

    def verify(self) -> int:
        """Replay every deal, and return how many. Raises at the first line that does not hold."""
        deals = 0
        for deals, (line, record) in enumerate(self._records(), 1):
            try:
                self._verify(record, deals)
            except LogError as error:
                raise self._error(line, str(error)) from None
        return deals

    def _verify(self, record: DealRecord, number: int) -> None:
        if record.deal != number:
            raise LogError(f"this is deal {record.deal}, where deal {number} should be")
        if len(set(record.seats) & {player.name for player in self.header.players}) != 4:
            raise LogError("the seats do not hold four of the header's players")
        deal = self.replay(record)
        if list(deal.dealt) != board_hands(self.header.seed, record.board, deal.dealer).tolist():
            raise LogError(f"the hands are not those that the seed gives board {record.board}")
        if deal.is_over != (record.fault is None):
            raise LogError(
                "the deal has a fault yet ends" if record.fault else "the deal stops short"
            )
        logged = self._facts(record)
        replayed = self._facts(record_deal(deal, record.seats, number=number, board=record.board))
        for key, value in replayed.items():
            if logged[key] != value:
                raise LogError(f"the log has {key} {logged[key]}, but the replay gives {value}")

    def _facts(self, record: DealRecord) -> dict[str, Any]:
        given = {"date", "fault", "hands", "actions"}
        facts: dict[str, Any] = DEAL_RECORD.dump_python(record, mode="json", exclude=given)
        if self.header.release != release():  # Luck is an estimate, which a release may improve.
            for result in facts["results"]:
                del result["context"]["luck"]
        return facts

    def _records(self) -> Iterator[tuple[int, DealRecord]]:
        lines = self._lines()
        next(lines)
        for number, line in lines:
            try:
                yield number, DEAL_RECORD.validate_json(line)
            except ValidationError as error:
                cause = explain(error) if line.endswith(b"\n") else _CUT_SHORT
                raise self._error(number, cause) from None

    def _lines(self) -> Iterator[tuple[int, bytes]]:
        with gzip.open(self.path) if is_gzip(self.path) else self.path.open("rb") as file:
            for number in count(1):
                try:
                    line = file.readline(LONGEST_LINE)
                except EOFError:
                    raise self._error(number, _CUT_SHORT) from None
                except (gzip.BadGzipFile, zlib.error) as error:
                    raise self._error(number, f"the gzip data is damaged: {error}") from None
                if not line:
                    return
                if len(line) == LONGEST_LINE:
                    raise self._error(number, f"a line may hold {LONGEST_LINE:,} bytes at most")
                if line.strip():
                    yield number, line

    def _parse_header(self, line: bytes) -> Header:
        try:
            values = json.loads(line)
        except (ValueError, RecursionError):
            values = None
        if not isinstance(values, dict) or values.get("format") != "namur-whist-log":
            raise LogError(
                f"{self.path} is not a match log in UTF-8, as `whist simulate` and `play` write it"
            )
        if (version := values.get("version")) != FORMAT_VERSION:
            raise self._error(
                1,
                f"this release reads format {FORMAT_VERSION}, not {version!r}: upgrade namur-whist",
            )
        try:
            return Header.model_validate(values)
        except ValidationError as error:
            raise self._error(1, explain(error)) from None

    def _error(self, line: int, cause: str) -> LogError:
        return LogError(f"{self.path}, line {line}: {printable(cause)}")
