"""Tables and JSON, as every command prints them."""

import datetime
import json
import math
import shutil
import sys
import textwrap
from collections.abc import Container, Sequence
from dataclasses import fields, is_dataclass
from typing import Any


def table(header: Sequence[str], rows: Sequence[Sequence[str]], left: Container[int]) -> str:
    """Aligned columns of plain text. rich's tables take seconds for a few thousand rows."""
    columns = [
        _padded(cells, place in left) for place, cells in enumerate(zip(header, *rows, strict=True))
    ]
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def _padded(cells: Sequence[str], to_the_left: bool) -> list[str]:
    from rich.cells import cell_len

    lengths = list(map(len if "".join(cells).isascii() else cell_len, cells))
    width, pad = max(lengths), str.ljust if to_the_left else str.rjust
    return [pad(cell, width + len(cell) - own) for cell, own in zip(cells, lengths, strict=True)]


def wrapped(sentence: str, stream: Any = None) -> str:
    """Broken between words on a terminal, and left whole for a script."""
    if not (stream or sys.stdout).isatty():
        return sentence
    width = min(shutil.get_terminal_size().columns, 100)
    return textwrap.fill(sentence, width, subsequent_indent="  ", break_on_hyphens=False)


def to_json(value: Any) -> str:
    return json.dumps(plain(value))


def plain(value: Any) -> Any:
    """Dataclasses become dicts. JSON has no infinity, so that becomes null."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(plain, value))
    if isinstance(value, datetime.date):
        return value.isoformat()
    if is_dataclass(value):
        names = (field.name for field in fields(value) if not field.name.startswith("_"))
        return {name: plain(getattr(value, name)) for name in names}
    return value
