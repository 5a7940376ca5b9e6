"""The processor's prefetch instruction, which Numba does not offer."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core.cgutils import int32_t, voidptr_t
from numba.extending import intrinsic

from rating.kernel.jit import IS_INTERPRETED

_READ, _KEEP_CLOSE, _DATA = int32_t(0), int32_t(3), int32_t(1)


def _prefetch(_: Any, array: Any, index: Any) -> Any:
    """In compiled code, start loading `array.flat[index]`. An index past the end does no harm."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        start = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.gep(start, [context.cast(builder, arguments[1], index, types.intp)])
        kind = ir.FunctionType(ir.VoidType(), [voidptr_t, int32_t, int32_t, int32_t])
        hint = builder.module.declare_intrinsic("llvm.prefetch", [voidptr_t], kind)
        builder.call(hint, [builder.bitcast(address, voidptr_t), _READ, _KEEP_CLOSE, _DATA])

    return types.void(array, index), generate


prefetch: Any = (lambda array, index: None) if IS_INTERPRETED else intrinsic(_prefetch)
