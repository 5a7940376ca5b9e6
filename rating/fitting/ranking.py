"""Putting players in order, each group apart, with the range of ranks that each could hold."""

from collections.abc import Iterator, Sequence

import numpy as np

from rating.fitting.answers import Player
from rating.fitting.estimates import Estimates
from rating.games.hypergraph import Floats, Hypergraph, Integers
from rating.games.preparation import tally
from rating.games.wording import whole
from rating.inference.posterior import Z95

# Players with fewer games than this tend to land at the ends of a ranking by luck.
FEW_GAMES = 20
_MOST_DRAWS, _FEWEST_DRAWS, _BUDGET = 1_000, 120, 4_000_000
_CROWD, _DRAWS_OF_A_CROWD = 2_000, 20


def ranked_groups(names: Sequence[str], strengths: Floats, groups: Integers) -> list[Integers]:
    """Player numbers, best first, for each group, largest first. Names settle ties."""
    by_name = np.array(sorted(range(len(names)), key=names.__getitem__))
    order = by_name[np.lexsort((-strengths[by_name].round(8), groups[by_name]))]
    parts = np.split(order, np.flatnonzero(np.diff(groups[order])) + 1)
    return sorted(parts, key=lambda part: (-len(part), names[part[0]]))


def ranked_players(games: Hypergraph, estimates: Estimates) -> Iterator[Player]:
    numbers = np.array([estimates.values, *estimates.intervals]).T.tolist()
    played, won = (list(map(whole, each.tolist())) for each in tally(games))
    random = np.random.default_rng(0)
    draws = int(np.clip(_BUDGET // len(games.players), _FEWEST_DRAWS, _MOST_DRAWS))
    groups = ranked_groups(games.players, estimates.values, estimates.groups)
    for group, members in enumerate(groups, 1):
        if len(members) > _CROWD:
            ranges = _ranges_in_a_crowd(estimates, members, random)
        else:
            normals = random.standard_normal((len(members), draws))
            errors = estimates.errors(members, normals) + 1e-9 * normals  # Equals share ranks.
            ranges = _rank_ranges(estimates.values[members] + errors.T)
        for rank, (player, (best, worst)) in enumerate(zip(members, ranges, strict=True), 1):
            strength, se, low, high = numbers[player]
            counts = played[player], won[player]
            ranks = rank, min(best, rank), max(worst, rank)
            yield Player(games.players[player], strength, se, low, high, *counts, *ranks, group)


def _rank_ranges(draws: Floats) -> Iterator[tuple[int, int]]:
    """The middle 95% of each player's ranks, given a row of strengths for each draw."""
    ranks = np.empty(draws.shape, np.int32)
    np.put_along_axis(ranks, np.argsort(-draws), np.arange(1, draws.shape[1] + 1), axis=1)
    ranks.sort(axis=0)
    tail = len(draws) // 40
    return zip(ranks[tail].tolist(), ranks[-1 - tail].tolist(), strict=True)


def _ranges_in_a_crowd(
    estimates: Estimates, members: Integers, random: np.random.Generator
) -> Iterator[tuple[int, int]]:
    """The others' errors average out, so count how many are above each end of an interval."""
    values, ones = estimates.values[members], np.ones((len(members), 1))
    reach = Z95 * (np.abs(estimates.errors(members, ones)[:, 0]) + 1e-9)
    drawn = values + reach / Z95 * random.standard_normal((_DRAWS_OF_A_CROWD, len(members)))
    ordered = np.sort(-drawn, axis=None)
    best, worst = (
        ordered.searchsorted(-end) / len(drawn) for end in (values + reach, values - reach)
    )
    return zip((best.astype(int) + 1).tolist(), np.ceil(worst).astype(int).tolist(), strict=True)
