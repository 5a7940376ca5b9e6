"""Sets of cards as 64-bit integers: card `16 * suit + rank` is that bit, the two being rank 0."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types

from whist.kernel.jit import compiled, instruction

SUIT_CARDS = 0x1FFF
TWOS = 0x0001_0001_0001_0001
DECK = SUIT_CARDS * TWOS
TEN, JACK, QUEEN, KING, ACE = range(8, 13)
QUEENS = TWOS << QUEEN
ACES = TWOS << ACE


def _unary(emit: Any, in_python: Callable[[int], int]) -> Any:
    """Expose one LLVM instruction on 64-bit integers, which Numba has no Python spelling for."""

    def typed(typing_context: Any, bits: Any) -> Any:
        return types.int64(types.int64), lambda context, builder, signature, arguments: emit(
            builder, arguments[0], context.get_constant(types.boolean, False)
        )

    return instruction(typed, lambda bits: in_python(bits % 2**64))


_ones = _unary(lambda builder, bits, _: builder.ctpop(bits), int.bit_count)
_trailing_zeros = _unary(
    lambda builder, bits, no: builder.cttz(bits, no),
    lambda bits: (~bits & (bits - 1) % 2**64).bit_count(),
)
_leading_zeros = _unary(
    lambda builder, bits, no: builder.ctlz(bits, no), lambda bits: 64 - bits.bit_length()
)


def _drop_lowest(cards: int, number: int) -> int:
    for _ in range(number):
        cards &= cards - 1
    return cards


def _typed_drop_lowest(typing_context: Any, cards: Any, number: Any) -> Any:
    """`_drop_lowest`, as one instruction on the processors that have it."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        if "+bmi2" not in context.codegen().magic_tuple()[2]:
            return context.compile_internal(builder, _drop_lowest, signature, arguments)
        bits, places = arguments
        deposit = builder.module.declare_intrinsic(
            "llvm.x86.bmi.pdep.64", fnty=ir.FunctionType(bits.type, [bits.type] * 2)
        )
        return builder.call(deposit, [builder.shl(bits.type(-1), places), bits])

    return types.int64(types.int64, types.int64), emit


_without_lowest = instruction(_typed_drop_lowest, _drop_lowest)


@compiled
def count(cards: int) -> int:
    return int(_ones(cards))


@compiled
def lowest(cards: int) -> int:
    """The lowest card of the lowest suit present, or 64 for no cards."""
    return int(_trailing_zeros(cards))


@compiled
def highest(cards: int) -> int:
    """The highest card of the highest suit present, or -1 for no cards."""
    return 63 - int(_leading_zeros(cards))


@compiled
def suit_of(card: int) -> int:
    return card >> 4


@compiled
def rank_of(card: int) -> int:
    return card & 15


@compiled
def in_suit(cards: int, suit: int) -> int:
    """The cards of that suit; none for suit 4, which stands for no trump and for no lead."""
    return cards & (SUIT_CARDS << 16 * suit) if suit < 4 else 0


@compiled
def above(cards: int, card: int) -> int:
    """The cards that outrank `card` in its own suit."""
    return in_suit(cards, suit_of(card)) & (-2 << card)


@compiled
def below(cards: int, card: int) -> int:
    """The cards that `card` outranks in its own suit."""
    return in_suit(cards, suit_of(card)) & ((1 << card) - 1)


@compiled
def nth(cards: int, index: int) -> int:
    """The card at `index`, counting from the lowest."""
    return lowest(_without_lowest(cards, index))
