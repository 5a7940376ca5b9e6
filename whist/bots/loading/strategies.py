"""Where a strategy is found: built in, at an entry point, or in the user's module or file."""

import inspect
import linecache
import pkgutil
import sys
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import Any

from whist.errors import WhistError
from whist.validation import suggest

ENTRY_POINT_GROUP = "namur_whist.bots"
BUILT_IN = {
    "random": "whist.bots.random:RandomBot",
    "heuristic": "whist.bots.heuristic.bot:HeuristicBot",
    "learned": "whist.bots.learned.bot:LearnedBot",
    "expert": "whist.bots.expert.bot:ExpertBot",
    "openspiel-ismcts": "whist.adapters.ismcts:IsmctsBot",
    "oracle": "whist.bots.oracle:Oracle",
}
LEVELS = {
    "beginner": "learned:blur=16",
    "casual": "learned:blur=8",
    "club": "learned:blur=2",
    "strong": "expert:effort=16",
}
_bot_folders: set[Path] = set()


@dataclass(frozen=True)
class BotFile:
    path: Path
    source: str

    @property
    def checksum(self) -> str:
        return sha256(self.source.encode()).hexdigest()[:16]

    def __reduce__(self) -> tuple[Any, ...]:
        return _received, (self.path.as_posix(), self.source)  # A WindowsPath loads only there.


def _received(path: str, source: str) -> BotFile:
    return BotFile(Path(path), source)


def find_strategy(strategy: str, file: BotFile | None) -> Any:
    """The class or function that makes the bot."""
    home, name = split_class(BUILT_IN.get(strategy, strategy))
    if file:
        module = _run_file(file)
    elif not name and (installed := entry_points(group=ENTRY_POINT_GROUP, name=home)):
        return installed[home].load()
    else:
        module = _import(home)
    bots = [
        key
        for key, value in vars(module).items()
        if inspect.isclass(value) and value.__module__ == module.__name__
        if hasattr(value, "choose")
    ]
    if name and not hasattr(module, name):
        raise WhistError(f"{home} has no class {name!r}; {suggest(name, bots)}")
    if not name and len(bots) != 1:
        if bots:
            raise WhistError(f"{home} has several bots; name one, as in {home}:{bots[0]}")
        raise WhistError(f"{home} has no class with a method `choose(self, view)`")
    return getattr(module, name or bots[0])


def split_class(strategy: str) -> tuple[str, str]:
    home, colon, name = strategy.rpartition(":")
    return (home, name) if colon and name.isidentifier() else (strategy, "")


@cache
def _run_file(file: BotFile) -> ModuleType:
    module = ModuleType(f"whist_bot_{file.checksum}")
    module.__file__ = str(file.path)
    sys.modules[module.__name__] = module  # Dataclasses and pickle look a module up by name.
    # Tracebacks quote the text that runs, though the file has changed or is on another machine.
    lines = [f"{line}\n" for line in file.source.split("\n")]
    linecache.cache[module.__file__] = len(file.source), None, lines, module.__file__
    folder = file.path.parent
    _forget_namesakes(folder)
    _search_also(folder)
    sys.path.insert(0, str(folder))  # Ahead of other bots' folders, while the file runs.
    try:
        exec(compile(file.source, file.path, "exec"), vars(module))
    finally:
        sys.path.remove(str(folder))
    return module


def _forget_namesakes(folder: Path) -> None:
    """Two versions of a bot may each have a `params.py` beside them. Each must import its own."""
    ours = {module.name for module in pkgutil.iter_modules([str(folder)])}
    for name in [name for name in sys.modules if name.partition(".")[0] in ours]:
        source = Path(getattr(sys.modules[name], "__file__", None) or "")
        if any(source.is_relative_to(other) for other in _bot_folders - {folder}):
            del sys.modules[name]
    _bot_folders.add(folder)


def _import(name: str) -> ModuleType:
    _search_also(Path())
    if all(part.isidentifier() for part in name.split(".")):
        try:
            return import_module(name)
        except ModuleNotFoundError as error:
            if not f"{name}.".startswith(f"{error.name}."):
                raise
    known = [*BUILT_IN, *LEVELS, *entry_points(group=ENTRY_POINT_GROUP).names]
    raise WhistError(f"there is no strategy or module {name!r}; {suggest(name, known)}")


def _search_also(folder: Path) -> None:
    """Let a bot import its neighbours, as a script could."""
    if (place := str(folder.resolve())) not in sys.path:
        sys.path.append(place)
