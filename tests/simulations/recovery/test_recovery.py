import json

import numpy as np
import pytest
from scipy import stats

import rating
import simulations
from simulations.recovery.estimators import ADJUSTED, ESTIMATORS, PLAIN, correlations
from simulations.recovery.population import noise_dial, specs
from simulations.recovery.summary import deals_needed
from tests.simulations import controls
from tests.simulations.controls import SKILL, games_among


def test_plain_hbt_recovers_the_noise_dial_and_the_adjusted_one_sooner():
    games = rating.Hypergraph.from_games(games_among(specs(noise_dial()), 30_000, 1))

    def median_spearman(estimator, size):
        parts = (games.select(slice(start, start + size)) for start in range(0, 27_001, size)[:30])
        fits = (rating.fit(part, **ESTIMATORS[estimator]) for part in parts)
        return np.median([correlations(fit.strengths, SKILL).spearman for fit in fits])

    assert median_spearman(PLAIN, 3000) >= 0.9
    assert median_spearman(PLAIN, 30_000) >= 0.98
    assert median_spearman(ADJUSTED, 300) > median_spearman(PLAIN, 300) + 0.05


@pytest.mark.parametrize("seating", ["balanced", "duplicate"])
def test_intervals_between_identical_bots_cover_zero(seating):
    assert 0.925 < controls.coverage_among_equals(seating, 200, range(50)) < 0.975


def test_shuffled_results_recover_nothing():
    assert abs(controls.spearman_after_shuffling(200, 100)) < 0.07


def test_luck_does_not_excuse_an_overbidder():
    for estimator, gap in controls.overbidder_less_twin(24_000).items():
        assert gap.high < 0, estimator


def test_the_study_rates_the_games_that_a_log_holds(tmp_path):
    simulations.simulate(specs(noise_dial()), deals=200, seed=1, out=tmp_path / "log.jsonl")
    logged, direct = rating.read(tmp_path / "log.jsonl"), games_among(specs(noise_dial()), 200, 1)
    for how in ESTIMATORS.values():
        expected = dict(rating.fit(logged, **how).strengths)
        assert dict(rating.fit(direct, **how).strengths) == pytest.approx(expected, abs=1e-5)


def test_correlations_match_scipy():
    ours, theirs = np.random.default_rng(0).integers(8, size=(2, 17))
    expected = [
        way(ours, theirs).statistic for way in (stats.pearsonr, stats.spearmanr, stats.kendalltau)
    ]
    assert correlations(dict(enumerate(ours)), dict(enumerate(theirs))) == pytest.approx(expected)


def test_deals_needed_is_exact_for_a_power_law():
    sizes = [100, 300, 1000]
    curve = 1 - 50 / np.array(sizes)
    assert deals_needed(sizes, curve, 1 - 50 / 420) == pytest.approx(420)
    assert (deals_needed(sizes, curve, 0.1), deals_needed(sizes, curve, 0.99)) == (0, np.inf)


def test_validate_gives_json_plots_and_the_same_figures_with_any_jobs(tmp_path, run):
    small = ["validate", "--deals", 110, "--replications", 2, "--reference", 500, "--players", 6]
    study = json.loads(run(*small, "--jobs", 2, "--format", "json", "--out", tmp_path).stdout)
    assert len(study["accuracy"]) == len(ESTIMATORS) * 2 * 2
    assert (tmp_path / "recovery.png").read_bytes().startswith(b"\x89PNG")
    text = run(*small, "--jobs", 1).stdout
    assert all(f"{row['spearman']:.3f}" in text for row in study["accuracy"])


def test_the_demo_prints_true_against_inferred_rank(tmp_path, run):
    result = run("demo", "--out", tmp_path)
    rows = [line.split() for line in result.stdout.splitlines() if line.startswith("bot")]
    spearman = stats.spearmanr(
        [int(row[2]) for row in rows], [int(row[3]) for row in rows]
    ).statistic
    assert (len(rows), spearman > 0.9) == (17, True)
    assert f"Spearman {spearman:.3f}" in result.stdout
    assert run("demo", "--out", tmp_path).stdout == result.stdout
