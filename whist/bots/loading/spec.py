"""From `[NAME=]STRATEGY[:key=value,...]` to a bot."""

from __future__ import annotations

import re
import traceback
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from importlib.util import decode_source
from pathlib import Path
from typing import Any

from whist.bots.base import AllSeeing, Player
from whist.bots.loading.arguments import parse_options
from whist.bots.loading.strategies import BUILT_IN, LEVELS, BotFile, find_strategy, split_class
from whist.errors import WhistError
from whist.names import check_distinct, check_name

_SPEC = re.compile(
    r"(?:(?P<name>[^=:]*)=)?(?P<strategy>[^=]+?)(?::(?P<options>\s*\w+\s*=.*))?", re.DOTALL
)


@dataclass(frozen=True)
class BotSpec:
    """A named recipe for a bot. It carries the text of a bot's file, so it works on any machine."""

    name: str
    strategy: str
    options: str = ""
    file: BotFile | None = field(default=None, repr=False)

    @property
    def recipe(self) -> str:
        """The spec without its name."""
        return f"{self.strategy}:{self.options}" if self.options else self.strategy

    @property
    def is_built_in(self) -> bool:
        return self.strategy in BUILT_IN or self.strategy in LEVELS

    @property
    def checksum(self) -> str | None:
        """Of the bot's file, if it comes from one."""
        return self.file.checksum if self.file else None

    def load(self) -> None:
        """Import the bot's code, and read its options."""
        with self._blamed():
            _resolve(self)

    def build(self) -> Player:
        """A new bot."""
        with self._blamed():
            factory, arguments = _resolve(self)
            bot: Player = factory(**arguments)
        if isinstance(bot, AllSeeing):
            if not self.is_built_in:
                raise WhistError(f"bot {self.recipe!r}: only the built-in oracle sees all hands")
        elif not callable(getattr(bot, "choose", None)):
            raise WhistError(f"bot {self.recipe!r} needs a method `choose(self, view)`")
        return bot

    @contextmanager
    def _blamed(self) -> Iterator[None]:
        """Whatever goes wrong in the user's code comes out as a `WhistError`."""
        try:
            yield
        except WhistError as error:
            raise WhistError(f"bot {self.recipe!r}: {error}") from None
        except (Exception, SystemExit) as error:
            raise WhistError(f"bot {self.recipe!r} cannot be made: {describe(error)}") from error


def load_bot(spec: str) -> Player:
    """Make the bot that a spec describes.

    Args:
        spec: `STRATEGY[:key=value,...]`. The strategy is built in (`random`, `heuristic`, `expert`
            or a level), a file (`mine.py`, `mine.py:Cautious`), a module, or an entry point. The
            options go to its constructor.

    Raises:
        WhistError: If the spec cannot be read, or the bot cannot be found or made.

    >>> import whist
    >>> deal = whist.Deal.shuffled(seed=1)
    >>> print(load_bot("heuristic:noise=0.3").choose(deal.view(deal.to_act)))
    propose:S
    """
    return parse_spec(spec).build()


def parse_spec(text: str, folder: Path = Path()) -> BotSpec:
    """Read a spec. The path of a bot's file starts from `folder`."""
    if not isinstance(text, str):
        raise WhistError(f"give a bot's spec as text, like 'mine.py:Mine', not {text!r}")
    if not (parts := _SPEC.fullmatch(text.strip())):
        raise WhistError(f"{text!r} is not a bot: write [NAME=]STRATEGY[:key=value,...]")
    strategy, options, file = parts["strategy"].strip(), parts["options"] or "", None
    path, _ = split_class(strategy)
    if ":" in path and not path.endswith(".py"):
        raise WhistError(f"bot {text!r}: write key=value for an option, as in heuristic:noise=0.3")
    if path.endswith(".py"):
        try:
            place = (folder / Path(path).expanduser()).resolve()
            file = BotFile(place, decode_source(place.read_bytes()))
        except (OSError, RuntimeError, SyntaxError, ValueError) as error:
            cause = getattr(error, "strerror", error)
            raise WhistError(f"bot {text!r}: cannot read {str(folder / path)!r}: {cause}") from None
    spec = BotSpec("", strategy, options, file)
    return replace(spec, name=check_name(spec.recipe if parts["name"] is None else parts["name"]))


def parse_specs(texts: Iterable[str], folder: Path = Path()) -> tuple[BotSpec, ...]:
    """Read the specs of one field of players. Unnamed twins are numbered."""
    specs = [parse_spec(text, folder) for text in texts]
    totals, seen = Counter(spec.name for spec in specs), Counter[str]()
    for place, spec in enumerate(specs):
        if totals[spec.name] > 1 and spec.name == spec.recipe:
            seen[spec.name] += 1
            specs[place] = replace(spec, name=f"{spec.name}#{seen[spec.name]}")
    check_distinct(spec.name for spec in specs)
    return tuple(specs)


def describe(error: BaseException) -> str:
    """An exception in one line, with the place where it was raised."""
    text = f"{type(error).__name__}: {error}".removesuffix(": ")
    frames = traceback.extract_tb(error.__traceback__)
    if frames and not isinstance(error, (SyntaxError, ImportError)):
        text += f" ({Path(frames[-1].filename).name}, line {frames[-1].lineno})"
    return text


@cache
def _resolve(spec: BotSpec) -> tuple[Callable[..., Any], dict[str, Any]]:
    """What to call to make the bot, and with which arguments."""
    strategy, _, preset = LEVELS.get(spec.strategy, "").partition(":")
    factory = find_strategy(strategy or spec.strategy, spec.file)
    return factory, parse_options(preset, factory) | parse_options(spec.options, factory)
