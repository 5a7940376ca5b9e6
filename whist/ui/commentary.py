"""What is said of a finished deal: a summary, and remarks on single actions."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from heapq import nlargest
from operator import attrgetter

from whist.analysis.open_hands import Ending, SolvedCard, solve_cards
from whist.analysis.reckoning import Reckoning, reckon
from whist.analysis.review import Decision
from whist.game.auction import Phase
from whist.game.calls import Call
from whist.solver.values import has_two_sides
from whist.ui.recap import Recap
from whist.ui.story import label
from whist.wording import counted, listed

_MOST_SLIPS = 3  # For one player.
_MOST_CARDS_NAMED = 3
# In points. A smaller cost may be no more than the noise of sampling.
_NOTICEABLE_COST = 1.0
_NOTICEABLE_LUCK = 3.0


@dataclass(frozen=True)
class Commentary:
    """Remarks go by place in the deal's actions. `asides` show only when stepping through them."""

    summary: tuple[str, ...] = ()
    turning_points: Mapping[int, str] = field(default_factory=dict)
    asides: Mapping[int, str] = field(default_factory=dict)

    @property
    def lines(self) -> list[str]:
        return [*self.summary, *self.turning_points.values()]


def review(recap: Recap) -> Commentary:
    """The decisions that cost most, given what the player could see, and luck told from play."""
    decisions, names, outcome = recap.grading.result(), recap.scoreboard.names, recap.deal.outcome
    summary, slips = [], []
    for seat in recap.reviewed:
        own = [decision for decision in decisions if decision.seat is seat]
        costly = [decision for decision in own if decision.cost >= _NOTICEABLE_COST]
        slips += nlargest(_MOST_SLIPS, costly, key=attrgetter("cost"))
        if own and outcome:
            summary.append(f"{names[seat]}: {_verdict(reckon(own, outcome.points[seat]), costly)}")
    if aided := {*recap.record.hints, *recap.record.undos}:
        summary.append(f"Left out: {counted(len(aided), 'decision')} with a hint or an undo.")
    slips.sort(key=attrgetter("cost"), reverse=True)
    asides = {
        each.index: f"{names[each.seat]} could then expect {each.expected:+.1f} points."
        for each in decisions
    }
    return Commentary(tuple(summary), {slip.index: _cost(slip, recap) for slip in slips}, asides)


def _verdict(reckoning: Reckoning, slips: Sequence[Decision]) -> str:
    hand, choices, luck = reckoning
    if luck >= _NOTICEABLE_LUCK:
        verdict = "Luck helped." if slips else "Sound play, and good luck."
    elif luck > -_NOTICEABLE_LUCK:
        verdict = "The play, not the luck." if slips else "Sound play."
    elif not slips:
        verdict = "Bad luck, not bad play."
    else:
        verdict = "More bad luck than bad play." if luck < choices else "Bad play, and bad luck."
    return f"hand {hand:+z.1f}, choices {choices:z.1f}, luck {luck:+z.1f}. {verdict}"


def _cost(slip: Decision, recap: Recap) -> str:
    before = recap.positions[slip.index]
    if isinstance(slip.action, Call):
        moment = f"Call {slip.index + 1}"
    else:
        moment = (
            "Discard" if before.phase is Phase.DISCARD else f"Trick {len(before.plays) // 4 + 1}"
        )
    return (
        f"{moment}: {recap.scoreboard.names[slip.seat]}'s {label(slip.action)} "
        f"cost {slip.cost:.1f} points; {label(slip.best)} was better."
    )


def open_hands(recap: Recap, is_wanted: Callable[[], bool] = lambda: True) -> Commentary:
    """The solver's view: each card that gave up a trick or the result, had all hands been open."""
    deal = recap.deal
    if not deal.plays:
        return Commentary(("No card was played.",))
    if not has_two_sides(deal.table):
        return Commentary(("The solver cannot review this deal: it needs just two sides.",))
    solved = solve_cards(recap.positions, is_wanted)
    first_card = len(deal.actions) - len(deal.plays)
    if first_card in solved:
        opening = f"With open hands and best play, {_fate(solved[first_card].best_ending)}."
    else:
        trick = (len(deal.plays) - len(solved) - 1) // 4 + 1
        opening = f"The solver ran out of time on trick {trick}, and starts after it."
    slips = {
        place: _slip(recap, place - first_card, card)
        for place, card in solved.items()
        if card.better
    }
    asides = {
        place: f"With best play from here, {_fate(card.ending)}." for place, card in solved.items()
    }
    return Commentary((opening if slips else f"{opening} No card changed that.",), slips, asides)


def _fate(ending: Ending) -> str:
    fate = f"the contract {'is made' if ending.made else 'fails'}"
    return fate if ending.tricks is None else f"{fate}, with {counted(ending.tricks, 'trick')}"


def _slip(recap: Recap, turn: int, solved: SolvedCard) -> str:
    seat, card = recap.deal.plays[turn]
    ending, best = solved.ending, solved.best_ending
    losses = []
    if tricks := abs((ending.tricks or 0) - (best.tricks or 0)):
        losses.append(f"costs {counted(tricks, 'trick')}")
    if ending.made != best.made:
        losses.append("lets the contract through" if ending.made else "loses the contract")
    better = listed([label(other) for other in solved.better[::-1][:_MOST_CARDS_NAMED]], "or")
    name = recap.scoreboard.names[seat]
    return f"Trick {turn // 4 + 1}: {name}'s {label(card)} {listed(losses)}; better {better}."
