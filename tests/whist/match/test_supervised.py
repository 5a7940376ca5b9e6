import pickle
import threading
from concurrent.futures import CancelledError
from pathlib import PureWindowsPath

import pytest

import whist
from whist.bots.loading.spec import BotSpec, parse_spec
from whist.bots.loading.strategies import BotFile
from whist.log.schema import Header
from whist.match import supervised
from whist.match.faults import take_turn
from whist.match.lineup import recipe_as_logged
from whist.match.supervised import SupervisedBot

COUNTER = """
class Counter:
    turns = 0

    def choose(self, view):
        print("thinking")
        self.turns += 1
        while self.turns == 10:
            pass
        return view.legal[0]
"""


@pytest.fixture
def counter(tmp_path):
    (path := tmp_path / "counter.py").write_text(COUNTER)
    return parse_spec(f"mine={path}")


def test_a_bot_that_hangs_is_named_and_stopped_and_then_starts_afresh(counter, capfd):
    deal, twin = whist.Deal.shuffled(1), whist.Deal.shuffled(1)
    with SupervisedBot(counter, time_limit=0.5) as bot:
        faults = [bot.take_turn(deal) for _ in range(12)]
    for _ in range(11):
        twin.apply(twin.legal[0])
    assert (fault := faults.pop(9)).player == "mine"
    assert (fault.kind, fault.detail) == ("timeout", "no answer within 0.5 s")
    assert (any(faults), str(deal), bool(deal.plays)) == (False, str(twin), True)
    assert capfd.readouterr() == ("", "")


def test_closing_a_bot_as_it_thinks_is_no_fault_of_its_own(counter):
    deal, bot = whist.Deal.shuffled(1), SupervisedBot(counter)
    assert not any(bot.take_turn(deal) for _ in range(9))
    threading.Timer(0.2, bot.close).start()
    with pytest.raises(CancelledError):
        bot.take_turn(deal)


def test_a_bot_that_hangs_on_import_is_named(tmp_path):
    (path := tmp_path / "stuck.py").write_text("import time\ntime.sleep(600)")
    with pytest.raises(whist.WhistError, match=r"stuck.py' took over 0.5 s to load"):
        SupervisedBot(parse_spec(str(path)), time_limit=0.5 - supervised.IMPORT_ALLOWANCE)


def test_a_file_sent_from_windows_runs_and_is_quoted_in_its_traceback():
    source = "class Bot:\n  def choose(self, view):\n    return {}[1] + 2\n"
    sent = pickle.dumps(
        BotSpec("far", "far.py", file=BotFile(PureWindowsPath("C:/b/far.py"), source))
    )
    assert b"Windows" not in sent
    bot = pickle.loads(sent).build()
    fault = take_turn(whist.Deal.shuffled(1), "far", lambda: bot.choose(None))
    assert fault.detail == "KeyError: 1 (far.py, line 3)"
    assert fault.traceback.endswith(
        '"far.py", line 3, in choose\n    return {}[1] + 2\nKeyError: 1'
    )


@pytest.mark.parametrize(
    ("version", "logged", "recipe"),
    [
        (1, "casual", "heuristic:noise=0.25"),
        (1, "club", "heuristic"),
        (1, "strong:effort=4", "expert:model=heuristic,effort=4"),
        (1, "mine.py:depth=2", "mine.py:depth=2"),
        (2, "casual", "casual"),
    ],
)
def test_the_levels_of_an_old_match_keep_their_old_play(version, logged, recipe):
    header = Header(version=version, seed=1, seating="fixed", players=())
    assert recipe_as_logged(header, logged) == recipe
