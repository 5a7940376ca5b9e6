"""Settings from outside: read from TOML, checked by pydantic, refused in plain words."""

import difflib
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Self

from pydantic import BaseModel, ConfigDict, ValidationError

from whist.errors import WhistError


class Settings(BaseModel):
    """A frozen value that refuses keys it does not know."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    @classmethod
    def from_toml(cls, path: str | Path) -> Self:
        """Read the settings from a TOML file. A fault in it raises `WhistError`, with its place."""
        try:
            return cls.model_validate(tomllib.loads(Path(path).read_text(encoding="utf-8-sig")))
        except UnicodeDecodeError:
            raise WhistError(f"{path}: a TOML file must be saved as UTF-8") from None
        except tomllib.TOMLDecodeError as error:
            raise WhistError(f"{path}: this is not valid TOML: {error}") from None
        except ValidationError as error:
            raise WhistError(f"{path}: {explain(error)}") from None

    def __repr__(self) -> str:
        """Only what differs from the defaults, so that a signature with a default stays short."""
        fields = type(self).model_fields
        changes = [f"{key}={value!r}" for key, value in self if value != fields[key].default]
        return f"{type(self).__name__}({', '.join(changes)})"


def explain(error: ValidationError) -> str:
    """The first complaint, with the key it concerns."""
    first = error.errors()[0]
    key = ".".join(map(str, first["loc"]))
    if first["type"] == "extra_forbidden":
        return f"there is no setting {key!r}; check its spelling"
    cause = first["msg"].removeprefix("Value error, ")
    return f"{key}: {cause[0].lower()}{cause[1:]}" if key else cause


def suggest(word: str, known: Iterable[str]) -> str:
    """The remedy for an unknown word: its nearest neighbour, or else all the choices."""
    choices = list(known)
    if close := difflib.get_close_matches(word, choices, n=1):
        return f"did you mean {close[0]!r}?"
    return f"choose from {', '.join(choices)}" if choices else "there are none"
