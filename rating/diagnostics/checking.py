"""Running the tests on a set of games."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from rating.diagnostics.connectivity import strong_components
from rating.diagnostics.diagnosis import Diagnosis, Names
from rating.diagnostics.existence import one_sided, runaway_direction
from rating.diagnostics.thinning import thinned
from rating.diagnostics.uniqueness import inseparable, sets_of, undetermined
from rating.errors import RatingError, option
from rating.games.hypergraph import Floats, Game, Hypergraph, Integers
from rating.games.preparation import playable
from rating.games.wording import whole
from rating.inference.levels import Levels
from rating.models.context import Term, column_names, find_terms
from rating.models.formula import Formula
from rating.models.likelihood import Likelihood
from rating.models.registry import ModelName, Team, model_named


def check(
    games: Hypergraph | Iterable[Game],
    model: ModelName = "hbt",
    *,
    context: Sequence[str] = (),
    margin: bool = False,
    team: Team = "sum",
) -> Diagnosis:
    """Find out what the games can tell about strengths, before any prior.

    The verdicts are exact for `hbt`, `bt` and `pl`. GBT has no such test: for it, `finite` and
    `unique` are false where the players' links show as much, and otherwise `None`.

    Args:
        games, model, context, margin, team: As for `rating.fit`.

    Returns:
        A `Diagnosis`, whose `str()` says it all in words.

    Raises:
        RatingError: If `rating.fit` would refuse these games and options even with a prior.

    >>> import rating
    >>> found = rating.check(rating.Hypergraph.from_pairs(["Ana", "Bo", "Cy"], ["Bo", "Cy", "Bo"]))
    >>> found.finite, found.never_lost
    (False, ('Ana',))
    """
    formula = Formula(model_named(model), team, column_names(context), bool(margin))
    return diagnose(playable(games), formula)


def diagnose(games: Hypergraph, formula: Formula) -> Diagnosis:
    formula.require_suited(games)
    terms = find_terms(games, formula.context)
    return _diagnose(games, formula, formula.likelihood(games, terms), terms)


def require_maximum(
    games: Hypergraph, formula: Formula, likelihood: Likelihood, terms: Sequence[Term]
) -> None:
    """Refuse, by name, games that have no single maximum-likelihood estimate."""
    rows = likelihood.comparisons
    if rows.is_pairwise and np.ptp(strong_components(rows)) == 0:
        return  # Zermelo's condition, which is far quicker to test.
    if reasons := _diagnose(games, formula, likelihood, terms)._obstacles():
        raise RatingError(
            f"Without a prior, {formula.model.name} cannot rate these games. {' '.join(reasons)} "
            f"Use {option('prior', 'auto')}, or add games."
        )


def _diagnose(
    games: Hypergraph, formula: Formula, likelihood: Likelihood, terms: Sequence[Term]
) -> Diagnosis:
    if some := thinned(games):
        found = _run_tests(some, formula, formula.of_results(some, terms), terms)
        levels = Levels.of(likelihood.comparisons, all_free=likelihood.ignores_level)
        is_sound = found.finite and found.unique and len(found.strong_components) == 1
        if is_sound and found.level_is_free == levels.shares.all():
            return replace(found, games=whole(float(games.weights.sum())))
    return _run_tests(games, formula, likelihood, terms)


def _run_tests(
    games: Hypergraph, formula: Formula, likelihood: Likelihood, terms: Sequence[Term]
) -> Diagnosis:
    labels, players = [*games.players, *map(str, terms)], len(games.players)

    def named(columns: Integers) -> Names:
        return tuple(sorted(labels[column] for column in columns))

    def largest_first(sets: Iterable[Integers]) -> tuple[Names, ...]:
        return tuple(sorted(map(named, sets), key=lambda names: (-len(names), names)))

    rows = likelihood.comparisons
    levels = Levels.of(rows, all_free=likelihood.ignores_level)
    groups = largest_first(sets_of(levels.groups, np.arange(players)))
    circles = largest_first(sets_of(strong_components(rows), np.arange(players)))
    sides, twins = one_sided(rows.incidence), largest_first(inseparable(rows.incidence))
    direction, loose = np.zeros(len(labels)), None
    finite: bool | None = True
    unique: bool | None = True
    if formula.model.only_counts:
        twins = ()
    elif not likelihood.is_concave:
        finite = False if len(circles) > len(groups) else None
        unique = False if twins else None
    else:
        loose = undetermined(rows, levels.groups)
        unique = None if loose is None else not len(loose)
        if formula.can_run_away:
            found = runaway_direction(rows)
            finite = None if found is None else not found.any()
            direction = direction if found is None else _spelt_out(found, sides, levels)
    return Diagnosis(
        model=formula.model.name,
        games=whole(float(games.weights.sum())),
        players=players,
        groups=groups,
        strong_components=circles,
        never_won=named(np.flatnonzero(sides < 0)),
        never_lost=named(np.flatnonzero(sides > 0)),
        inseparable=twins,
        finite=finite,
        rising=named(np.flatnonzero(direction > 0)),
        falling=named(np.flatnonzero(direction < 0)),
        unique=unique,
        undetermined=() if loose is None else named(loose),
        level_is_free=bool(levels.shares.all()),
        _has_test=likelihood.is_concave,
    )


def _spelt_out(direction: Floats, sides: Floats, levels: Levels) -> Floats:
    """A free level lets a few unmoved players go along with one camp, so all get named."""
    signs = np.sign(direction)
    (still,) = np.nonzero((signs[: len(sides)] == 0) & (levels.shares > 0))
    if not sides.any() and len(still) <= np.count_nonzero(signs):
        falling, rising = levels.totals(-signs.clip(max=0)), levels.totals(signs.clip(min=0))
        signs[still] = np.where(falling > 0, 1, -np.sign(rising))[still]
    return signs
