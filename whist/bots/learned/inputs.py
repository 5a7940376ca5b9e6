"""How the facts of a decision become rows of a network's first layer.

An input is a few small counts taken together, such as the length of a suit and whether it is
trump. It owns a block of rows, one for each combination. Changing any input changes what trained
weights mean, so `INPUTS_VERSION` must then rise.
"""

from math import prod

from whist.bots.learned.network import NO_ROW
from whist.kernel.jit import inlined

INPUTS_VERSION = 1

Block = tuple[int, int, int, int]  # Its first row, then how many values each of three counts has.


class Inputs:
    """The blocks of one kind of network."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.rows = 0

    def block(self, first: int, second: int = 1, third: int = 1) -> Block:
        block = (self.rows, first, second, third)
        self.blocks.append(block)
        self.rows += prod(block[1:])
        assert self.rows <= NO_ROW, self.rows
        return block


@inlined
def row(block: Block, first: int, second: int, third: int) -> int:
    """The row for these counts. One that is too large for its block counts as the largest."""
    start, firsts, seconds, thirds = block
    place = min(first, firsts - 1) * seconds + min(second, seconds - 1)
    return start + place * thirds + min(third, thirds - 1)
