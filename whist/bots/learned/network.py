"""A small network in whole numbers, so that every processor gives the same score.

Its inputs are categories, and each picks one row of the first layer, as in Stockfish's NNUE. The
rows are added up, which lets all the actions of a decision share the sum for their situation. Two
small dense layers then turn a sum into the action's score.

Three functions in plain NumPy define the arithmetic. Compiled code gets the same as
vector instructions, because Numba would widen each number to 64 bits.
"""

from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import models, register_model

from whist.kernel.jit import instruction

ROWS, WIDTH, SECOND_WIDTH = 1536, 64, 32
NO_ROW = ROWS - 1  # All zeros, for an input that does not apply.

# The whole number that stands for 1 in each layer's weights, and the largest size of a weight.
FIRST_ONE, SECOND_ONE, THIRD_ONE = 128, 1024, 256
FIRST_LIMIT, SECOND_LIMIT, THIRD_LIMIT = 127 / 128, 4.0, 16.0
CEILING = 16  # Of a neuron's output. With the limits above, no sum can pass 32 bits.
POINTS_AN_OUTPUT = 4
POINT = FIRST_ONE * THIRD_ONE // POINTS_AN_OUTPUT  # One point, as a score.

NETWORK = np.dtype(
    [
        ("first", np.int8, (ROWS, WIDTH)),
        ("second", np.int16, (WIDTH // 2, SECOND_WIDTH, 2)),  # Paired, as processors multiply.
        ("bias", np.int32, SECOND_WIDTH),
        ("third", np.int32, SECOND_WIDTH),
    ],
    align=True,
)
Network: TypeAlias = Any  # One record of dtype NETWORK.
Sum: TypeAlias = Any  # WIDTH numbers of 16 bits.


def _sum_rows(network: Network, rows: tuple[int, ...]) -> Sum:
    """Add up these rows of the first layer."""
    return network["first"][list(rows)].sum(axis=0, dtype=np.int16)


def _add_rows(network: Network, rows: tuple[int, ...], start: Sum) -> Sum:
    """Add these rows of the first layer to an earlier sum."""
    return start + _sum_rows(network, rows)


def _score_of(network: Network, total: Sum) -> int:
    """The network's output for a sum of rows. `POINT` of it make one point."""
    first = total.clip(0, CEILING * FIRST_ONE).astype(np.int32).reshape(-1, 1, 2)
    second = ((first * network["second"]).sum(axis=(0, 2)) + network["bias"]) // SECOND_ONE
    return int(second.clip(0, CEILING * FIRST_ONE) @ network["third"])


def _vector(bits: int, length: int) -> Any:
    return ir.VectorType(ir.IntType(bits), length)


_SUM = _vector(16, WIDTH)


class _SumType(types.Type):
    """A `Sum` in compiled code: a value that stays in the processor's vector registers."""

    def __init__(self) -> None:
        super().__init__("Sum")


register_model(_SumType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _SUM))


def _load(builder: Any, network: Any, field: str, vector: Any, index: Any) -> Any:
    """Vector number `index` of a field of the network."""
    start = builder.gep(network, [cgutils.intp_t(0), cgutils.intp_t(NETWORK.fields[field][1])])  # type: ignore[index]
    return builder.load(builder.gep(builder.bitcast(start, vector.as_pointer()), [index]), align=1)


def _clip(builder: Any, values: Any) -> Any:
    for test, bound in ("<", 0), (">", CEILING * FIRST_ONE):
        bounds = values.type([bound] * values.type.count)
        values = builder.select(builder.icmp_signed(test, values, bounds), bounds, values)
    return values


def _pick(builder: Any, values: Any, places: range | list[int]) -> Any:
    return builder.shuffle_vector(values, values, _vector(32, len(places))(list(places)))


def _emit_sum(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    network, rows, *start = arguments
    total = start[0] if start else _SUM(None)
    for row in cgutils.unpack_tuple(builder, rows):
        weights = _load(builder, network, "first", _vector(8, WIDTH), row)
        total = builder.add(total, builder.sext(weights, _SUM))
    return total


def _emit_score(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    network, total = arguments
    zero, width = cgutils.intp_t(0), SECOND_WIDTH
    neurons, paired, wide = _vector(32, width), _vector(16, 2 * width), _vector(32, 2 * width)
    first = cgutils.alloca_once_value(builder, _clip(builder, total))
    pairs = builder.bitcast(first, ir.IntType(32).as_pointer())
    sums = cgutils.alloca_once_value(builder, _load(builder, network, "bias", neurons, zero))
    with cgutils.for_range(builder, cgutils.intp_t(WIDTH // 2)) as loop:
        pair = builder.load(builder.gep(pairs, [loop.index]))
        repeated = _pick(builder, builder.insert_element(neurons(None), pair, zero), [0] * width)
        products = builder.mul(
            builder.sext(builder.bitcast(repeated, paired), wide),
            builder.sext(_load(builder, network, "second", paired, loop.index), wide),
        )
        halves = (_pick(builder, products, range(half, 2 * width, 2)) for half in (0, 1))
        builder.store(builder.add(builder.load(sums), builder.add(*halves)), sums)
    second = builder.ashr(builder.load(sums), neurons([SECOND_ONE.bit_length() - 1] * width))
    terms = builder.mul(_clip(builder, second), _load(builder, network, "third", neurons, zero))
    while width := width // 2:
        terms = builder.add(*(_pick(builder, terms, range(at, at + width)) for at in (0, width)))
    return builder.sext(builder.extract_element(terms, zero), ir.IntType(64))


sum_rows = instruction(lambda _, network, rows: (_SumType()(network, rows), _emit_sum), _sum_rows)
add_rows = instruction(
    lambda _, network, rows, start: (start(network, rows, start), _emit_sum), _add_rows
)
score_of = instruction(
    lambda _, network, total: (types.int64(network, total), _emit_score), _score_of
)
