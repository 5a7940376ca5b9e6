"""Read the lines of a match log."""

import gzip
import json
import zlib
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import count
from pathlib import Path

from pydantic import ValidationError

from whist.errors import LogError
from whist.log.gzip_members import GZIP_MAGIC
from whist.log.schema import DEAL_RECORD, FORMAT_VERSION, DealRecord, Header
from whist.names import printable
from whist.validation import explain

LONGEST_LINE = 1 << 24
_CUT_SHORT = (
    "the log is cut short here. `whist simulate --resume`, or `whist play --log` for a match, "
    "carries on from the last whole deal"
)
_REPEATED = (
    "comes again, as when two runs write one log. Delete this line and those after it, then resume"
)


def is_gzip(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(2) == GZIP_MAGIC


class LogReader:
    """A log on disk, plain or gzip. Iterating gives its `DealRecord`s, one at a time."""

    path: Path
    header: Header

    def __init__(self, path: str | Path) -> None:
        self.path = Path(path)
        with closing(self._lines()) as lines:
            self.header = self._parse_header(next(lines, (1, b""))[1])

    def __iter__(self) -> Iterator[DealRecord]:
        return (record for _, record in self._records())

    def find(self, number: int) -> DealRecord:
        """The record of the deal with this number. Raises `LogError` if there is none."""
        last = 0
        for record in self:
            if record.deal == number:
                return record
            last = record.deal
        held = f"its deals run from 1 to {last}" if last else "it holds no deals"
        raise LogError(f"{self.path} has no deal {number}: {held}")

    def _records(self) -> Iterator[tuple[int, DealRecord]]:
        """Each record, after the number of its line."""
        in_a_row, others = 0, set[int]()  # The deals so far: 1 to `in_a_row`, and any out of order.
        with closing(self._lines()) as lines:
            next(lines)
            for number, line in lines:
                try:
                    record = DEAL_RECORD.validate_json(line)
                except ValidationError as error:
                    cause = explain(error) if line.endswith(b"\n") else _CUT_SHORT
                    raise self._error(number, cause) from None
                if 0 < record.deal <= in_a_row or record.deal in others:
                    raise self._error(number, f"deal {record.deal} {_REPEATED}")
                if record.deal == in_a_row + 1:
                    in_a_row += 1
                else:
                    others.add(record.deal)
                yield number, record

    def _lines(self) -> Generator[tuple[int, bytes], None, None]:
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
        if (version := values.get("version")) not in range(1, FORMAT_VERSION + 1):
            known = f"this release reads formats up to {FORMAT_VERSION}"
            raise self._error(1, f"{known}, not {version!r}: upgrade namur-whist")
        try:
            return Header.model_validate(values)
        except ValidationError as error:
            raise self._error(1, explain(error)) from None

    def _error(self, line: int, cause: str) -> LogError:
        return LogError(f"{self.path}, line {line}: {printable(cause)}")
