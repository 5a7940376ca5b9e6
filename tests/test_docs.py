"""The manual's commands and Python examples run, and its links lead somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from operator import attrgetter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
FILE_NAME = attrgetter("name")
NEEDS_NO_SHELL = re.compile(r"whist [^|<>$&;*#]*")


def text_of(page):
    return page.read_text(encoding="utf-8")


def examples(page):
    """Each block of Python whole, and each command of a shell block by itself."""
    for language, code in BLOCK.findall(text_of(page)):
        if language == "python":
            yield language, code
        elif language == "sh":
            for line in re.sub(r"\\\n|(?<=\|)\n", "", code).splitlines():
                yield "whist" if NEEDS_NO_SHELL.fullmatch(line) else "sh", line


def run_in_a_shell(line):
    if sys.platform == "win32":
        pytest.skip("the rest of this page needs a POSIX shell")
    return subprocess.run(["bash", "-euc", line], stdin=subprocess.DEVNULL, capture_output=True)


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=FILE_NAME)
def test_the_examples_run(page, tmp_path, monkeypatch, run):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    names = {"__name__": "__main__"}  # A block may use the files and names of an earlier one.
    for language, code in examples(page):
        if language == "python":
            exec(code, names)
        else:
            result = run_in_a_shell(code) if language == "sh" else run(*shlex.split(code)[1:])
            assert result.returncode == 0, (code, result.stderr)


@pytest.mark.parametrize("page", PAGES, ids=FILE_NAME)
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", BLOCK.sub("", text_of(page))
    ):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    readme = text_of(PAGES[0])
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


@pytest.mark.parametrize(
    ("example", "page"),
    [("cautious.py", "bots.md"), ("monte_carlo.py", "bots.md"), ("masked_ppo.py", "learning.md")],
)
def test_an_example_bot_is_the_one_on_its_page(example, page):
    docs = ROOT / "docs"
    assert text_of(docs / "examples" / example) in text_of(docs / page)
