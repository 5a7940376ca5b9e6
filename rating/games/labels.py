"""Numbering millions of labels, in a third of the time that a `dict` takes to look them up."""

from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from rating.errors import RatingError
from rating.kernel.jit import compiled


def number_labels(*columns: Collection[Any]) -> tuple[tuple[str, ...], np.ndarray]:
    """The different labels of equally long columns, and their numbers with a row for each row."""
    numbers: dict[str, int] = {}
    table = np.empty((len(columns[0]), len(columns)), np.int32)
    with ThreadPoolExecutor(len(columns)) as pool:
        for place, (labels, codes) in enumerate(pool.map(_number_column, columns)):
            shared = [numbers.setdefault(label, len(numbers)) for label in labels]
            table[:, place] = np.array(shared, np.int32).take(codes)
    return tuple(numbers), table


def _number_column(column: Collection[Any]) -> tuple[list[str], np.ndarray]:
    labels = column.tolist() if hasattr(column, "tolist") else column
    labels = labels if isinstance(labels, list) else list(labels)
    try:
        text = "\0".join(labels)
    except TypeError:
        text = "\0".join(str(x) if isinstance(x, str | int | np.integer) else "" for x in labels)
    data = np.frombuffer(text.encode(errors="surrogatepass"), np.uint8)
    if len(data) - np.count_nonzero(data) > max(len(labels) - 1, 0):
        raise RatingError("A name holds the character NUL. Remove it.")
    codes, slots = (
        np.empty(len(labels), np.int32),
        np.zeros(2 << len(labels).bit_length(), np.int32),
    )
    firsts = np.empty((len(labels), 3), np.int64)
    rows = firsts[: _number(data, codes, slots, firsts), 0].tolist()
    for row in rows:
        if not isinstance(labels[row], str | int | np.integer) or not str(labels[row]).strip():
            raise RatingError(f"Game {row + 1}: {labels[row]!r} is not a name or a whole number.")
    return [str(labels[row]) for row in rows], codes


@compiled
def _number(data: np.ndarray, codes: np.ndarray, slots: np.ndarray, firsts: np.ndarray) -> int:
    """Hash each zero-ended label into `slots`. `firsts` gets each new one's row, start and size."""
    count = end = 0
    for row in range(len(codes)):
        start, slot = end, 0
        while end < len(data) and data[end]:
            slot = (slot * 1_000_003 + int(data[end])) & 0xFFFF_FFFF
            end += 1
        size, end = end - start, end + 1
        while True:
            slot &= len(slots) - 1
            if not slots[slot]:
                firsts[count, 0], firsts[count, 1], firsts[count, 2] = row, start, size
                count += 1
                slots[slot] = count
            code, same = slots[slot] - 1, 0
            if firsts[code, 2] == size:
                while same < size and data[start + same] == data[firsts[code, 1] + same]:
                    same += 1
                if same == size:
                    break
            slot += 7_919
        codes[row] = code
    return count
