"""The figures of docs/grading.md and of the fields in docs/recovery.md.

    python -m tests.benchmarks.study_grading FOLDER [FIELD...]

What is played and graded is kept in FOLDER, so a second run only rates it.
"""

import pickle
import sys
from collections import defaultdict
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import stats

import rating
from rating.commands.layout import to_json
from rating.inference.posterior import Z95
from simulations.grading.mark_book import MarkBook
from simulations.grading.ranking import graded_fit
from simulations.recovery import graded
from simulations.recovery.estimators import GRADED, PLAIN, correlations, coverage
from simulations.recovery.plots import save_plots
from simulations.recovery.population import Population, our_bots, play_games, population_of
from simulations.recovery.study import plan_of
from simulations.recovery.summary import Design, summarise
from simulations.recovery.truth import Truth

AMATEUR = "simulations.recovery.amateur:Amateur"
SEED, BLOCKS, SIZES = 0, 30, [50, 100, 150, 250, 1000]
LONG_SIZES, REDRAWS = (3000, 10_000, 30_000), 20


class Field(NamedTuple):
    population: Population
    reference: int
    deals: int  # Of its one tournament, which is cut into blocks.
    graded: int


def own(**bots):
    return Population("own", our_bots(bots))


FIELDS = {
    "dial": Field(population_of("dial"), 90_000, 30_000, 2000),
    "close": Field(population_of("close"), 90_000, 30_000, 2000),
    "mixed": Field(population_of("mixed"), 30_000, 30_000, 4000),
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
        *(12_000, 6000, 2000),
    ),
    "searchers": Field(
        own(
            deep="expert:model=heuristic,effort=32",
            shallow="expert:model=heuristic,effort=4",
            sound="heuristic",
            timid="heuristic:optimism=-1.5",
            rash="heuristic:optimism=2",
            sloppy="heuristic:play_noise=0.2",
            careless="heuristic:play_noise=0.5",
            amateur=f"{AMATEUR}:nerve=1",
        ),
        *(4000, 1200, 1200),
    ),
    "evening": Field(
        own(
            ana="heuristic:noise=0.05",
            bo="heuristic:noise=0.15,optimism=1",
            cleo="heuristic:noise=0.2,optimism=-0.7",
            dirk="heuristic:noise=0.45",
        ),
        *(30_000, 800, 800),
    ),
    "twins": Field(own(**{f"twin{n}": "heuristic:noise=0.3" for n in range(8)}), 0, 1000, 1000),
    "stronger": Field(
        own(
            copy="heuristic",
            learned="learned",
            searcher="expert:model=heuristic,effort=16",
            expert="expert:effort=16",
        ),
        *(1500, 500, 500),
    ),
}


def kept(path, make):
    if not path.exists():
        path.write_bytes(pickle.dumps(make()))
    return pickle.loads(path.read_bytes())


def truth_of(folder, name):
    def play():
        plan = plan_of(FIELDS[name].population, SEED, "reference")
        games = rating.Hypergraph.from_games(play_games(plan, FIELDS[name].reference))
        # No log-loss is reported, so no deal is held out.
        return Truth.of(
            games, games.select(slice(10)), FIELDS[name].population.skill, is_exact=False
        )

    return kept(folder / f"{name}-truth.pickle", play)


def tournament_of(folder, name):
    population, _, deals, sample = FIELDS[name]
    plan = plan_of(population, SEED, "graded")
    return kept(folder / f"{name}.pickle", partial(graded.play_and_grade, plan, deals, sample))


def mean(values, form=".3f"):
    """With the reach of its 95% interval."""
    reach = stats.sem(values) * stats.t.ppf(0.975, len(values) - 1) if len(values) > 1 else np.nan
    return f"{np.mean(values):{form}} ± {reach:{form}}"


def error_of(fit, truth):
    return np.std([fit.strengths[player] - truth[player] for player in truth], ddof=1)


def recovery(folder, name):
    """What `whist validate --population` gives."""
    field, truth = FIELDS[name], truth_of(folder, name)
    scores = graded.score_blocks(tournament_of(folder, name), SIZES, truth, BLOCKS)
    what = name, len(field.population.bots), SEED, field.reference
    study = summarise(scores, Design(*what, ["balanced"], SIZES, graded.ESTIMATORS))
    (folder / name).mkdir(exist_ok=True)
    (folder / name / "recovery.json").write_text(to_json(study), encoding="utf-8")
    save_plots(study, folder / name)
    for row in study.accuracy:
        if row.estimator in (PLAIN, GRADED):
            reach = stats.t.ppf(0.975, row.replications - 1)
            print(
                f"{row.estimator:10} {row.deals:5} deals, {row.replications} runs: Spearman "
                f"{row.spearman:.3f}, lead {row.lead:+.3f} ± {reach * row.lead_se:.3f}, "
                f"coverage {row.coverage:.1%} ± {reach * row.coverage_se:.1%}"
            )
    print(*study.savings, sep="\n")
    for estimator, long_run in truth.long_runs.items():
        print(
            f"{estimator}, long run: {correlations(long_run.strengths, truth.skill).spearman:.2f}"
        )


def whole_tournament(folder, name):
    """Its results and all the grades that there are, beside the truth."""
    tournament, (truth, errors) = (
        tournament_of(folder, name),
        truth_of(folder, name).long_runs[PLAIN],
    )
    book = MarkBook.of(tournament.games.players, tournament.marked)
    fits = {PLAIN: rating.fit(tournament.games), GRADED: graded_fit(tournament.games, book)}
    for label, fit in fits.items():
        print(
            f"{tournament.deals} deals, {label}: error {error_of(fit, truth):.3f}, "
            f"coverage {coverage(fit, truth, errors):.1%}"
        )
    grades, variances = book.averages(book.wins.sum(axis=1))
    ours, theirs = (book.averages(wins).means for wins in book.marks["wins"].sum(axis=1).T)
    for player, strength in truth.items():
        place = book.names.index(player)
        print(
            f"{player:10} true {strength - np.mean(list(truth.values())):+.2f} "
            f"± {Z95 * errors[player]:.2f}, graded {fits[GRADED][player].strength:+.2f}, grade "
            f"{100 * grades[place]:+.1f} ± {100 * Z95 * variances[place] ** 0.5:.1f}: "
            f"{100 * ours[place]:+.1f} among heuristics, {100 * theirs[place]:+.1f} among learned"
        )


def redrawn(games, both_ways, truth, random):
    """The same line-ups, with winners drawn by HBT from the true strengths."""
    members = np.array([truth[player] for player in games.players])[games.members]
    winners, losers = np.add.reduceat(members, games.side_starts[:-1]).reshape(-1, 2).T
    stands = random.logistic(size=len(games)) < winners - losers
    return both_ways.select(np.concatenate([stands, ~stands]))


def lasting_errors(folder, name):
    """Long runs with every deal graded, which would take days to play.

    Marks are drawn from those at hand, so their noise becomes a lasting error of the grader.
    """
    tournament, (truth, _) = tournament_of(folder, name), truth_of(folder, name).long_runs[PLAIN]
    random, book = np.random.default_rng(SEED), MarkBook.of(list(truth), tournament.marked)
    for size in LONG_SIZES:
        games = tournament.games_in(0, size)
        swapped = [rating.Game(game.sides[::-1]) for game in games]
        both_ways = rating.Hypergraph.from_games([*(rating.Game(g.sides) for g in games), *swapped])
        runs = defaultdict(list)
        for _ in range(REDRAWS):
            drawn = redrawn(games, both_ways, truth, random)
            rows = random.integers(len(book.marks), size=4 * size)
            players = np.array([drawn.players.index(each) for each in truth])[book.players[rows]]
            marks, flattered = book.marks[rows], book.marks[rows]
            flattered["wins"][players == random.choice(players), 0] += 0.1
            plain = error_of(rating.fit(drawn), truth)
            for label, owners, given in [
                ("as measured", players, marks),
                ("one flattered", players, flattered),
                ("shuffled", random.permutation(len(truth))[players], marks),
            ]:
                fit = graded_fit(drawn, MarkBook(drawn.players, owners, given))
                runs[label].append((error_of(fit, truth) / plain, coverage(fit, truth)))
        for label, figures in runs.items():
            ratios, covered = np.transpose(figures)
            print(f"{size}, {label}: error ratio {mean(ratios, '.2f')}, {mean(covered, '.1%')}")


def blocks(tournament, size):
    for start in range(0, len(tournament.marked) - size + 1, size):
        stop = start + size
        yield rating.fit(tournament.games_in(start, stop)), tournament.fit(start, stop)


def evening(folder, name):
    tournament, (truth, errors) = (
        tournament_of(folder, name),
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
    tournament = tournament_of(folder, name)
    equal = dict.fromkeys(tournament.games.players, 0.0)
    for size in 50, 100, 250:
        apart = [1 - coverage(fit, equal) for _, fit in blocks(tournament, size)]
        print(f"{size} deals: pairs told apart {mean(apart, '.1%')}")


def short_runs(folder, name):
    """For fields too slow to give plain HBT many runs of 1,000 deals."""
    tournament, (truth, errors) = (
        tournament_of(folder, name),
        truth_of(folder, name).long_runs[PLAIN],
    )
    for size in 20, 50, 100, 250:
        plain, fits = zip(*blocks(tournament, size), strict=True)
        spearmans = [
            round(np.median([correlations(fit.strengths, truth).spearman for fit in some]), 2)
            for some in (fits, plain)
        ]
        ranks = [f"{player} {np.mean([fit[player].rank for fit in fits]):.1f}" for player in truth]
        print(
            f"{len(fits)} runs of {size} deals: Spearman {spearmans[0]} ({spearmans[1]}), coverage "
            f"{mean([coverage(fit, truth, errors) for fit in fits], '.1%')}, mean ranks {ranks}"
        )


STUDIES = {
    **dict.fromkeys(["dial", "strangers"], (recovery, whole_tournament)),
    **dict.fromkeys(["mixed", "close"], (recovery, whole_tournament, lasting_errors)),
    "searchers": (short_runs, whole_tournament),
    "stronger": (short_runs, whole_tournament),
    "evening": (evening,),
    "twins": (twins,),
}


def main(folder, *names):
    Path(folder).mkdir(exist_ok=True)
    for name in names or STUDIES:
        print(f"\n{name}", flush=True)
        for study in STUDIES[name]:
            study(Path(folder), name)


if __name__ == "__main__":
    main(*sys.argv[1:])
