"""What is promised to users: names, signatures, flags and JSON keys, one line each.

A released line of `samples/surface.txt` may never go, though a signature may gain an optional
argument. To record an addition, run `python -m tests.test_surface`.
"""

import contextlib
import enum
import inspect
import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import typer.main
from typer.testing import CliRunner

import rating
import simulations
import whist
from simulations.cli import app

ROOT = Path(__file__).parents[1]
RECORDED = ROOT / "tests" / "samples" / "surface.txt"
PACKAGES = (whist, rating, simulations)
# Shared between our own modules, and left out of the manual.
INTERNAL = {
    "Deal": {"note_plays", "format_actions", "table"},
    "View": {"seed", "auction", "hand_bits", "table_bytes", "table", "turn"},
    "Contract": {"outranks"},
    "ContractKind": {"terms"},
    "Hypergraph": {"members", "side_starts", "game_starts", "clusters", "context"},
}
CLUB = ROOT / "docs" / "examples" / "club.csv"
JSON_COMMANDS = [
    ["simulate", *["--bot", "club"] * 3, "--bot", "mute.py", "--deals", "1"],
    ["duel", "heuristic", "random", "--boards", "20", "--until-sure"],
    ["try", "mute.py", "--in-process"],
    ["grade", ROOT / "tests" / "samples" / "log-v1.jsonl"],
    ["validate", "--deals", "100", "--replications", "2", "--jobs", "1"],
    [
        *["rate", CLUB, "--context", "contract", "--compare", "--split", "Bram,Cleo"],
        *["--difference", "Bram", "Cleo", "--predict", "Bram", "Cleo", "--model", "all"],
    ],
    ["rate", CLUB, "--drift", "auto"],
    ["check", CLUB],
]


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    bare = [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
    simple = str | int | float | tuple | Path | None
    shown = [
        each
        if each.default is each.empty or isinstance(each.default, simple)
        else each.replace(default=...)
        for each in bare
    ]
    return str(inspect.Signature(shown)).replace("Ellipsis", "...")


def members(kind):
    if issubclass(kind, enum.Enum):
        yield from (f"{member.name} = {member.value!r}" for member in kind)
    ours = [base for base in kind.__mro__ if base.__module__.split(".")[0] in ("whist", "rating")]
    for base in {kind, *ours}:
        yield from inspect.get_annotations(base)
    for name in {
        name for base in ours for name in vars(base) if not name.startswith(("_", "model_"))
    }:
        if inspect.isroutine(member := getattr(kind, name, None)) and callable(member):
            yield name + signature(member)
        elif not isinstance(member, kind):
            yield name


def python_lines():
    for package in PACKAGES:
        for name in package.__all__:
            value, path = getattr(package, name), f"{package.__name__}.{name}"
            is_made_by_users = name in (
                "Deal",
                "MatchLog",
                "ExpertBot",
                "PolicyBot",
                "Game",
                "Store",
            )
            yield path + (signature(value) if inspect.isfunction(value) or is_made_by_users else "")
            for member in members(value) if inspect.isclass(value) else ():
                if member[0] != "_" and member.partition("(")[0] not in INTERNAL.get(name, ()):
                    yield f"{path}.{member}"


def command_lines(command, path):
    for parameter in command.params:
        yield f"{path} {parameter.opts[0]}"
    for name, subcommand in getattr(command, "commands", {}).items():
        yield from command_lines(subcommand, f"{path} {name}")


def keys(value, path):
    """Tables keyed by model or contract are listed only down to their own name."""
    if isinstance(value, list):
        yield path
        for item in value:
            yield from keys(item, f"{path}[]")
    elif isinstance(value, dict) and not path.endswith(
        ("models", "contracts", "correlations", "ungraded")
    ):
        for key, item in value.items():
            yield from keys(item, f"{path}.{'*' if path.endswith('comparison') else key}")
    else:
        yield path


def json_lines():
    with TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("mute.py").write_bytes(b"class Mute:\n  def choose(self, view): pass")
        for arguments in JSON_COMMANDS:
            output = CliRunner().invoke(app, [*map(str, arguments), "--format", "json"]).stdout
            yield from keys(json.loads(output), f"json {arguments[0]} ")


def surface():
    return sorted(
        {*python_lines(), *command_lines(typer.main.get_command(app), "whist"), *json_lines()}
    )


def test_the_surface_is_the_recorded_one():
    assert surface() == RECORDED.read_text(encoding="utf-8").splitlines()


def test_the_manual_lists_every_public_name():
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [
        name for package in PACKAGES for name in package.__all__ if f"`{name}" not in page
    ] == []


def test_help_imports_nothing_heavy():
    script = "import sys, simulations.cli; print(*sys.modules)"
    imported = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "typer" in imported.split()
    assert not {"numpy", "numba", "pydantic", "scipy", "textual"} & set(imported.split())


if __name__ == "__main__":
    RECORDED.write_bytes("".join(f"{line}\n" for line in surface()).encode())
