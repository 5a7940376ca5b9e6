"""The `key=value,...` of a spec, as arguments for the bot's constructor."""

import ast
import inspect
from collections.abc import Callable
from typing import Any

from whist.errors import WhistError
from whist.validation import suggest

_WORDS = {"true": True, "false": False}


def parse_options(text: str, factory: Callable[..., Any]) -> dict[str, Any]:
    if not text:
        return {}
    parameters = inspect.signature(factory).parameters
    takes_any = any(each.kind is each.VAR_KEYWORD for each in parameters.values())
    options: dict[str, Any] = {}
    for option in text.split(","):
        key, equals, written = (part.strip() for part in option.partition("="))
        if not equals:
            raise WhistError(f"{option!r} is not an option: write key=value, decimals as in 0.5")
        if key in options:
            raise WhistError(f"the option {key!r} is given twice")
        if key not in parameters and not takes_any:
            raise WhistError(f"there is no option {key!r}; {suggest(key, parameters)}")
        options[key] = _value(written, key, parameters.get(key))
    return options


def _value(written: str, key: str, parameter: inspect.Parameter | None) -> Any:
    """A Python literal or else text, unless the parameter's annotation or default says which."""
    expected = ""
    if parameter is not None:
        hint = parameter.annotation
        hint = type(parameter.default) if hint is parameter.empty else hint
        expected = getattr(hint, "__name__", str(hint)).removesuffix(" | None")
    if expected == "str":
        return written
    try:
        value = ast.literal_eval(written)
    except (ValueError, SyntaxError):
        value = _WORDS.get(written, written)
    if expected in ("int", "float") and not isinstance(value, (int, float)):
        raise WhistError(f"{key} must be a number, not {written!r}")
    return value
