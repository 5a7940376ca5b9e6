import re
import sys

import pytest

import whist
from whist.bots.loading.spec import parse_spec, parse_specs

BOT = """
class Echo:
    def __init__(self, word: str = "", times=1, loud=False):
        self.options = word, times, loud

    def choose(self, view):
        return view.legal[0]
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    (tmp_path / "echo_bot.py").write_text(BOT)
    return tmp_path


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("random", ("random", "random", "")),
        ("ana=heuristic:noise=0.3", ("ana", "heuristic", "noise=0.3")),
        (
            "heuristic:noise=1,optimism=2",
            ("heuristic:noise=1,optimism=2", "heuristic", "noise=1,optimism=2"),
        ),
        ("Mr  X = pkg.mod:Bot:k=v", ("Mr X", "pkg.mod:Bot", "k=v")),
    ],
)
def test_the_parts_of_a_spec(text, parts):
    spec = parse_spec(text)
    assert (spec.name, spec.strategy, spec.options) == parts


@pytest.mark.parametrize(
    "strategy", ["echo_bot.py", "echo_bot.py:Echo", "echo_bot", "echo_bot:Echo"]
)
def test_a_bot_from_a_file_or_module_gets_its_options(folder, strategy):
    assert whist.load_bot(f"{strategy}:word=007,times=2,loud=true").options == ("007", 2, True)


def test_a_bot_from_an_entry_point(folder):
    (info := folder / "echo-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: echo\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[namur_whist.bots]\nparrot = echo_bot:Echo\n")
    sys.path.append(str(folder))
    assert whist.load_bot("parrot:times=3").options == ("", 3, False)


def test_unnamed_twins_are_numbered_and_named_ones_refused():
    assert [spec.name for spec in parse_specs(["random"] * 2)] == ["random#1", "random#2"]
    with pytest.raises(whist.WhistError, match="two players are called 'ANA'"):
        parse_specs(["ana=random", "ANA=heuristic"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("huristic", "did you mean 'heuristic'?"),
        ("heuristic:nois=1", "did you mean 'noise'?"),
        ("heuristic:noise=2", "from 0 to 1"),
        ("heuristic:noise=lots", "noise must be a number"),
        ("heuristic:noise=0,5", "decimals as in 0.5"),
        ("heuristic:0.5", "write key=value"),
        ("missing.py", "cannot read 'missing.py'"),
        ("~nobody-here/a.py", "cannot read"),
        ("echo_bot.py:Eco", "did you mean 'Echo'?"),
        ("=random", "is not a name"),
        ("a\x1b[31m=random", "is not a name"),
        ("", "is not a bot"),
    ],
)
def test_a_bad_spec_gets_its_cause(folder, text, cause):
    with pytest.raises(whist.WhistError, match=re.escape(cause)):
        whist.load_bot(text)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("def broken(:", r"SyntaxError.*mine\.py, line 1"),
        ("\n1 / 0", r"ZeroDivisionError.*mine\.py, line 2"),
        ("x = 1", "has no class with a method"),
        (BOT + BOT.replace("Echo", "Other"), "several bots"),
        (
            "from whist.bots.base import AllSeeing\nclass Cheat(AllSeeing):\n  choose = 1",
            "only the built-in oracle sees all hands",
        ),
    ],
)
def test_a_bad_file_gets_its_cause(folder, source, cause):
    (folder / "mine.py").write_text(source)
    with pytest.raises(whist.WhistError, match=cause):
        whist.load_bot("mine.py")


def test_two_versions_of_a_bot_each_import_their_own_neighbour(folder):
    for version in "old", "new":
        (folder / version).mkdir()
        (folder / version / "bot_params.py").write_text(f"VERSION = {version!r}")
        (folder / version / "bot.py").write_text(
            "from bot_params import VERSION\n"
            "class Bot:\n  version = choose = staticmethod(lambda: VERSION)"
        )
    assert [whist.load_bot(f"{each}/bot.py").version() for each in ("old", "new")] == ["old", "new"]


@pytest.mark.parametrize("strategy", ["random", "heuristic", "expert"])
def test_a_built_in_bot_asked_out_of_turn_says_so(strategy):
    deal = whist.Deal.shuffled(1)
    with pytest.raises(whist.WhistError, match="nothing to choose"):
        whist.load_bot(strategy).choose(deal.view(deal.to_act.left))
