"""Which tables of a source to read: a workbook has sheets, and JSON may nest its lists."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from rating.errors import RatingError, option
from rating.games.names import name_key
from rating.readers.account import Reading, all_shown, shown
from rating.readers.choosing.decision import Decision, decide
from rating.readers.choosing.question import Ask, Question, refuse
from rating.readers.choosing.weighing import MOST_CHOICES
from rating.readers.evidence.headers import NoResults
from rating.readers.flags import ReadingFlags
from rating.readers.formats.grid import Grid


def read_tables(
    grids: Sequence[Grid], flags: ReadingFlags, ask: Ask | None, path: str | None
) -> list[Reading]:
    """The tables asked for, or else the one that is surest to hold the games."""

    def settle(*decisions: Decision) -> Reading:
        first = decisions[0]
        if not first.cause and not decisions[1:]:
            return first.reading(first.trials[0])
        offers = [d.choices({"sheet": (d.grid.part,)} if grids[1:] else {}) for d in decisions]
        choices = [choice for own in offers for choice in own]
        if decisions[1:]:
            choices.sort(key=lambda choice: choice.unlikeliness)
        cause = (
            first.cause or f"{first.grid.name}: this may only sum up the games of another sheet."
        )
        question = Question(cause, choices[:MOST_CHOICES], path)
        if not ask or not (choice := ask(question)):
            raise refuse(question)
        return choice.reading

    if len(grids) == 1 and not (grids[0].is_sheet and flags.sheet):
        return [settle(decide(grids[0], flags))]
    if flags.sheet and not flags.all_sheets:
        return [settle(decide(grid, flags)) for grid in _named(grids, flags.sheet)]
    decisions, failures = _decide_each(grids, flags)
    if flags.all_sheets and grids[0].is_sheet:
        usual, unread = _alike(decisions, failures)
        *readings, last = map(settle, usual)
        return [*readings, replace(last, warnings=[*last.warnings, *unread])]
    chosen = _likeliest(decisions)
    reading = settle(*chosen)
    unread = [
        f"{other.grid.name} may hold results too, and was not read. "
        f"Choose sheets with {option('sheet')}, or give {option('sheet', 'all')}."
        for other in decisions
        if other.grid.name != reading.name and (other.is_clear or _kind(other) == _kind(chosen[0]))
    ]
    return [replace(reading, warnings=[*reading.warnings, *unread])]


def _named(grids: Sequence[Grid], names: Sequence[str]) -> list[Grid]:
    by_key = {name_key(grid.part): grid for grid in grids}
    if missing := [name for name in names if name_key(name) not in by_key]:
        source = grids[0].name.removesuffix(f", sheet {shown(grids[0].part)}")
        raise RatingError(
            f"{source}: there is no sheet {shown(missing[0])}. "
            f"Give {option('sheet')} one of {all_shown((grid.part for grid in grids), 20)}."
        )
    return [by_key[name_key(name)] for name in names]


def _decide_each(
    grids: Sequence[Grid], flags: ReadingFlags
) -> tuple[list[Decision], dict[str, RatingError]]:
    decisions = []
    failures: dict[str, RatingError] = {}
    for grid in grids:
        try:
            decisions.append(decide(grid, flags))
        except RatingError as failure:
            failures.setdefault(grid.name, failure)
            continue
        if decisions[-1].is_clear and not grid.is_sheet:  # The lists inside repeat what it says.
            return decisions[-1:], {}
    faults = [error for error in failures.values() if not isinstance(error, NoResults)]
    if (
        faults
        and (flags.all_sheets or not any(d.is_clear for d in decisions))
        and (grids[0].is_sheet or not decisions)
    ):
        raise faults[0]
    if not decisions:
        raise RatingError("\n".join(map(str, list(failures.values())[:3])))
    return decisions, failures


def _likeliest(decisions: Sequence[Decision]) -> list[Decision]:
    """One that is clear, or those to ask about. Numbers under names may be a mere summary."""
    by_size = sorted(decisions, key=lambda each: -len(each.trials[0].games))
    clear = [each for each in decisions if each.is_clear]
    if not clear:
        return sorted(by_size, key=lambda each: len(each.trials[0].proposal.guess))
    if worded := [each for each in clear if "cells" not in each.trials[0].proposal.layout.flags]:
        return worded[:1]
    largest = by_size[0]
    if _kind(largest) == _kind(clear[0]) or len(largest.trials[0].games) == len(
        clear[0].trials[0].games
    ):
        return clear[:1]
    return [largest] if largest.is_clear else [clear[0], largest]


def _alike(
    decisions: Sequence[Decision], failures: dict[str, RatingError]
) -> tuple[list[Decision], list[str]]:
    """The sheets of the commonest layout, since one that differs may well sum up the others."""
    [(usual, _)] = Counter(
        map(_kind, [d for d in decisions if d.is_clear] or decisions)
    ).most_common(1)
    unread = [f"{name} has no games that could be read." for name in failures]
    unread += [
        f"{each.grid.name} is laid out unlike the others, and was not read. "
        f"If it holds games, list the sheets in {option('sheet')}."
        for each in decisions
        if _kind(each) != usual
    ]
    return [each for each in decisions if _kind(each) == usual], unread


def _kind(decision: Decision) -> tuple[type, str]:
    trial = decision.trials[0]
    return type(trial.proposal.layout), trial.draft.frame.grid.unit
