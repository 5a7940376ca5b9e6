import json

import numpy as np
import pytest

import rating
import simulations
import whist
from simulations.recovery.amateur import Amateur
from simulations.recovery.estimators import ESTIMATORS, GRADED, PLAIN, coverage
from simulations.recovery.graded import play_and_grade
from simulations.recovery.population import FIELDS, population_of
from simulations.recovery.summary import METRICS, Design, summarise
from simulations.tournament.plan import Plan
from tests.whist.deals import random_steps
from whist.bots.loading.spec import parse_specs

OWN = ["a=heuristic", "b=heuristic:noise=0.5", "c=heuristic:optimism=-3", "d=heuristic:noise=1"]


def test_every_estimator_is_scored_on_the_users_own_bots(run):
    bots = [word for bot in OWN for word in ("--bot", bot)]
    small = "--deals", 100, "--replications", 2, "--sample", 5, "--reference", 300, "--jobs", 1
    study = json.loads(run("validate", *bots, *small, "--format", "json").stdout)
    assert (study["population"], study["players"], study["reference_deals"]) == ("own", 4, 300)
    assert {(row["estimator"], row["deals"]) for row in study["accuracy"]} == {
        (estimator, deals) for estimator in [*ESTIMATORS, GRADED] for deals in (50, 100)
    }
    assert all(row["spearman"] == row["reference_spearman"] for row in study["accuracy"])


def test_the_study_ranks_deals_as_the_grader_ranks_their_log(tmp_path):
    simulations.simulate(OWN, deals=8, seed=3, out=tmp_path / "log.jsonl")
    logged = simulations.grade(tmp_path / "log.jsonl")
    direct = play_and_grade(Plan(parse_specs(OWN), 3), 12, 12).fit(0, 8)
    assert {p.name: p.strength for p in logged.players} == pytest.approx(dict(direct.strengths))


def test_a_field_is_named_or_read_from_a_tournaments_file(tmp_path, run):
    (path := tmp_path / "cup.toml").write_text(f"bots = {OWN}\n[rules]\ndeclarer_leads = true")
    cup = population_of(path)
    assert ([bot.name for bot in cup.bots], cup.rules.declarer_leads) == (list("abcd"), True)
    for name, bots in FIELDS.items():
        assert len([bot.build() for bot in population_of(name).bots]) == len(bots)
    assert "did you mean 'mixed'" in run("validate", "--population", "mixd").stderr
    assert "--bot" in run("validate", "--population", "own").stderr
    assert "--players" in run("validate", "--population", "close", "--players", 9).stderr


def test_an_amateur_has_a_legal_answer_to_anything():
    amateurs = Amateur(), Amateur(nerve=3, leads="high", trusts=False, ruffs=False, ducks=False)
    for seed in range(40):
        for deal in random_steps(seed):
            if deal.phase is not whist.Phase.OVER:
                assert amateurs[seed % 2].choose(deal.view(deal.to_act)) in deal.legal


def test_coverage_allows_for_a_truth_that_is_itself_measured():
    random, naive, allowed = np.random.default_rng(0), [], []
    for seed in range(40):
        games, truth = rating.synthetic_games(players=8, games=400, spread=0.3, seed=seed)
        fit, measured = rating.fit(games), {p: s + random.normal(0, 0.2) for p, s in truth.items()}
        naive.append(coverage(fit, measured))
        allowed.append(coverage(fit, measured, dict.fromkeys(truth, 0.2)))
    assert np.mean(naive) < 0.85 < 0.92 < np.mean(allowed) < 0.98


def test_a_summary_passes_over_blocks_that_were_not_tried():
    scores = np.full((6, 1, 2, 2, len(METRICS)), 0.5)
    scores[:, 0, 1, 1], scores[1::2, 0, 1] = 0.9, np.nan
    study = summarise(scores, Design("own", 4, 0, 1, ["balanced"], [50, 100], [PLAIN, GRADED]))
    *_, last = study.accuracy
    assert (last.replications, last.spearman, last.lead) == (3, 0.9, pytest.approx(0.4))
