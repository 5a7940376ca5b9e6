"""The FILE... argument and the reading flags, for every command that takes games."""

import functools
import inspect
import sys
from collections.abc import Callable, Sequence
from dataclasses import Field, dataclass, replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from rating.readers.flags import Options, flag

if TYPE_CHECKING:
    from rating.games.hypergraph import Hypergraph
    from rating.readers.account import Reading

_PATHS = Annotated[
    list[str],
    typer.Argument(
        metavar="FILE...",
        help="Results as CSV, xlsx, ods or JSON, match logs, stores, or - for standard input.",
    ),
]


@dataclass(frozen=True)
class Files:
    """The files named on the command line. Reading tells standard error how each was read."""

    paths: Sequence[str]
    options: Options

    def read(self, context: Sequence[str] = ()) -> "Hypergraph":
        """All the games, with the columns or sides named in `context` where a file has them."""
        return _read(self.paths, replace(self.options, wanted_context=tuple(context))).games

    def read_each(self) -> "dict[str, Reading]":
        return {path: _read([path], self.options) for path in self.paths}


def takes_files(command: Callable[..., None]) -> Callable[..., None]:
    """Replace the parameter `files: Files` of a command by FILE... and the reading flags."""

    @functools.wraps(command)
    def with_files(*, files: list[str], **arguments: Any) -> None:
        given = {option.name: arguments.pop(option.name) for option in Options.flags()}
        command(files=Files(files, Options.given(**given)), **arguments)

    signature = inspect.signature(command, eval_str=True)
    parameters = [
        parameter.replace(annotation=_PATHS) if parameter.name == "files" else parameter
        for parameter in signature.parameters.values()
    ]
    parameters += map(_parameter, Options.flags())
    # Typer learns a command's arguments from these two.
    with_files.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_files.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_files


def _parameter(option: Field[Any]) -> inspect.Parameter:
    is_switch = option.default is False
    info = typer.Option(
        flag(option.name), help=option.metadata["help"], metavar=option.metadata.get("metavar")
    )
    return inspect.Parameter(
        option.name,
        inspect.Parameter.KEYWORD_ONLY,
        default=False if is_switch else None,
        annotation=Annotated[bool if is_switch else str | None, info],
    )


def _read(paths: Sequence[str], options: Options) -> "Reading":
    from rating.readers.read import read_all

    tell = functools.partial(print, file=sys.stderr)
    return read_all(paths, options, tell, lambda warning: tell(f"Warning: {warning}"))
