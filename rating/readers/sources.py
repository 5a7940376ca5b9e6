"""From a path, a stream or a Python object to the reader that suits it."""

import gzip
import io
import os
import sys
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import IO, Any, cast

from rating.errors import RatingError
from rating.games.hypergraph import Game, Hypergraph
from rating.games.names import tidy
from rating.readers import limits
from rating.readers.account import Reading
from rating.readers.choosing.question import Ask
from rating.readers.choosing.tables import read_tables
from rating.readers.combine import combine
from rating.readers.flags import ReadingFlags
from rating.readers.formats import signatures
from rating.readers.formats.delimited import delimited_grid
from rating.readers.formats.grid import Grid
from rating.readers.formats.objects import is_json, json_grids, python_grids
from rating.readers.formats.pgn import is_pgn, pgn_grid
from rating.readers.formats.text import decode
from rating.store import Store
from rating.store.database import is_database

# Logs and stores hold games outright. Anything else is one or more tables.
_Content = Reading | list[Grid]


def read_source(source: Any, flags: ReadingFlags, ask: Ask | None) -> list[Reading]:
    """One reading, or one for each sheet asked for."""
    path = None
    content: _Content
    if isinstance(source, str | os.PathLike):
        path = os.fsdecode(source)
        content = _read_path(path, flags)
    elif hasattr(source, "read") and not hasattr(source, "columns"):
        data = source.read(limits.TABLE_BYTES + 1)
        name = tidy(str(getattr(source, "name", "stream")))
        as_given = replace(flags, encoding="UTF-8") if isinstance(data, str) else flags
        data = data.encode(errors="replace") if isinstance(data, str) else data
        content = _read_stream(name, io.BufferedReader(io.BytesIO(data)), as_given)
    elif not isinstance(source, Iterable) or isinstance(source, bytes):
        raise TypeError(f"Give a path, an open file, rows or a data frame, not {type(source)}.")
    elif isinstance(source, Hypergraph):
        content = Reading("games", source, ["from Python"], typed=False)
    else:
        if not isinstance(source, Mapping) and not hasattr(source, "columns"):
            source = list(source)
            if source and all(isinstance(item, Game) for item in source):
                return read_source(combine([Hypergraph.from_games(source)]), flags, ask)
            if source and all(isinstance(item, str | os.PathLike) for item in source):
                return [reading for each in source for reading in read_source(each, flags, ask)]
        content = python_grids("rows", source)
    return [content] if isinstance(content, Reading) else read_tables(content, flags, ask, path)


def _read_path(path: str, flags: ReadingFlags) -> _Content:
    name = "standard input" if path == "-" else tidy(path)
    try:
        if path == "-":
            stream = io.BufferedReader(sys.stdin.buffer)  # type: ignore[type-var]
            try:
                return _read_stream(name, stream, flags)
            finally:
                stream.detach()
        if is_database(Path(path)):
            return _read_store(name, path)
        with Path(path).open("rb") as file:
            return _read_stream(name, file, flags, os.fstat(file.fileno()).st_size)
    except FileNotFoundError:
        raise RatingError(f"{name}: there is no such file. Check the path.") from None
    except OSError as error:
        if os.path.isdir(path):  # noqa: PTH112 (`Path.is_dir` can raise.)
            raise RatingError(f"{name}: this is a folder. Name the files in it.") from None
        raise RatingError(f"{name}: it cannot be read ({error.strerror or error}).") from None


def _read_store(name: str, path: str) -> Reading:
    games = Store(path).games()
    if not len(games):
        raise RatingError(f"{name}: the store holds no games. `whist store add` records one.")
    return Reading(name, games, ["store"])


def _read_stream(
    name: str, stream: "io.BufferedReader[Any]", flags: ReadingFlags, size: int = 0
) -> _Content:
    if not stream.peek(len(signatures.GZIP)).startswith(signatures.GZIP):
        return _read_unpacked(name, stream, flags, size)
    try:
        with gzip.open(stream) as unpacked:
            return _read_unpacked(name, cast("IO[bytes]", unpacked), flags, 0)
    except (gzip.BadGzipFile, zlib.error, EOFError):
        raise RatingError(
            f"{name}: the gzip file is damaged or cut short. Copy it again."
        ) from None


def _read_unpacked(name: str, stream: IO[bytes], flags: ReadingFlags, size: int) -> _Content:
    first = stream.readline(limits.LINE_BYTES)
    if signatures.is_log_header(first):
        if size > limits.LOG_BYTES:
            raise limits.too_large(name, "the match log", limits.LOG_BYTES)
        return _read_log(name, first, stream, flags)
    data = _read_rest(name, first, stream, size)
    if data.startswith((signatures.WORKBOOK, signatures.OLD_WORKBOOK)):
        from rating.readers.formats.workbook import workbook_grids

        return workbook_grids(name, data, hidden_too=bool(flags.sheet) and not flags.all_sheets)
    if data.startswith(signatures.STORE):
        raise RatingError(
            f"{name}: this is a store, but piped, packed or damaged. Give its own whole file."
        )
    text = decode(name, data, flags.encoding)
    del data
    if is_pgn(text):
        return [pgn_grid(name, text)]
    if not is_json(text):
        return [delimited_grid(name, text, flags.separator)]
    lines = io.BytesIO(text.utf8)
    if signatures.is_log_header(first := lines.readline(limits.LINE_BYTES)):
        return _read_log(name, first, lines, flags)
    return json_grids(name, text)


def _read_rest(name: str, first: bytes, stream: IO[bytes], size: int) -> bytes:
    if 0 < size <= limits.TABLE_BYTES:  # A plain file, which one read spares two copies.
        stream.seek(0)
        return stream.read(size)
    parts, length = [first], len(first)
    while max(size, length) <= limits.TABLE_BYTES:
        parts.append(stream.read(limits.MEGABYTE))
        if not parts[-1]:
            return b"".join(parts)
        length += len(parts[-1])
    raise limits.too_large(name, "the file", limits.TABLE_BYTES)


def _read_log(name: str, header: bytes, stream: IO[bytes], flags: ReadingFlags) -> Reading:
    from rating.readers.formats.log import read_log

    return read_log(name, header, stream, flags.skip_bad_rows)
