"""HBT, with what the grades say of each player as its prior.

Three measures of a player run from quiet but partial to noisy but true: the network's hunches, the
playouts, and the results. Each is a guide to the next, and is trusted as far as the next bears it
out. So a few deals lean on the first, many on the last, and no error of a guide lasts.
"""

from dataclasses import replace

import numpy as np

import rating
from rating.games.hypergraph import Context
from simulations.grading.mark_book import MarkBook
from simulations.grading.pooling import Beliefs, Floats, Link, foretold, pooled

# What is expected before a field is seen, in wins a deal. docs/grading.md has the evidence.
CALLS = Link(scatter=0.025)
HUNCHES = Link(scatter=0.03)
BEYOND_HUNCHES = Link(scatter=0.012, doubt_of_slope=0.25)
# From wins a deal to strength. Near an even game, the logistic curve alone gives a slope of 4.
STRENGTH = Link(scatter=0.025, slope=4.0, doubt_of_slope=0.5)

EXTRA_PLAYERS = "extra players"
_INFORMATION_A_GAME = 0.23  # p(1 − p), for a game as uneven as most are.
_WIDE = 0.5
_EVEN_GAMES = 20  # As if the lone side had won half of this many more.


def graded_fit(games: rating.Hypergraph, book: MarkBook) -> rating.Fit:
    """Strengths are centred on the field's average. `book` has the players of `games`, in order."""
    games = with_extra_players(games)
    gains = _gains(book, games.context[EXTRA_PLAYERS].values)
    expected = foretold(_by_results(games, STRENGTH.slope * gains.means), STRENGTH, gains)
    return _fit(games, expected)


def with_extra_players(games: rating.Hypergraph) -> rating.Hypergraph:
    """HBT's level, as an effect of its own: grades say how players differ, but nothing of that."""
    winners, losers = np.diff(games.side_starts).reshape(-1, 2).T
    column = Context(("",), np.zeros(len(games), np.int32), (winners - losers).astype(float))
    return replace(games, context={**games.context, EXTRA_PLAYERS: column})


def _gains(book: MarkBook, extra_winners: Floats) -> Beliefs:
    """Each player's wins a deal, above the field's average."""
    marks, wins = book.marks, book.marks["wins"]
    # HBT gives no credit for the share of games that any lone player wins, so neither does this.
    lone_edge = -np.sign(extra_winners).sum() / (np.count_nonzero(extra_winners) + _EVEN_GAMES) / 2
    calls = pooled(book.averages(wins[:, 0] - lone_edge * marks["alone"]), CALLS)
    hunches = pooled(book.averages(marks["hunch"]), HUNCHES)
    beyond = book.averages(wins[:, 1:].sum(axis=1) - marks["hunch"])
    forfeits = book.totals(marks["forfeit"])
    deals = np.maximum(book.deals + forfeits, 1)
    forfeited = Beliefs(-0.5 * forfeits / deals, 0.25 * forfeits / deals**2)
    return calls.plus(hunches).plus(pooled(beyond, BEYOND_HUNCHES, hunches)).plus(forfeited)


def _by_results(games: rating.Hypergraph, guesses: Floats) -> Beliefs:
    """What the results alone say: a fit under a wide prior, with that prior's pull undone."""
    fit = _fit(games, Beliefs(guesses, np.full(len(guesses), _WIDE**2)))
    strengths = np.array([fit.strengths[name] for name in games.players])
    variances = 1 / (_INFORMATION_A_GAME * np.bincount(games.members))
    return Beliefs(strengths + (strengths - guesses) * variances / _WIDE**2, variances)


def _fit(games: rating.Hypergraph, prior: Beliefs) -> rating.Fit:
    pairs = zip(prior.means.tolist(), np.sqrt(prior.variances).tolist(), strict=True)
    context = [EXTRA_PLAYERS] if games.context[EXTRA_PLAYERS].values.any() else []
    known = dict(zip(games.players, pairs, strict=True))
    return rating.fit(games, prior=_WIDE, known=known, context=context)
