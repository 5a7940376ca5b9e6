"""Append to a match log, so that a stop at any byte leaves a log that can be continued."""

import os
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import Literal, Self

from whist.errors import LogError
from whist.log.gzip_members import GZIP_MAGIC, is_torn_member, member, size_of_whole_members
from whist.log.lock import locked
from whist.log.reader import LONGEST_LINE, LogReader, is_gzip
from whist.log.schema import DEAL_RECORD, DealRecord, Header
from whist.names import printable

IfExists = Literal["refuse", "resume", "overwrite"]


def encode(records: Iterable[DealRecord]) -> bytes:
    """The lines of these deals."""
    write = DEAL_RECORD.serializer.to_json
    return b"".join([write(record, exclude_defaults=True) + b"\n" for record in records])


def is_taken(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


class LogWriter:
    """Holds a log open and locked. A name that ends in `.gz` gets a gzip member for each append.

    To resume, the log must have the header's seed, seating, rules and players. It keeps its own
    header, and a torn last append is cut off.
    """

    def __init__(self, path: str | Path, header: Header, if_exists: IfExists = "refuse") -> None:
        self.path = Path(path)
        if str(path) == "-" or (self.path.exists() and not self.path.is_file()):
            raise LogError(f"{path} cannot be a log: name an ordinary file, such as match.jsonl")
        self.compress = self.path.suffix == ".gz"
        with ExitStack() as stack:
            stack.enter_context(locked(self.path))
            self._file = stack.enter_context(self.path.open("a+b", buffering=0))
            self._start(header, if_exists)
            self._held = stack.pop_all()

    def append(self, record: DealRecord) -> None:
        """Add one deal, and see it onto the disk."""
        self.write(self._packed(encode([record])))
        os.fsync(self._file.fileno())

    def write(self, data: bytes) -> None:
        """Add whole lines or, if the log is to `compress`, a gzip member of them."""
        try:
            while data:
                data = data[self._file.write(data) :]
        except OSError as error:
            raise LogError(
                f"{self.path}: {error.strerror}. The deals so far are kept: make room, then resume"
            ) from None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._held.close()

    def _packed(self, lines: bytes) -> bytes:
        return member(lines) if self.compress else lines

    def _start(self, header: Header, if_exists: IfExists) -> None:
        first = self._packed(header.model_dump_json().encode() + b"\n")
        self._file.seek(0)
        start = self._file.read(len(first))
        if start and if_exists == "refuse":
            raise LogError(f"{self.path} exists already")
        is_torn_header = start != first and first.startswith(start)
        if if_exists == "overwrite" and not is_torn_header and not _looks_like_a_log(start):
            raise LogError(f"{self.path} is no match log, so it is kept: choose another file")
        if if_exists == "overwrite" or is_torn_header:
            if start:
                self._file.truncate(0)
            self.write(first)
            return
        _check_same_settings(LogReader(self.path), header)
        self.compress = is_gzip(self.path)
        if self.compress:
            self._cut_torn_member()
        else:
            self._cut_torn_line()

    def _cut_torn_line(self) -> None:
        size = self._file.seek(0, os.SEEK_END)
        self._file.seek(max(size - LONGEST_LINE, 0))
        _, newline, tail = self._file.readall().rpartition(b"\n")
        if tail and newline and not _is_record(tail):
            self._file.truncate(size - len(tail))
        elif tail:
            self.write(b"\n")

    def _cut_torn_member(self) -> None:
        whole = size_of_whole_members(self._file)
        if not whole or not is_torn_member(self._file, whole):
            raise LogError(
                f"{self.path}: the gzip data is damaged after byte {whole:,}, and was left as it "
                "is. `gunzip -c` unpacks the deals before that, to continue from"
            )
        self._file.truncate(whole)


def _looks_like_a_log(start: bytes) -> bool:
    return start.startswith(GZIP_MAGIC) or b"namur-whist-log" in start


def _is_record(line: bytes) -> bool:
    try:
        DEAL_RECORD.validate_json(line)
    except ValueError:
        return False
    return True


def _check_same_settings(log: LogReader, header: Header) -> None:
    for key in ("seed", "seating", "rules", "players"):
        logged, wanted = getattr(log.header, key), getattr(header, key)
        if logged == wanted:
            continue
        cause = f"other {key}" if key in ("rules", "players") else f"{key} {logged}, not {wanted}"
        if key == "players":
            for old, new in zip(logged, wanted, strict=False):
                if old != new and (old.name, old.bot) == (new.name, new.bot):
                    cause = f"another version of {old.bot}"
        raise LogError(
            f"{log.path} was made with {printable(cause)}. "
            "Continue it with the settings in its first line, or choose another file"
        )
