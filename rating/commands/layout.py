"""Tables and JSON, as every command prints them."""

import datetime
import json
import math
from collections.abc import Container, Sequence
from dataclasses import fields, is_dataclass
from typing import Any

from rich.cells import cell_len


def table(header: Sequence[str], rows: Sequence[Sequence[str]], left: Container[int]) -> str:
    """Aligned columns of plain text. rich's tables take seconds for a few thousand rows."""
    widths = [max(map(cell_len, column)) for column in zip(header, *rows, strict=True)]

    def padded(place: int, cell: str) -> str:
        padding = " " * (widths[place] - cell_len(cell))
        return cell + padding if place in left else padding + cell

    lines = ("  ".join(padded(*each) for each in enumerate(row)) for row in [header, *rows])
    return "\n".join(line.rstrip() for line in lines)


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
