import pytest

# Each plays by the rules until it holds the seven of clubs in the second trick.
BOTS = """
import os, random, re, sys, time
import whist

HEURISTIC = whist.load_bot("heuristic")


class Chancer:
    def choose(self, view):
        print("thinking")
        if len(view.plays) // 4 == 1 and "7C" in map(str, view.hand):
            return self.misbehave(view)
        return "pass" if "pass" in view.legal else random.choice(list({*map(str, view.legal)}))

    def misbehave(self, view):
        return view.legal[0]


class Raiser(Chancer):
    def misbehave(self, view):
        raise KeyError(self)


class Quitter(Chancer):
    def misbehave(self, view):
        sys.exit()


class Cheat(Chancer):
    def misbehave(self, view):
        view.legal = ("fold",)
        return "fold"


class Hanger(Chancer):
    def misbehave(self, view):
        re.match("(a*)*b", "a" * 99)  # It does not even let go of the interpreter.


class Crasher(Chancer):
    def misbehave(self, view):
        os._exit(7)


class Forger(Chancer):
    def misbehave(self, view):
        return whist.Card(13)


class Forker(Chancer):
    def misbehave(self, view):
        os.fork()
        time.sleep(600)


class Slow(Chancer):
    def __init__(self):
        time.sleep(0.02)


class SoreLoser:
    # The heuristic, until its side has lost.

    def choose(self, view):
        if len(view.plays) >= 40 and (contract := view.contract).target and not contract.is_exact:
            taken = sum(view.tricks[seat] for seat in contract.declarers)
            has_failed = taken + 13 - sum(view.tricks) < contract.target
            if has_failed if view.seat in contract.declarers else taken >= contract.target:
                raise RuntimeError("I resign")
        return HEURISTIC.choose(view)
"""


@pytest.fixture
def bots_file(tmp_path):
    (path := tmp_path / "bots.py").write_text(BOTS)
    return path
