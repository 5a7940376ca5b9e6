"""Portable Game Notation, in which chess and engine tournaments are kept. Only tags are read."""

import re
from collections.abc import Iterator

from rating.readers.formats.grid import Grid, Row, as_cell, columns_of
from rating.readers.formats.text import Text

_START = re.compile(rb'(?:\s*[%;][^\n]*\n)*\s*\[\w+\s+"')
_TAG_OR_COMMENT = re.compile(rb'\[(\w+)\s+"((?:[^"\\\r\n]|\\.)*)"\s*\]|\{[^{}]*\}')


def is_pgn(text: Text) -> bool:
    return bool(_START.match(text.utf8))


def pgn_grid(name: str, text: Text) -> Grid:
    def rows() -> Iterator[Row]:
        yield ["Date", "White", "Black", "Result"]
        for tags in _games(text.utf8):
            date = tags.get("Date", tags.get("UTCDate", ""))
            sides = (tags.get(colour, "?") for colour in ("White", "Black"))
            yield [
                "" if "?" in date else date,
                *("" if player == "?" else as_cell([player]) for player in sides),
                tags.get("Result", "*"),
            ]

    grid = Grid(name, "PGN", lambda: columns_of(name, rows()), unit="game", first=0)
    grid.warnings, grid.rows_stand_alone = text.warnings, True
    return grid


def _games(data: bytes) -> Iterator[dict[str, str]]:
    """A game's tags end where its moves begin, or where a tag comes again."""
    tags: dict[str, str] = {}
    end = 0
    for found in _TAG_OR_COMMENT.finditer(data):
        if found[1]:
            tag, moves = found[1].decode(), data[end : found.start()].strip()
            if tag in tags or (moves and "Result" in tags):
                yield tags
                tags = {}
            tags[tag] = re.sub(r"\\(.)", r"\1", found[2].decode())
            end = found.end()
    yield tags
