"""The file of `--known`: an earlier ranking as `whist rate` wrote it, or a typed list like it."""

import csv
import io
import json
import math
from pathlib import Path
from typing import Any

from rating.errors import RatingError
from rating.fitting.options import ANOTHER_SCALE, beliefs_of
from rating.games.spreadsheet import unescape_cell
from rating.inference.prior import Belief
from rating.models.registry import MODELS

_SYNONYMS = {"player": "name", "mean": "strength", "spread": "se"}
_WANTED = (
    "It takes what `whist rate --format csv` or `--format json` wrote, or a CSV file with the "
    "columns name, mean and spread."
)


def read_known(path: Path, *, change: float, margin: bool) -> dict[str, Belief]:
    """Each spread is widened by `change`: how far a strength may have moved since."""
    rows = _rows(path)
    model = MODELS.get(str(rows[0].get("model")))
    if (model and model.only_counts) or rows[0].get("margin", margin) != margin:
        raise RatingError(f"{path}: {ANOTHER_SCALE}")
    pairs: dict[str, tuple[float, float]] = {}
    for row in rows:
        if row.get("model") != rows[0].get("model"):  # `--model all` lists everyone again.
            break
        if not (name := unescape_cell(str(row["name"] or "")).strip()):
            raise RatingError(f"{path}: the name after {len(pairs):,} others is blank.")
        if name in pairs:
            raise RatingError(f"{path}: {name!r} is listed twice.")
        # An infinite standard error is written as nothing.
        spread = math.inf if row["se"] in (None, "") else _number(path, name, row["se"], least=0)
        pairs[name] = _number(path, name, row["strength"]), math.hypot(spread, change)
    return beliefs_of(pairs)


def _rows(path: Path) -> list[dict[str, Any]]:
    data = path.read_bytes()
    try:
        # Windows PowerShell's `>` writes UTF-16.
        text = data.decode("utf-16" if data.startswith(b"\xff\xfe") else "utf-8-sig")
        rows = _json_rows(text) if text.lstrip().startswith("{") else _csv_rows(text)
    except UnicodeError:
        raise RatingError(f"{path}: this is not UTF-8 text. Save it again as CSV UTF-8.") from None
    except (ValueError, KeyError, TypeError, RecursionError, csv.Error):
        rows = []
    if not rows or not all(row.keys() >= set(_SYNONYMS.values()) for row in rows):
        raise RatingError(f"{path}: --known finds no ranking here. {_WANTED}")
    return rows


def _json_rows(text: str) -> list[dict[str, Any]]:
    document = json.loads(text)
    scale = {key: document[key] for key in ("model", "margin") if key in document}
    return [{**player, **scale} for player in document["players"]]


def _csv_rows(text: str) -> list[dict[str, Any]]:
    separator = max(",;\t", key=text.partition("\n")[0].count)
    header, *lines = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    keys = [_SYNONYMS.get(key, key) for key in (cell.strip().lower() for cell in header)]
    return [dict(zip(keys, cells, strict=True)) for cells in lines if any(cells)]


def _number(path: Path, name: str, cell: object, least: float = -math.inf) -> float:
    try:
        number = float(str(cell).replace(",", ".").replace("−", "-"))
    except ValueError:
        number = math.nan
    if not math.isfinite(number) or number < least:
        wanted = "a spread from 0 up" if least == 0 else "a strength"
        raise RatingError(f"{path}: {name!r} has {cell!r} where {wanted} should be.")
    return number
