"""`heuristic`, `random`, `expert:model=heuristic` and a log's luck play as in release 1.0.0.

The digests were made by that release, running this file as a script, with its only expert in place
of `model=heuristic`. Never make them again.
"""

import json
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

import simulations
import whist

KEYS = [
    "deal",
    "board",
    "seats",
    "hands",
    "actions",
    "contract",
    "declarers",
    "trump",
    "target",
    "tricks",
    "points",
]
DIALS = ["heuristic:noise=0.3", "heuristic:optimism=1.5", "heuristic:bid_noise=1,optimism=-2"]
HOUSE_RULES = {
    "trou_targets": (8, 9),
    "declarer_leads": True,
    "all_queens_win_alone": True,
    "points": {"team_per_trick_short": 5},
}
TIMID = [f"heuristic:optimism=-{tricks}" for tricks in (2, 3, 4, 5)]
EXPERTS = [f"E{effort}=expert:model=heuristic,effort={effort}" for effort in (1, 3, 9)]
MATCHES = {
    "experts": ([*EXPERTS, "oracle", "heuristic:noise=0.5"], 40, {}),
    "heuristics": (["heuristic", *DIALS, "heuristic:play_noise=1"], 6000, {}),
    "with random": (["heuristic", *DIALS, "random"], 1000, {}),
    "house rules": (["random", "heuristic", *TIMID], 1000, HOUSE_RULES),
    "redeals": (TIMID, 500, {"redeal_instead_of_chasse": True}),
}
DIGESTS = {
    "experts": "dbd8e711d2d34b35",
    "heuristics": "ebe88d42bc61fe8d",
    "with random": "ddbbca73d4fd1464",
    "house rules": "dc71254247432a38",
    "redeals": "a09000a0a09fca61",
}


def digest(match, folder):
    """Of all that format 1 holds about the deals. Later formats may add to it."""
    (bots, deals, rules), log = MATCHES[match], Path(folder, f"{match}.jsonl")
    simulations.simulate(bots, deals=deals, seed=2026, rules=whist.Rules(**rules), out=log, jobs=1)
    facts = []
    for deal in map(json.loads, log.read_text(encoding="utf-8").splitlines()[1:]):
        facts.append([deal[key] for key in KEYS])
        for result in deal["results"]:
            facts.append([result[key] for key in ("winners", "losers", "margin")])
            facts.append([result["context"].get(key) for key in ("luck", "contract")])
    return sha256(json.dumps(facts).encode()).hexdigest()[:16]


@pytest.mark.parametrize("match", MATCHES)
def test_the_log_is_that_of_the_first_release(match, tmp_path):
    assert digest(match, tmp_path) == DIGESTS[match]


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        print(whist.__file__, {match: digest(match, folder) for match in MATCHES})
