"""The FILE... argument and the reading flags, for every command that takes games."""

import functools
import inspect
import sys
from collections.abc import Callable, Sequence
from dataclasses import Field, dataclass, replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from rating.commands.preloading import loading_for_a_fit
from rating.games.wording import listed
from rating.readers.flags import ReadingFlags

if TYPE_CHECKING:
    from rating.games.hypergraph import Hypergraph
    from rating.readers.account import Reading
    from rating.readers.choosing.question import Choice, Question

_PATHS = Annotated[
    list[str],
    typer.Argument(
        metavar="FILE...",
        help="Results as CSV, a workbook, JSON or PGN, match logs, stores, or - for a pipe.",
    ),
]


_PREVIEW = Annotated[
    bool, typer.Option("--preview", help="Show how each file is understood, and do no more.")
]
_GAMES_PREVIEWED = 10
_keyword = functools.partial(inspect.Parameter, kind=inspect.Parameter.KEYWORD_ONLY)


@dataclass(frozen=True)
class Files:
    """The files named on the command line. Reading tells standard error how each was read."""

    paths: Sequence[str]
    flags: ReadingFlags

    def read(self, context: Sequence[str] = ()) -> "Hypergraph":
        """All the games, with the columns or sides named in `context` where a file has them."""
        with loading_for_a_fit(self.paths):
            return _read(self.paths, replace(self.flags, wanted_context=tuple(context))).games

    def read_each(self) -> "dict[str, Reading]":
        return {path: _read([path], self.flags) for path in self.paths}


def takes_files(command: Callable[..., None]) -> Callable[..., None]:
    """Replace the parameter `files: Files` of a command by FILE... and the reading flags."""

    @functools.wraps(command)
    def with_files(*, files: list[str], preview: bool, **arguments: Any) -> None:
        given = {flag.name: arguments.pop(flag.name) for flag in ReadingFlags.offered()}
        named = Files(files, ReadingFlags.given(**given))
        if preview:
            _preview(named)
        else:
            command(files=named, **arguments)

    signature = inspect.signature(command, eval_str=True)
    parameters = [
        parameter.replace(annotation=_PATHS) if parameter.name == "files" else parameter
        for parameter in signature.parameters.values()
    ]
    parameters.append(_keyword("preview", default=False, annotation=_PREVIEW))
    parameters += map(_parameter, ReadingFlags.offered())
    # Typer learns a command's arguments from these two.
    with_files.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_files.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_files


def _parameter(flag: Field[Any]) -> inspect.Parameter:
    is_switch = flag.default is False
    info = typer.Option(
        f"--{flag.name.replace('_', '-')}",
        help=flag.metadata["help"],
        metavar=flag.metadata["metavar"],
        rich_help_panel=flag.metadata["group"],
    )
    kind: Any = bool if is_switch else str | None
    return _keyword(
        flag.name, default=False if is_switch else None, annotation=Annotated[kind, info]
    )


def _read(paths: Sequence[str], flags: ReadingFlags) -> "Reading":
    from rating.readers.read import read_all

    has_person = all(s and s.isatty() for s in (sys.stdin, sys.stderr)) and "-" not in paths
    return read_all(paths, flags, _tell, _warn, _ask if has_person else None)


def _ask(question: "Question") -> "Choice | None":
    numbered = {str(number): choice for number, choice in enumerate(question.choices, start=1)}
    _tell(f"{question.listing(with_commands=False)}\n")
    while True:
        print(
            f"Which is right? {', '.join(numbered)}, or Enter for none: ",
            end="",
            file=sys.stderr,
            flush=True,
        )
        answer = sys.stdin.readline().strip().rstrip(".")
        if answer in numbered:
            _tell(f"To read it so without being asked:\n{question.command(numbered[answer])}\n")
        if answer in numbered or not answer:
            return numbered.get(answer)


def _preview(files: Files) -> None:
    from rating.readers.choosing.question import Unanswered
    from rating.readers.read import read_all

    for path in files.paths:
        try:
            reading = read_all([path], files.flags, print, _warn)
        except Unanswered as question:
            print(question)
            continue
        print(*(f"  {game}" for game in reading.preview(range(_GAMES_PREVIEWED))), sep="\n")
        if (more := len(reading.games) - _GAMES_PREVIEWED) > 0:
            print(f"  and {more:,} more")
        print(f"Players: {listed(reading.games.players, most=30)}.")


def _warn(warning: str) -> None:
    _tell(f"Warning: {warning}")


def _tell(text: str) -> None:
    print(text, file=sys.stderr)
