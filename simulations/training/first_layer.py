"""The first layer while it learns. It is sparse, which JAX on a processor does ten times slower."""

from functools import cache

import numpy as np
from scipy.sparse import csr_array

from simulations.training.lessons import Reals, Rows
from whist.bots.learned.inputs import Inputs
from whist.bots.learned.network import NO_ROW, ROWS
from whist.kernel.jit import compiled


@cache
def sharing(inputs: Inputs) -> csr_array:
    """The matrix that makes each row the sum of a part of its own and of parts that it shares.

    Rows of one block share a part for each count that they agree in, and for each binary digit of
    it. So a rare combination starts from what is known of its neighbours. Stockfish's trainer
    calls this factorising; the finished network has only the sums.
    """
    parts: dict[tuple[int, ...], list[int]] = {}
    for start, *sizes in inputs.blocks:
        for row, counts in enumerate(np.ndindex(*sizes), start):
            parts[row,] = [row]
            for axis, (count, size) in enumerate(zip(counts, sizes, strict=True)):
                if 1 < size < np.prod(sizes):
                    parts.setdefault((start, axis, count), []).append(row)
                for digit in range(count.bit_length() if size > 4 else 0):
                    if count >> digit & 1:
                        parts.setdefault((start, axis, -1, digit), []).append(row)
    pairs = [(row, part) for part, rows in enumerate(parts.values()) for row in rows]
    return csr_array((np.ones(len(pairs), np.float32), np.transpose(pairs)), (ROWS, len(parts)))


@compiled
def gather(layer: Reals, lists: Rows, sums: Reals) -> None:
    """Add the rows of each list to its sum."""
    for number in range(len(lists)):
        total = sums[number]
        for row in lists[number]:
            if row != NO_ROW:
                for neuron in range(len(total)):
                    total[neuron] += layer[row, neuron]


@compiled
def scatter(slopes: Reals, lists: Rows, layer: Reals) -> None:
    """`gather` backwards: add the slope of each sum to the rows of its list."""
    for number in range(len(lists)):
        slope = slopes[number]
        for row in lists[number]:
            if row != NO_ROW:
                for neuron in range(len(slope)):
                    layer[row, neuron] += slope[neuron]
