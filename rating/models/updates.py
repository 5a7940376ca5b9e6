"""The updates of Coyette et al. (2026): section 2 has those of BT and HBT, and 3.1 those of GBT.

Each sweep takes the players in turn, and sets π_k ← π_k · gain / loss.
"""

import math
from typing import NamedTuple

import numpy as np

from rating.games.hypergraph import Floats, Integers
from rating.kernel.jit import compiled
from rating.models.comparisons import Comparisons, Matrix, arrays
from rating.models.likelihood import Sweep

_LONGEST_STEP = 30.0


class Places(NamedTuple):
    """The rows that contest one place of a finishing order follow one another."""

    starts: Integers
    of_row: Integers


def odds_sweep(
    rows: Comparisons, *, places: Integers | None = None, zermelo: bool = False
) -> Sweep:
    """HBT's: π_k ← π_k · Σ_{k ∈ I∖J} W P(J beats I) ÷ Σ_{k ∈ J∖I} W P(J beats I)

    Between single players this is Newman's update for BT. Zermelo's adds Σ_{k ∈ I} W P(I beats J)
    to both sums, which gives the same fixed point in shorter steps. In a finishing order,
    P(J beats I) is the chance that J takes I's place; the rows of each place start at `places`.
    """
    by_player = arrays(rows.matrix.tocsc())
    starts = np.arange(len(rows.weights) + 1) if places is None else places
    rivals = Places(starts, np.repeat(np.arange(len(starts) - 1), np.diff(starts)))

    def sweep(strengths: Floats, precision: float, damping: float) -> None:
        odds = np.exp(-(rows.matrix @ strengths))
        _by_odds(by_player, rivals, rows.weights, zermelo, odds, strengths, precision, damping)

    return sweep


def gbt_sweep(rows: Comparisons, *, huang: bool) -> Sweep:
    """Huang's, with its misprint corrected: π_k ← π_k · Σ_{k∈I} W/π_I ÷ Σ_{k∈I∪J} W/(π_I + π_J)

    The paper's: π_k ← π_k · Σ_{k∈I} W π_J/(π_I (π_I + π_J)) ÷ Σ_{k∈J} W/(π_I + π_J)
    """
    by_row, games_of = arrays(rows.matrix), rows.matrix.tocsc()
    games_of.sum_duplicates()
    by_player = arrays(games_of)

    def sweep(strengths: Floats, precision: float, damping: float) -> None:
        pi = np.exp(strengths)
        _gbt(by_player, by_row, rows.weights, huang, pi, strengths, precision, damping)

    return sweep


@compiled
def _step(gain: float, loss: float, strength: float, precision: float) -> float:
    """The change x in log π that solves gain = loss · eˣ + precision · (strength + x)."""
    if precision == 0:
        step = 0.0 if gain == loss else math.log(gain / loss)
        return min(max(step, -_LONGEST_STEP), _LONGEST_STEP)
    step = 0.0
    for _ in range(50):
        grown = loss * math.exp(step)
        correction = (gain - grown - precision * (strength + step)) / (grown + precision)
        step += min(correction, 1.0)
        if abs(correction) < 1e-8:
            break
    return step


@compiled
def _by_odds(
    by_player: Matrix,
    rivals: Places,
    weights: Floats,
    zermelo: bool,
    odds: Floats,
    strengths: Floats,
    precision: float,
    damping: float,
) -> None:
    """`odds` are those against each row's result, and are kept up to date."""
    starts, rows, signs = by_player
    places, place_of = rivals
    for player in range(len(strengths)):
        gain = loss = 0.0
        for entry in range(starts[player], starts[player + 1]):
            row, total = rows[entry], 1.0
            for rival in range(places[place_of[row]], places[place_of[row] + 1]):
                total += odds[rival]
            term = signs[entry] * weights[row] * odds[row] / total
            in_both = weights[row] / total if zermelo and signs[entry] > 0 else 0.0
            gain += max(term, 0.0) + in_both
            loss += max(-term, 0.0) + in_both
        step = damping * _step(gain, loss, strengths[player], precision)
        strengths[player] += step
        for entry in range(starts[player], starts[player + 1]):
            odds[rows[entry]] *= math.exp(-signs[entry] * step)


@compiled
def _gbt(
    by_player: Matrix,
    by_row: Matrix,
    weights: Floats,
    huang: bool,
    pi: Floats,
    strengths: Floats,
    precision: float,
    damping: float,
) -> None:
    player_starts, rows, _ = by_player
    starts, members, signs = by_row
    for player in range(len(strengths)):
        gain = loss = 0.0
        for row in rows[player_starts[player] : player_starts[player + 1]]:
            winners = losers = won = lost = 0.0
            for entry in range(starts[row], starts[row + 1]):
                if signs[entry] > 0:
                    winners += pi[members[entry]]
                    won += members[entry] == player
                else:
                    losers += pi[members[entry]]
                    lost += members[entry] == player
            if huang:
                gain += weights[row] * won / winners
                loss += weights[row] * (won + lost) / (winners + losers)
            else:
                # On both sides the term can be negative. It then joins the loss, to keep π > 0.
                term = weights[row] * (won * losers / winners - lost) / (winners + losers)
                gain += max(term, 0.0)
                loss += max(-term, 0.0)
        step = _step(gain * pi[player], loss * pi[player], strengths[player], precision)
        strengths[player] += damping * step
        pi[player] = math.exp(strengths[player])
