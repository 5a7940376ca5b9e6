"""The figures of docs/grading.md and of the fields in docs/recovery.md.

    python -m tests.benchmarks.study_grading FOLDER [FIELD...]

What is played and graded is kept in FOLDER, so a second run only rates it.
"""

import pickle
import sys
from dataclasses import replace
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import stats

import rating
from rating.commands.layout import to_json
from rating.readers.combine import combine
from simulations.grading.mark_book import MarkBook
from simulations.grading.ranking import graded_fit
from simulations.recovery import graded
from simulations.recovery.estimators import ADJUSTED, GRADED, PLAIN, correlations, coverage
from simulations.recovery.plots import save_plots
from simulations.recovery.population import Population, our_bots, population_of
from simulations.recovery.study import find_truth, plan_of
from simulations.recovery.summary import METRICS, Design, summarise

AMATEUR = "simulations.recovery.amateur:Amateur"
SEED, BLOCKS, SIZES = 0, 5, (50, 100, 250, 1000, 3000)


class Field(NamedTuple):
    population: Population
    reference: int
    samples: list[int]  # How many deals of each tournament are graded.
    deals: int


def own(**bots):
    return Population("own", our_bots(bots))


FIELDS = {
    "dial": Field(population_of("dial"), 90_000, [500] * 4 + [0] * 6, 3000),
    "close": Field(population_of("close"), 90_000, [500] * 2 + [0] * 8, 3000),
    "mixed": Field(population_of("mixed"), 15_000, [500] * 3, 3000),
    "strangers": Field(
        own(
            plain=f"{AMATEUR}:nerve=1",
            meek=f"{AMATEUR}:nerve=-1",
            shy=f"{AMATEUR}:nerve=0,leads=low",
            brash=f"{AMATEUR}:nerve=3",
            grabby=f"{AMATEUR}:nerve=1.5,leads=high",
            loner=f"{AMATEUR}:nerve=0.5,trusts=false",
            forgetful=f"{AMATEUR}:nerve=1,ruffs=false",
            hopeless=f"{AMATEUR}:nerve=2,leads=low,trusts=false,ruffs=false,ducks=false",
        ),
        *(12_000, [250] * 3, 1000),
    ),
    "evening": Field(
        own(
            ana="heuristic:noise=0.05",
            bo="heuristic:noise=0.15,optimism=1",
            cleo="heuristic:noise=0.2,optimism=-0.7",
            dirk="heuristic:noise=0.45",
        ),
        *(30_000, [800], 800),
    ),
    "twins": Field(own(**{f"twin{n}": "heuristic:noise=0.3" for n in range(8)}), 0, [500], 500),
    "stronger": Field(
        own(
            copy="heuristic",
            learned="learned",
            searcher="expert:model=heuristic,effort=16",
            expert="expert:effort=16",
        ),
        *(0, [100], 100),
    ),
}


def kept(path, make):
    if not path.exists():
        path.write_bytes(pickle.dumps(make()))
    return pickle.loads(path.read_bytes())


def truth_of(folder, name):
    population, deals, *_ = FIELDS[name]
    return kept(
        folder / f"{name}-truth.pickle",
        lambda: find_truth(population, SEED, deals, 1, is_exact=False),
    )


def tournaments_of(folder, name):
    population, _, samples, deals = FIELDS[name]
    plans = [plan_of(population, SEED, "graded", number) for number in range(len(samples))]
    return [
        kept(folder / f"{name}-{n}.pickle", partial(graded.play_and_grade, plan, deals, sample))
        for n, (plan, sample) in enumerate(zip(plans, samples, strict=True))
    ]


def scores_of(tournament, sizes, truth):
    """A tournament with no grades serves only to pin down plain HBT's yardstick."""
    if tournament.marked:
        return graded.score_blocks(tournament, sizes, truth, BLOCKS)
    scores = np.full((3, 1, len(sizes), len(graded.ESTIMATORS), len(METRICS)), np.nan)
    for block, row in enumerate(scores[:, 0, sizes.index(1000), graded.ESTIMATORS.index(PLAIN)]):
        row[:] = truth.score(
            PLAIN, rating.fit(tournament.games_in(1000 * block, 1000 * block + 1000))
        )
    return scores


def mean(values, form=".3f"):
    """With the reach of its 95% interval."""
    reach = stats.sem(values) * stats.t.ppf(0.975, len(values) - 1) if len(values) > 1 else np.nan
    return f"{np.mean(values):{form}} ± {reach:{form}}"


def recovery(folder, name):
    """What `whist validate --population` gives."""
    field, truth = FIELDS[name], truth_of(folder, name)
    sizes = [size for size in SIZES if size <= field.deals]
    scores = [scores_of(t, sizes, truth) for t in tournaments_of(folder, name)]
    what = name, len(field.population.bots), SEED, field.reference
    study = summarise(np.concatenate(scores), Design(*what, ["balanced"], sizes, graded.ESTIMATORS))
    (folder / name).mkdir(exist_ok=True)
    (folder / name / "recovery.json").write_text(to_json(study), encoding="utf-8")
    save_plots(study, folder / name)
    for row in study.accuracy:
        if row.estimator in (PLAIN, ADJUSTED, GRADED):
            print(
                f"{row.estimator:20} {row.deals:5} deals, {row.replications} runs: Spearman "
                f"{row.spearman:.3f}, lead {row.lead:+.3f} ± {2 * row.lead_se:.3f}, "
                f"coverage {row.coverage:.1%} ± {2 * row.coverage_se:.1%}"
            )
    print(*study.savings, sep="\n")
    for estimator, long_run in truth.long_runs.items():
        print(f"{estimator} in the long run: {correlations(long_run.strengths, truth.skill)}")


def long_tournaments(folder, name):
    """Tournaments joined. The misled grader is given each player's marks under another's name."""
    tournaments, (truth, errors) = (
        tournaments_of(folder, name),
        truth_of(folder, name).long_runs[PLAIN],
    )
    games = combine([each.games for each in tournaments])
    book = MarkBook.of(games.players, [deal for each in tournaments for deal in each.marked])
    misled = replace(book, players=(book.players + 5) % len(book.names))
    fits = rating.fit(games), graded_fit(games, book), graded_fit(games, misled)
    for label, fit in zip((PLAIN, GRADED, "misled"), fits, strict=True):
        error = np.std([fit.strengths[player] - truth[player] for player in truth])
        print(
            f"{FIELDS[name].deals * len(tournaments)} deals, {label}: Spearman "
            f"{correlations(fit.strengths, truth).spearman:.3f}, error {error:.3f}, "
            f"coverage {coverage(fit, truth, errors):.1%}"
        )
    wins = book.averages(book.marks["wins"].sum(axis=1)).means
    strengths = np.array([truth[player] for player in book.names])
    slope, level = np.polyfit(wins, strengths, 1)
    print(f"slope {slope:.2f}, scatter {np.std(strengths - level - slope * wins, ddof=2):.3f}")
    for place in np.argsort(-strengths):
        player = book.names[place]
        print(
            f"{player:10} true {strengths[place] - strengths.mean():+.2f}, graded "
            f"{fits[1][player].strength:+.2f}, grade {100 * wins[place]:+.1f}"
        )


def blocks(tournament, size):
    for start in range(0, len(tournament.marked) - size + 1, size):
        stop = start + size
        yield rating.fit(tournament.games_in(start, stop)), tournament.fit(start, stop)


def evening(folder, name):
    (tournament,), (truth, errors) = (
        tournaments_of(folder, name),
        truth_of(folder, name).long_runs[PLAIN],
    )
    print({player: round(strength, 2) for player, strength in truth.items()})
    best, *_, worst = truth
    for size in 20, 100:
        for label, fits in zip((PLAIN, GRADED), zip(*blocks(tournament, size))):  # noqa: B905
            gaps = [[fit.difference(*pair) for pair in combinations(truth, 2)] for fit in fits]
            reach = np.median([(gap.high - gap.low) / 2 for some in gaps for gap in some])
            right = [np.mean([gap.estimate > 0 for gap in some]) for some in gaps]
            print(
                f"{size} deals, {label}: differences ± {reach:.2f}, right order {mean(right)}, "
                f"best first {mean([fit.players[0].name == best for fit in fits])}, best told from "
                f"worst {mean([fit.difference(best, worst).low > 0 for fit in fits])}, "
                f"coverage {mean([coverage(fit, truth, errors) for fit in fits])}"
            )


def twins(folder, name):
    (tournament,) = tournaments_of(folder, name)
    equal = dict.fromkeys(tournament.games.players, 0.0)
    for size in 50, 100, 500:
        apart = [1 - coverage(fit, equal) for _, fit in blocks(tournament, size)]
        print(f"{size} deals: pairs told apart {mean(apart, '.1%')}")


def stronger(folder, name):
    (tournament,) = tournaments_of(folder, name)
    for size in 20, 50:
        ranks = [fit["copy"].rank for _, fit in blocks(tournament, size)]
        print(f"{size} deals: the copy ranks {ranks}")
    book, fit = MarkBook.of(tournament.games.players, tournament.marked), tournament.fit(0, 100)
    for player, grade, variance in zip(
        book.names, *book.averages(book.marks["wins"].sum(axis=1)), strict=True
    ):
        gap = fit.difference(player, "copy") if player != "copy" else None
        print(f"{player}: grade {100 * grade:+.1f} ± {196 * variance**0.5:.1f}, {gap}")


STUDIES = {
    **dict.fromkeys(["dial", "close", "mixed"], (recovery, long_tournaments)),
    "strangers": (recovery,),
    "evening": (evening,),
    "twins": (twins,),
    "stronger": (stronger,),
}


def main(folder, *names):
    Path(folder).mkdir(exist_ok=True)
    for name in names or STUDIES:
        print(f"\n{name}", flush=True)
        for study in STUDIES[name]:
            study(Path(folder), name)


if __name__ == "__main__":
    main(*sys.argv[1:])
