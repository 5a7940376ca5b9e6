"""Drifting strengths: forecasts and speed beside two peers, scaling, and simulated truth.

Name parts to run only those, as in `python -m tests.benchmarks.bench_drift speed scaling`.
"""

import sys
import tempfile
import time
import tracemalloc
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

import rating
from tests.benchmarks.timing import best_time, show
from tests.conftest import SHARED_DATA
from tests.rating.leagues import band_coverage, forecast_loss, league
from tests.simulations.recovery.seasons import weeks_of_a_learner

QUARTERS = np.arange("2016-01", "2020-02", 3, dtype="datetime64[M]").astype("datetime64[D]")
DRIFTING = {
    "12 players, 600 games, drift 0.15": (30, {"drift": 0.15}),
    "12 players, 600 games, drift 0.5": (30, {"drift": 0.5}),
    "12 players, uneven sides, drift 1": (30, {"drift": 1, "shapes": ((2, 2), (1, 3))}),
    "4 players, 1,800 games, drift 1": (30, {"players": 4, "days": 30, "a_day": 60, "drift": 1}),
    "60 in singles, 3,000 games, drift 0.4": (
        4,
        {"players": 60, "days": 60, "a_day": 50, "wait": 30, "drift": 0.4, "shapes": ((1, 1),)},
    ),
    "200 of whom 120 join, 6,400 games, drift 0.25": (
        2,
        {"players": 200, "days": 80, "a_day": 80, "wait": 14, "drift": 0.25, "late": 0.6, "gap": 1},
    ),
}
FIXED = {
    "12 players, 180 games": {"days": 12},
    "12 players, 600 games": {"days": 40},
    "30 of whom 12 join, 1,800 games": {"players": 30, "days": 60, "a_day": 30, "late": 0.4},
}


def long_tennis():
    return rating.read(SHARED_DATA / "tennis_long" / "doubles_2000_2019.csv")


def forecasts():
    games = long_tennis()
    show("Tennis by quarter, fixed strengths", f"{forecast_loss(games, QUARTERS):.4f}")
    loss = forecast_loss(games, QUARTERS, drift="auto")
    show("  drift auto", f"{loss:.4f}", "0.635, aiming at 0.630")


def peers():
    from tests.benchmarks import drift_peers

    games = long_tennis()
    past = games.select(games.dates < QUARTERS[0])
    periods = [games.select((a <= games.dates) & (games.dates < b)) for a, b in pairwise(QUARTERS)]
    settings = drift_peers.tuned(past)
    for peer in drift_peers.ThroughTime, drift_peers.Kickscore:
        losses = drift_peers.forecast_losses(peer(*settings), past, periods)
        show(f"  {peer.__name__} at {np.round(settings, 2)}", f"{np.mean(losses):.4f}")


def speed():
    """kickscore is the faster peer, by several times a sweep."""
    from tests.benchmarks import drift_peers

    games = long_tennis()
    rows = drift_peers.rows_of(games)
    drift_peers.Kickscore(0.2, 0.1).learn(rows[:20], sweeps=1)
    start = time.process_time()
    converged = drift_peers.Kickscore(0.2, 0.1).learn(rows, sweeps=30)
    theirs = time.process_time() - start
    show(f"One fit of the tennis set by kickscore (converged: {converged})", f"{theirs:.1f} s")
    for name, work in {
        "given its settings": lambda: rating.fit(games, drift=0.14, prior=0.36),
        "choosing them": lambda: rating.fit(games, drift="auto"),
        "choosing them, with all bands": lambda: rating.fit(games, drift="auto").players,
    }.items():
        ours = best_time(work, 2, time.process_time)
        show(f"  ours, {name}", f"{ours:.2f} s, {theirs / ours:.0f}x", "20x, aiming at 100x")


def scaling():
    """A player has 400 games on average, over 100 weekly days of play."""
    rating.fit(league(late=0.5).games, drift="auto").improved  # noqa: B018
    for games in 10_000, 100_000, 1_000_000:
        graph = league(games // 100, 100, games // 100, drift=0.3, late=0.3, gap=0.5).games
        tracemalloc.start()
        start = time.process_time()
        fit = rating.fit(graph, drift="auto")
        fitted = time.process_time()
        fit.history_of("p1")
        seconds = f"{fitted - start:.2f} s + {time.process_time() - fitted:.2f} s"
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        show(f"{games:,} games: fit + bands, peak of arrays", f"{seconds}, {peak:.0f} MB")


def bands():
    for name, (clubs, shape) in DRIFTING.items():
        leagues = [league(**shape, seed=seed) for seed in range(100, 100 + clubs)]
        held = [band_coverage(each, rating.fit(each.games, drift="auto")) for each in leagues]
        show(f"Bands: {name}", f"{np.mean(held):.1%}", "92 to 98%")


def fixed_players(clubs=40):
    """The loss is on 1,500 games over the next ten weeks."""
    for name, shape in FIXED.items():
        losses, named = [], 0
        for seed in range(100, 100 + clubs):
            simulated = league(**shape, seed=seed)
            later = _more_games(simulated, seed)
            fit = rating.fit(simulated.games, drift="auto")
            fixed = rating.fit(simulated.games)
            losses.append(fit.score(later).log_loss - fixed.score(later).log_loss)
            named += bool(fit.improved or fit.declined)
        figure = f"{np.mean(losses):+.4f} ± {np.std(losses) / clubs**0.5:.4f}, {named} of {clubs}"
        show(f"Fixed: {name}: loss, clubs with a name", figure, "0.002, 5%")


def _more_games(simulated, seed):
    truth = simulated.strengths[-1]
    random = np.random.default_rng([seed, 1])
    seats = random.random((1_500, len(truth))).argsort()[:, :4]
    upsets = truth[seats] @ [1, 1, -1, -1] + random.logistic(size=len(seats)) < 0
    seats[upsets] = seats[upsets, ::-1]
    games = rating.Hypergraph.from_games(
        rating.Game(((f"p{a}", f"p{b}"), (f"p{c}", f"p{d}"))) for a, b, c, d in seats.tolist()
    )
    return replace(games, dates=simulated.days[-1] + 1 + np.arange(len(games)) % 70)


def whist_seasons(pool=2_000):
    """Seasons are cut from one pool a week, and share no game with others of their size."""
    with tempfile.TemporaryDirectory() as folder:
        weeks = list(weeks_of_a_learner(1, 0, pool, Path(folder, "week.jsonl")))
    for size in 25, 50, 100, 200:
        fits = [
            rating.fit([game for week in weeks for game in week[at : at + size]], drift="auto")
            for at in range(0, min(pool, 20 * size), size)
        ]
        found = sum("learner" in fit.improved for fit in fits)
        wrong = sum(bool({*fit.improved, *fit.declined} - {"learner"}) for fit in fits)
        change = np.mean([fit.history_of("learner").change for fit in fits])
        figure = f"{found} of {len(fits)}, {wrong}, {change:+.2f}"
        show(f"Whist, {20 * size:,} results: learner named, another named, change", figure)


if __name__ == "__main__":
    parts = [bands, fixed_players, whist_seasons, scaling]
    parts += [forecasts, speed, peers] if SHARED_DATA.is_dir() else []
    for part in parts:
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
