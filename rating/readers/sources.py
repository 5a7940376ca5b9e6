"""From a path, a stream or a Python object to the reader that suits it."""

import gzip
import io
import os
import sys
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import IO, Any, cast

from rating.errors import RatingError
from rating.games.hypergraph import Game, Hypergraph
from rating.games.names import tidy
from rating.readers import limits
from rating.readers.account import Reading
from rating.readers.combine import combine
from rating.readers.flags import Options
from rating.readers.formats import signatures
from rating.readers.formats.delimited import delimited_grid
from rating.readers.formats.grid import Grid
from rating.readers.formats.objects import is_json, json_grid, python_grid
from rating.readers.formats.text import decode
from rating.readers.recognition import NoResults, Recognised, recognise
from rating.readers.tabular import read_table
from rating.store import Store
from rating.store.database import is_database


def read_source(source: Any, options: Options) -> list[Reading]:
    """One reading, or one for each sheet asked for."""
    if isinstance(source, str | os.PathLike):
        return _read_path(os.fsdecode(source), options)
    if hasattr(source, "read") and not hasattr(source, "columns"):
        content = source.read(limits.TABLE_BYTES + 1)
        if isinstance(content, str):
            content, options = content.encode(errors="replace"), replace(options, encoding="UTF-8")
        name = tidy(str(getattr(source, "name", "stream")))
        return _read_stream(name, io.BufferedReader(io.BytesIO(content)), options)
    if not isinstance(source, Iterable) or isinstance(source, bytes):
        raise TypeError(f"Give a path, an open file, rows or a data frame, not {type(source)}.")
    if isinstance(source, Hypergraph):
        return [Reading("games", source, ["from Python"], typed=False)]
    if not isinstance(source, Mapping) and not hasattr(source, "columns"):
        source = list(source)
        if source and all(isinstance(item, Game) for item in source):
            return read_source(combine([Hypergraph.from_games(source)]), options)
        if source and all(isinstance(item, str | os.PathLike) for item in source):
            return [reading for path in source for reading in read_source(path, options)]
    return _read_grids([python_grid("rows", source)], options)


def _read_path(path: str, options: Options) -> list[Reading]:
    name = "standard input" if path == "-" else tidy(path)
    try:
        if path == "-":
            stream = io.BufferedReader(sys.stdin.buffer)  # type: ignore[type-var]
            try:
                return _read_stream(name, stream, options)
            finally:
                stream.detach()
        if is_database(Path(path)):
            return [_read_store(name, path)]
        with Path(path).open("rb") as file:
            return _read_stream(name, file, options, os.fstat(file.fileno()).st_size)
    except FileNotFoundError:
        raise RatingError(f"{name}: there is no such file. Check the path.") from None
    except IsADirectoryError:
        raise RatingError(f"{name}: this is a folder. Name the files in it.") from None
    except OSError as error:
        raise RatingError(f"{name}: it cannot be read ({error.strerror or error}).") from None


def _read_store(name: str, path: str) -> Reading:
    games = Store(path).games()
    if not len(games):
        raise RatingError(f"{name}: the store holds no games. `whist store add` records one.")
    return Reading(name, games, ["store"])


def _read_stream(
    name: str, stream: "io.BufferedReader[Any]", options: Options, size: int = 0
) -> list[Reading]:
    if not stream.peek(len(signatures.GZIP)).startswith(signatures.GZIP):
        return _read_unpacked(name, stream, options, size)
    try:
        with gzip.open(stream) as unpacked:
            return _read_unpacked(name, cast("IO[bytes]", unpacked), options, size)
    except (gzip.BadGzipFile, zlib.error, EOFError):
        raise RatingError(
            f"{name}: the gzip file is damaged or cut short. Copy it again."
        ) from None


def _read_unpacked(name: str, stream: IO[bytes], options: Options, size: int) -> list[Reading]:
    first = stream.readline(limits.LINE_BYTES)
    if signatures.is_log_header(first):
        if size > limits.LOG_BYTES:
            raise limits.too_large(name, "the match log", limits.LOG_BYTES)
        return [_read_log(name, first, stream, options)]
    data = _read_rest(name, first, stream, size)
    if data.startswith(signatures.WORKBOOK):
        from rating.readers.formats.workbook import workbook_grids

        wanted = () if options.all_sheets else options.sheet
        return _read_grids(workbook_grids(name, data, wanted), options)
    if data.startswith(signatures.STORE):
        raise RatingError(
            f"{name}: this is a store, but piped, packed or damaged. Give its own whole file."
        )
    if data.startswith(signatures.OLD_WORKBOOK):
        raise RatingError(
            f"{name}: this is an old Excel file, or has a password. Save it as xlsx or CSV."
        )
    text = decode(name, data, options.encoding)
    del data
    if not is_json(text):
        return _read_grids([delimited_grid(name, text, options.separator)], options)
    lines = io.BytesIO(text.utf8)
    if signatures.is_log_header(first := lines.readline(limits.LINE_BYTES)):
        return [_read_log(name, first, lines, options)]
    return _read_grids([json_grid(name, text)], options)


def _read_rest(name: str, first: bytes, stream: IO[bytes], size: int) -> bytes:
    data = io.BytesIO()
    data.write(first)
    while max(size, data.tell()) <= limits.TABLE_BYTES:
        if not data.write(stream.read(limits.MEGABYTE)):
            return data.getvalue()
    raise limits.too_large(name, "the file", limits.TABLE_BYTES)


def _read_log(name: str, header: bytes, stream: IO[bytes], options: Options) -> Reading:
    from rating.readers.formats.log import read_log

    return read_log(name, header, stream, options.skip_bad_rows)


def _read_grids(grids: Sequence[Grid], options: Options) -> list[Reading]:
    """The sheets asked for, or else the first one that holds results."""
    if (options.sheet and not options.all_sheets) or len(grids) == 1:
        return [read_table(recognise(grid, options)) for grid in grids]
    found, failures = [], {}
    for grid in grids:
        try:
            found.append(recognise(grid, options))
        except NoResults as failure:
            failures[grid.name] = str(failure)
    if not found:
        raise RatingError("\n".join(list(failures.values())[:3]))
    if options.all_sheets:
        return _read_alike(found, list(failures))
    # A sheet that says who won is a surer find than one that merely has numbers under names.
    first, *others = sorted(found, key=lambda sheet: not sheet.by_words)
    reading = read_table(first)
    unread = [
        f"{other.grid.name} may hold results too, and was not read. "
        "Choose sheets with --sheet, or give --sheet all."
        for other in others
    ]
    return [replace(reading, warnings=[*reading.warnings, *unread])]


def _read_alike(found: Sequence[Recognised], empty: Sequence[str]) -> list[Reading]:
    """The sheets of the commonest layout, since one that differs may well sum up the others."""
    layouts = [(type(sheet.layout), sheet.grid.unit) for sheet in found]
    [(usual, _)] = Counter(layouts).most_common(1)
    readings, unread = [], [f"{name} has no games that could be read." for name in empty]
    for sheet, layout in zip(found, layouts, strict=True):
        if layout != usual:
            unread.append(
                f"{sheet.grid.name} is laid out unlike the others, and was not read. "
                "If it holds games, list the sheets in --sheet."
            )
            continue
        try:
            readings.append(read_table(sheet))
        except NoResults:
            unread.append(f"{sheet.grid.name} has no games.")
    if not readings:
        raise RatingError("\n".join(unread))
    *others, last = readings
    return [*others, replace(last, warnings=[*last.warnings, *unread])]
