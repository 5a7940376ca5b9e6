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
from simulations.grading.pooling import Beliefs, Floats, Guide, pooled

# A player's grade, and the grader's error in it, come only from the choices that differ from the
# reference's. So these scatters, in wins, are for each such choice. See docs/grading.md.
CALL_SCATTER, HUNCH_SCATTER, COMPANY_SCATTER = 0.055, 0.02, 0.005
PRAISE_SCATTER = 1.4  # Hunches are least sure of a player who often does better than the reference.
STRENGTH_SCATTER = 0.01  # In strength, and once more for what wins and HBT do not have in common.
USUAL_ODD_CALLS, USUAL_ODD_CARDS, USUAL_PRAISE = 0.4, 2.0, 0.012  # In a deal.
STRENGTH_A_WIN = 4.0  # Near an even game, this is the slope of the logistic curve.

EXTRA_PLAYERS = "extra players"
_INFORMATION_A_GAME = 0.23  # p(1 − p), for a game as uneven as most are.
_WIDE = 0.5
_EVEN_GAMES = 20  # As if the lone side had won half of this many more.
_MOST_LONE_EDGE = 0.2  # Beyond this, it is the doing of whoever goes alone, such as a random bot.


def graded_fit(games: rating.Hypergraph, book: MarkBook) -> rating.Fit:
    """Strengths are centred on the field's average. `book` has the players of `games`, in order."""
    games = with_extra_players(games)
    calls, cards = _departures(book)
    gains = _gains(book, games.context[EXTRA_PLAYERS].values)
    # How much the company matters. A bot that preys on heuristics gains far less among `learned`.
    swings = book.averages(book.marks["wins"].sum(axis=1) @ [1, -1])
    guides = (
        Guide(gains, STRENGTH_A_WIN, doubt=0.35),
        Guide(pooled(swings, COMPANY_SCATTER * (calls + cards)), 0.0, doubt=1.0),
    )
    results = _by_results(games, STRENGTH_A_WIN * gains.means)
    strengths = pooled(results, STRENGTH_SCATTER * (1 + calls + cards), *guides, doubt=0.8)
    return _fit(games, strengths.before(results, _WIDE))


def with_extra_players(games: rating.Hypergraph) -> rating.Hypergraph:
    """HBT's level, as an effect of its own: grades say how players differ, but nothing of that."""
    winners, losers = np.diff(games.side_starts).reshape(-1, 2).T
    column = Context(("",), np.zeros(len(games), np.int32), (winners - losers).astype(float))
    return replace(games, context={**games.context, EXTRA_PLAYERS: column})


def _gains(book: MarkBook, extra_winners: Floats) -> Beliefs:
    """Each player's wins a deal, above the field's average."""
    marks, (odd_calls, odd_cards) = book.marks, _departures(book)
    # HBT gives no credit for the share of games that any lone player wins, so neither does this.
    lone_edge = -np.sign(extra_winners).sum() / (np.count_nonzero(extra_winners) + _EVEN_GAMES) / 2
    lone_edge = np.clip(lone_edge, -_MOST_LONE_EDGE, _MOST_LONE_EDGE)
    alone = (marks["alone"] * book.company).sum(axis=1)
    calls = pooled(book.averages(book.wins[:, 0] - lone_edge * alone), CALL_SCATTER * odd_calls)
    hunches = pooled(book.averages(marks["hunch"]), HUNCH_SCATTER * odd_cards)
    beyond = pooled(
        book.averages(book.wins[:, 1:].sum(axis=1) - marks["hunch"]),
        PRAISE_SCATTER * book.rates("praise", USUAL_PRAISE),
        Guide(hunches, 0.0, doubt=0.2),
    )
    forfeits = book.totals(marks["forfeit"])
    deals = np.maximum(book.deals + forfeits, 1)
    forfeited = Beliefs(-0.5 * forfeits / deals, 0.25 * forfeits / deals**2)
    return calls.plus(hunches).plus(beyond).plus(forfeited)


def _departures(book: MarkBook) -> tuple[Floats, Floats]:
    """How many calls and cards a deal differ from the reference's: half own rate, half field's."""
    calls, cards = (
        book.rates("odd_calls", USUAL_ODD_CALLS),
        book.rates("odd_cards", USUAL_ODD_CARDS),
    )
    return (calls + calls.mean()) / 2, (cards + cards.mean()) / 2


def _by_results(games: rating.Hypergraph, guesses: Floats) -> Beliefs:
    """What the results alone say: a fit under a wide prior, with that prior's pull undone."""
    fit = _fit(games, Beliefs(guesses, np.full(len(guesses), _WIDE**2)))
    strengths = np.array([fit.strengths[name] for name in games.players])
    # In a small field, each game says more of how a player differs from the rest.
    variances = (1 - 1 / len(guesses)) / (_INFORMATION_A_GAME * np.bincount(games.members))
    return Beliefs(strengths + (strengths - guesses) * variances / _WIDE**2, variances)


def _fit(games: rating.Hypergraph, prior: Beliefs) -> rating.Fit:
    pairs = zip(prior.means.tolist(), np.sqrt(prior.variances).tolist(), strict=True)
    context = [EXTRA_PLAYERS] if games.context[EXTRA_PLAYERS].values.any() else []
    known = dict(zip(games.players, pairs, strict=True))
    return rating.fit(games, prior=_WIDE, known=known, context=context)
