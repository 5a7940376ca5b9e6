"""Running the tests on a set of games."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from rating.diagnostics.connectivity import strong_components
from rating.diagnostics.diagnosis import Diagnosis, Names
from rating.diagnostics.existence import one_sided, runaway_direction
from rating.diagnostics.uniqueness import inseparable, sets_of, undetermined
from rating.errors import RatingError
from rating.games.hypergraph import Floats, Game, Hypergraph, Integers
from rating.games.preparation import playable
from rating.games.wording import whole
from rating.inference.levels import Levels
from rating.models import likelihood_named
from rating.models.context import Term, find_terms
from rating.models.hbt import HypergraphBradleyTerry
from rating.models.likelihood import Likelihood


def check(
    games: Hypergraph | Iterable[Game],
    model: str = "hbt",
    *,
    context: Sequence[str] = (),
    team: str = "sum",
) -> Diagnosis:
    """Find out what the games can tell about strengths, before any prior.

    The verdicts are exact for `hbt`, `bt` and `pl`. GBT has no such test: for it, `finite` and
    `unique` are false where the players' links show as much, and otherwise `None`.
    """
    kind = likelihood_named(model, team) or HypergraphBradleyTerry
    graph = playable(games)
    terms = find_terms(graph, context)
    return _diagnose(graph, model, kind.of(graph, terms), terms)


def require_maximum(
    games: Hypergraph, model: str, likelihood: Likelihood, terms: Sequence[Term], *, margin: bool
) -> None:
    """Refuse, by name, games that have no single maximum-likelihood estimate."""
    rows = likelihood.comparisons
    if rows.is_pairwise and np.ptp(strong_components(rows)) == 0:
        return  # Zermelo's condition, which is far quicker to test.
    diagnosis = _diagnose(games, model, likelihood, terms)
    if margin:  # Least squares never runs away.
        diagnosis = replace(diagnosis, finite=True)
    if reasons := diagnosis._obstacles():
        raise RatingError(
            f"Without a prior, {model} cannot rate these games. {' '.join(reasons)} "
            "Use --prior auto, or add games."
        )


def _diagnose(
    games: Hypergraph, model: str, likelihood: Likelihood, terms: Sequence[Term]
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
    if not likelihood.is_concave:
        direction, loose = np.zeros(players), None
        finite = False if len(circles) > len(groups) else None
        unique = False if twins else None
    else:
        found, loose = runaway_direction(rows), undetermined(rows, levels.groups)
        direction = np.zeros(len(labels)) if found is None else _spelt_out(found, sides, levels)
        finite = None if found is None else not found.any()
        unique = None if loose is None else not len(loose)
    return Diagnosis(
        model=model,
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
    )


def _spelt_out(direction: Floats, sides: Floats, levels: Levels) -> Floats:
    """A free level lets a few unmoved players go along with one camp, so all get named."""
    signs = np.sign(direction)
    (still,) = np.nonzero((signs[: len(sides)] == 0) & (levels.shares > 0))
    if not sides.any() and len(still) <= np.count_nonzero(signs):
        falling, rising = levels.totals(-signs.clip(max=0)), levels.totals(signs.clip(min=0))
        signs[still] = np.where(falling > 0, 1, -np.sign(rising))[still]
    return signs
