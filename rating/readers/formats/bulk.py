"""Large text, where Arrow is several times as fast as Python. Small text is spared its import."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import ArrayLike

from rating.games.hypergraph import Indices, Integers, Mask
from rating.readers.formats.grid import Column, PackedTexts

_CELLS_TRIED = 50_000


def parse_columns(data: bytes, separator: str, width: int) -> list[Column] | None:
    """The columns, if each line is one row of `width` cells. The first line must be empty cells."""
    names = [str(at) for at in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            pa.py_buffer(data),
            pyarrow.csv.ReadOptions(column_names=names),
            pyarrow.csv.ParseOptions(
                delimiter=separator, newlines_in_values=b'"' in data, ignore_empty_lines=False
            ),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()), check_utf8=False
            ),
        )
    except pa.ArrowInvalid:
        return None
    if b'"' in data and len(table) != data.count(b"\n") + (not data.endswith(b"\n")):
        return None
    with ThreadPoolExecutor(pa.cpu_count()) as pool:
        return list(pool.map(_column, table.columns))


class _ArrowTexts(PackedTexts):
    def __init__(self, array: Any) -> None:
        self.array = array

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, at: Any) -> Any:
        return self.array[at].to_pylist() if isinstance(at, slice) else self.array[at].as_py()

    def __iter__(self) -> Iterator[str]:
        yield from self.array.to_pylist()

    def joined(self) -> str:
        whole = pa.ListArray.from_buffers(
            pa.list_(pa.string()), 1, [None, _offsets([0, len(self)])], children=[self.array]
        )
        return str(pc.binary_join(whole, _texts(b"\0", [0, 1]))[0].as_buffer(), "utf-8")

    def where(self, used: Mask) -> "_ArrowTexts":
        if used.all():
            return self
        bits = pa.py_buffer(np.packbits(used, bitorder="little"))
        mask = pa.BooleanArray.from_buffers(pa.bool_(), len(used), [None, bits])
        return _ArrowTexts(self.array.filter(mask))


def _column(cells: Any) -> Column:
    """Cells that mostly differ are not worth a dictionary, nor a Python string each."""
    if len(cells[:_CELLS_TRIED].unique()) < 0.9 * _CELLS_TRIED:
        encoded = cells.dictionary_encode()
        codes = np.concatenate([_numbers(chunk.indices) for chunk in encoded.chunks])
        column = Column("", encoded.chunks[-1].dictionary.to_pylist(), codes[1:])
        is_bare = all(value == value.strip() for value in column.values)
        return column if is_bare else column.keyed(str.strip)
    texts = pc.utf8_trim_whitespace(cells).combine_chunks()
    is_filled = _numbers(pc.binary_length(texts)) > 0
    codes = np.cumsum(is_filled, dtype=np.int32) * is_filled
    is_filled[0] = True
    return Column("", _ArrowTexts(texts).where(is_filled), codes[1:])


def number_pieces(text: bytes, ends: Integers) -> tuple[list[str], Indices]:
    """The distinct pieces of a text, and the number of each piece among them."""
    encoded = _texts(text, np.r_[0, ends]).dictionary_encode()
    return encoded.dictionary.to_pylist(), _numbers(encoded.indices)


def _texts(data: bytes, offsets: ArrayLike) -> Any:
    """`pa.array` would import pandas where it is installed."""
    return pa.StringArray.from_buffers(np.size(offsets) - 1, _offsets(offsets), pa.py_buffer(data))


def _offsets(offsets: ArrayLike) -> Any:
    return pa.py_buffer(np.asarray(offsets, np.int32))


def _numbers(array: Any) -> Indices:
    """So would `to_numpy`."""
    return np.frombuffer(array.buffers()[1], np.int32, len(array), offset=4 * array.offset)
