"""A tournament in a TOML file."""

from pathlib import Path
from typing import Any

from pydantic import Field

from simulations.tournament.plan import OnFault
from whist.game.rules import NAMUR, Rules
from whist.match.supervised import TIME_LIMIT
from whist.validation import Settings


class Config(Settings):
    """The keys are the arguments of `simulate`."""

    bots: tuple[str, ...] = ()
    deals: int = Field(default=1000, ge=1)
    seed: int = 0
    duplicate: bool = False
    rules: Rules = NAMUR
    time_limit: float = Field(default=TIME_LIMIT, gt=0)
    time_limits: dict[str, float] = Field(default_factory=dict)
    on_fault: OnFault = "lose"
    out: Path | None = None
    jobs: int = Field(default=1, ge=1)
    scheduler: str | None = None


def read_config(path: Path | None, **flags: Any) -> dict[str, Any]:
    """The arguments for `simulate`: the flags that were given, then the file, then the defaults."""
    arguments = dict(Config.from_toml(path) if path else Config())
    if path and arguments["out"]:
        arguments["out"] = path.parent / arguments["out"]
    if path and not flags.get("bots"):
        arguments["folder"] = path.parent
    flags["time_limits"] = arguments["time_limits"] | flags.get("time_limits", {})
    return arguments | {name: value for name, value in flags.items() if value is not None}
