"""Finding a rated player by name, however it is spelt."""

import difflib
from collections.abc import Sequence
from functools import cached_property

from rating.errors import RatingError
from rating.games.names import name_key, tidy


class NameIndex:
    def __init__(self, names: Sequence[str]) -> None:
        self._names = names
        self._exact = {name: number for number, name in enumerate(names)}

    def __contains__(self, name: object) -> bool:
        return name in self._exact or name_key(str(name)) in self._by_key

    def number(self, name: str) -> int:
        if name in self._exact:
            return self._exact[name]
        if (key := name_key(str(name))) in self._by_key:
            return self._by_key[key]
        near = difflib.get_close_matches(key, self._by_key, 1)
        hint = f" Did you mean {tidy(self._names[self._by_key[near[0]]])}?" if near else ""
        raise RatingError(f"No player called {name!r} was rated.{hint}")

    @cached_property
    def _by_key(self) -> dict[str, int]:
        return {name_key(name): number for name, number in self._exact.items()}
