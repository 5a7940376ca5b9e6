import pytest

import simulations
import whist
from simulations.trial.scripts import scripts

FLAWED = """
import os, random, time
import whist

class Flawed:
    def choose(self, view):
        kind = view.contract and view.contract.kind
        if view.phase is whist.Phase.DISCARD:
            return "pass"
        if kind == "trou-royal" and len(view.plays) == 30:
            return view.legal[99]
        if kind == "chasse" and view.plays:
            return random.SystemRandom().choice(view.legal)
        if kind == "piccolo" and len(view.plays) == 51:
            time.sleep(1.1)
        if kind == "solo-chelem" and len(view.plays) == 7:
            time.sleep(600)
        return random.choice(view.legal)
"""


@pytest.mark.parametrize("seed", [1, 2])
def test_the_scripts_reach_every_contract_and_phase(seed):
    kinds, phases = set(), set()
    for sitting, calls in scripts(seed, whist.Rules()):
        deal = whist.Deal.shuffled(seed, number=sitting.number, dealer=sitting.dealer)
        for call in calls:
            phases.add(deal.phase)
            deal.apply(call)
        phases.add(deal.phase)
        kinds.add(deal.contract and deal.contract.kind)
    assert kinds >= set(whist.ContractKind)
    assert phases >= set(whist.Phase) - {whist.Phase.OVER}


def test_each_flaw_is_found_where_it_is(tmp_path):
    (path := tmp_path / "flawed.py").write_text(FLAWED)
    trial = simulations.try_bot(str(path), time_limit=2)
    assert {finding.kind: finding.contracts for finding in trial.findings} == {
        "illegal": ("petite-misere",),
        "error": ("trou-royal",),
        "unrepeatable": ("chasse",),
        "slow": ("piccolo",),
        "timeout": ("solo-chelem",),
    }
    error = next(finding for finding in trial.findings if finding.kind == "error")
    assert "return view.legal[99]" in error.traceback
    deal = whist.parse_deal(error.position, seed=0, number=error.number)
    with pytest.raises(IndexError):
        whist.load_bot(str(path)).choose(deal.view(deal.to_act))


def test_the_exit_code_tells_a_sound_bot_from_a_faulty_one(tmp_path, run):
    (path := tmp_path / "mute.py").write_text("class Mute:\n  def choose(self, view): pass")
    sound, faulty = (run("try", bot, "--in-process") for bot in ("heuristic", path))
    assert (sound.returncode, faulty.returncode) == (0, 1)
    assert "No errors" in sound.stdout
    assert "Illegal: " in faulty.stdout
