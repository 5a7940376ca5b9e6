import os
import subprocess
import sys
from importlib.metadata import version

import typer.main

from simulations.cli import app

WHIST = [sys.executable, "-m", "simulations"]


def test_version(run):
    assert run("--version").stdout == f"namur-whist {version('namur-whist')}\n"


def test_no_summary_is_cut_short_in_the_help(run):
    assert "...\n" not in run("--help").stdout.partition("Start here:")[2]


def test_every_command_is_in_the_help_under_a_heading(run):
    text = run("--help").stdout
    assert all(f"\n  {name} " in text for name in typer.main.get_command(app).commands)
    assert "More:" not in text


def test_a_closed_pipe_ends_the_command_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*WHIST, "--version"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (1, b"")


def test_a_pipe_keeps_a_name_outside_the_locale():
    bots = ["--bot", "Anaïs=heuristic", *["--bot", "heuristic"] * 3]
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    command = [*WHIST, "simulate", *bots, "--deals", "4"]
    assert "Anaïs".encode() in subprocess.run(command, env=environment, capture_output=True).stdout
