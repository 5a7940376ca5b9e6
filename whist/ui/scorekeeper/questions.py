"""A deal asked for piece by piece, for whoever does not know what to type."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from whist.errors import WhistError
from whist.game.contracts import ContractKind, Goal
from whist.game.rules import Rules
from whist.match.scorekeeping.entries import (
    QUEENS,
    SUIT_CONTRACTS,
    possible_bids,
    possible_declarers,
    tricks_played,
)
from whist.ui.plain.lines import Lines
from whist.ui.scorekeeper.entry_lines import parse_names
from whist.ui.vocabulary import words
from whist.wording import listed, sentence

Answer = TypeVar("Answer")


class _GivenUp(Exception):
    pass


def ask_for_deal(lines: Lines, table: Sequence[str], rules: Rules) -> str:
    """The line that the answers amount to. An empty answer gives up, and the line is empty."""
    kinds = sorted(ContractKind, key=lambda kind: kind is ContractKind.CHASSE)
    if rules.redeal_instead_of_chasse:
        kinds.remove(ContractKind.CHASSE)
    lines.say(*(f"{number:>4}) {kind.label}" for number, kind in enumerate(kinds, 1)))
    answer = lines.ask("Which contract? Type its number, or Enter to go back:") or ""
    for number, kind in enumerate(kinds, 1):
        if words(answer) in ([str(number)], words(kind.label)):
            try:
                line = _ask_about(kind, lines, table, rules)
            except _GivenUp:
                return ""
            lines.say(f"In one line, that is: {line}")
            return line
    return answer


def _ask_about(kind: ContractKind, lines: Lines, table: Sequence[str], rules: Rules) -> str:
    if kind.terms.goal is Goal.AVOID_QUEENS:
        taken, left = [], QUEENS
        for name in table:
            if left and (n := _number(lines, f"How many queens did {name} take?", range(left + 1))):
                taken.append(f"{name} {n}")
                left -= n
        return " ".join([kind.label, *taken])
    names = _ask(
        lines,
        f"Who played it? ({', '.join(table)})",
        lambda text: _declarers(text, table, possible_declarers(kind)),
    )
    parts = ["+".join(names)] + ([] if kind in SUIT_CONTRACTS.values() else [kind.label])
    if len(bids := possible_bids(kind, rules)) > 1:
        parts.append(str(_number(lines, "For how many tricks?", bids)))
    tricks = range(tricks_played(kind) + 1)
    sides = names if kind.terms.goal is Goal.EXACTLY else [listed(names)]
    counts = [str(_number(lines, f"How many did {side} take?", tricks)) for side in sides]
    return " ".join([*parts, "took", listed(counts)])


def _declarers(text: str, table: Sequence[str], sizes: Sequence[int]) -> list[str]:
    if len(names := parse_names(text, table)) not in sizes:
        raise WhistError(f"name {listed([str(size) for size in sizes], 'or')} of the players")
    return names


def _number(lines: Lines, question: str, choices: Sequence[int]) -> int:
    spelt = [str(choice) for choice in choices]
    offer = f"{spelt[0]} to {spelt[-1]}" if spelt[2:] else listed(spelt, "or")

    def parse(text: str) -> int:
        if (answer := " ".join(words(text))) not in spelt:
            raise WhistError(f"type a number: {offer}")
        return int(answer)

    return _ask(lines, f"{question} ({offer})", parse)


def _ask(lines: Lines, question: str, parse: Callable[[str], Answer]) -> Answer:
    while (text := (lines.ask(question) or "").strip()) and text.lower() != "quit":
        try:
            return parse(text)
        except WhistError as error:
            lines.say(sentence(str(error)))
    raise _GivenUp
