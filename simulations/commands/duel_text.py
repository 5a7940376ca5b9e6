"""Duels as text."""

from collections.abc import Callable, Sequence
from itertools import takewhile
from textwrap import fill

from rating.commands.layout import table
from simulations.commands.fault_text import with_faults
from simulations.tournament.duel import Duel
from simulations.tournament.gains import Comparison, Gain
from simulations.tournament.sequential import Evidence
from whist.log.schema import DealRecord

_FEWEST_BOARDS_SHOWN = 20
_WIDTH = 80

ReplayCommands = Callable[[int, tuple[int, int]], list[str]]  # From a board and its deals.


def duel_text(duel: Duel, replay_commands: ReplayCommands) -> str:
    groups = {f"{group.contract}, {group.role}": group.gains for group in duel.by_contract}
    rows = [
        [label, f"{gains.boards:,}", *_gain(gains.wins, 100, 1), *_gain(gains.points, 1, 2)]
        for label, gains in {"all": duel.overall, **groups}.items()
        if label == "all" or gains.boards >= _FEWEST_BOARDS_SHOWN
    ]
    header = ["The rival played", "Boards", "Wins, %", "95% interval", "Points", "95% interval"]
    verdict = _sure_verdict(duel.evidence) if duel.evidence else f"is {_verdict(duel.overall)}."
    heading = (
        f"Against {duel.second}, {duel.first} {verdict}\n"
        f"Its gains a deal, in all and for groups of {_FEWEST_BOARDS_SHOWN} boards or more:"
    )
    blocks = [heading, table(header, rows, left=[0])]
    if duel.widest:
        lines = ["The boards on which they differed most:"]
        for board in duel.widest:
            commands = replay_commands(board.board, board.deals)
            labels = [f"board {board.board}: {board.points:+} points", "  the rival's deal"]
            lines += [f"  {a:<27} {b}" for a, b in zip(labels, commands, strict=False)]
        blocks.append("\n".join(lines))
    is_by_field = any(fault.player not in (duel.first, duel.second) for fault in duel.faults)
    return with_faults(duel.faults, blocks, "The field's are left out." * is_by_field)


def evidence_text(evidence: Evidence) -> str:
    return (
        f"evidence for better {evidence.better:.1f}, worse {evidence.worse:.1f}, "
        f"close {evidence.close:.1f}, of {evidence.needed:g} needed"
    )


def board_text(records: Sequence[DealRecord]) -> str:
    """What the two deals of a board share, and then how each went on."""
    first, actions = records[0], [record.actions.split() for record in records]
    pairs = zip(*actions, strict=False)
    shared = [one for one, _ in takewhile(lambda pair: pair[0] == pair[1], pairs)]
    seat = (first.board - 1) % 4
    opening = f"Board {first.board}, with each bot as {'NESW'[seat]}:\n  {first.hands}"
    blocks = [f"{opening}\nIn both deals:\n{_indented(shared)}"]
    for record, own in zip(records, actions, strict=True):
        contract = record.contract.label if record.contract else "No contract"
        if record.declarers:
            seats = ("NESW"[record.seats.index(name)] for name in record.declarers)
            contract += f" by {' and '.join(seats)}"
        lines = [
            f"With {record.seats[seat]}: {contract}, tricks "
            f"{'-'.join(map(str, record.tricks))} from N, {record.points[seat]:+} points",
            _indented(own[len(shared) :]),
        ]
        if fault := record.fault:
            lines.append(f"{fault.player}, {fault.kind}: {fault.traceback or fault.detail}")
        blocks.append("\n".join(lines))
    return "\n\n".join(blocks)


def _indented(actions: Sequence[str]) -> str:
    text = " ".join(actions) or "(no actions)"
    return fill(text, _WIDTH, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)


def _sure_verdict(evidence: Evidence) -> str:
    measure, gap = evidence.measure, evidence.gap
    size = f"{100 * gap:g}% of deals won" if measure == "wins" else f"{gap:g} points a deal"
    verdict = {"close": f"is within {size}", "undecided": "is too close to call yet"}.get(
        evidence.verdict, f"is {evidence.verdict} in {measure}"
    )
    return f"{verdict}.\nAfter {evidence.boards:,} boards: {evidence_text(evidence)}."


def _verdict(gains: Comparison) -> str:
    wins, points = (
        "better" if gain.low > 0 else "worse" if gain.high < 0 else "too close to call"
        for gain in (gains.wins, gains.points)
    )
    if wins == points:
        return f"{wins} in both wins and points"
    return f"{wins} in wins, and {points} in points"


def _gain(gain: Gain, scale: int, digits: int) -> tuple[str, str]:
    mean, low, high = (f"{end * scale:+.{digits}f}" for end in (gain.mean, gain.low, gain.high))
    return mean, f"{low} to {high}"
