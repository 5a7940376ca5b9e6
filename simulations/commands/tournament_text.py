"""Standings and duels as text."""

from collections.abc import Sequence

from rating.commands.layout import table
from rating.games.wording import counted
from simulations.tournament.duel import Comparison, Duel, Gain
from simulations.tournament.standings import Standing, Standings
from simulations.tournament.tally import FaultCount
from whist.game.contracts import ContractKind

_SHORT_NAMES = {
    ContractKind.PETITE_MISERE: "Petite",
    ContractKind.GRANDE_MISERE: "Grande",
    ContractKind.GRANDE_MISERE_SUR_TROU: "Sur Trou",
    ContractKind.GRANDE_MISERE_SUR_TABLE: "Sur table",
    ContractKind.TROU_ROYAL: "Royal",
    ContractKind.SOLO_CHELEM: "Chelem",
}
_KINDS_A_TABLE = 6
_FEWEST_BOARDS_SHOWN = 20


def standings_text(standings: Standings) -> str:
    players = standings.players
    header = ["Rank", "Bot", "Strength", "95% interval", "Deals", "Wins", "Points a deal"]
    rows = [
        [
            "-" if bot.strength is None else f"{rank}",
            bot.name,
            "-" if bot.strength is None else f"{bot.strength:+z.2f}",
            "-" if bot.strength is None else f"{bot.low:+z.2f} to {bot.high:+z.2f}",
            f"{bot.deals:,}",
            f"{bot.wins / bot.games:.1%}" if bot.games else "-",
            f"{bot.points:+z.2f}",
        ]
        for rank, bot in enumerate(players, 1)
    ]
    heading = counted(standings.deals, "deal")
    if standings.deals_without_game:
        heading += f", of which {standings.deals_without_game:,} had no winners or no losers"
    blocks = [heading, table(header, rows, left=[1]), *standings.notes, *_contracts(players)]
    return "\n\n".join(blocks + _faults(standings.faults, "These deals"))


def _contracts(players: Sequence[Standing]) -> list[str]:
    kinds = [kind for kind in ContractKind if any(kind in bot.contracts for bot in players)]
    tables = []
    for start in range(0, len(kinds), _KINDS_A_TABLE):
        some = kinds[start : start + _KINDS_A_TABLE]
        header = ["Made/called", *(_SHORT_NAMES.get(kind, kind.label) for kind in some)]
        rows = [
            [bot.name, *("{1}/{0}".format(*bot.contracts.get(kind, (0, 0))) for kind in some)]
            for bot in players
        ]
        tables.append(table(header, rows, left=[0]))
    return tables


def duel_text(duel: Duel) -> str:
    groups = {f"{group.contract}, {group.role}": group.gains for group in duel.by_contract}
    rows = [
        [label, f"{gains.boards:,}", _gain(gains.wins, 100, 1), _gain(gains.points, 1, 2)]
        for label, gains in {"all": duel.overall, **groups}.items()
        if label == "all" or gains.boards >= _FEWEST_BOARDS_SHOWN
    ]
    header = ["The rival played", "Boards", "Wins, % of deals", "Points a deal"]
    verdict = (
        f"Against {duel.second}, {duel.first} is {_verdict(duel.overall)}.\n"
        f"Its gains, with 95% intervals, for groups of {_FEWEST_BOARDS_SHOWN} boards or more:"
    )
    faults = _faults(duel.faults, "Their boards")
    return "\n\n".join([verdict, table(header, rows, left=[0]), *faults])


def _verdict(gains: Comparison) -> str:
    wins, points = (
        "better" if gain.low > 0 else "worse" if gain.high < 0 else "too close to call"
        for gain in (gains.wins, gains.points)
    )
    if wins == points:
        return f"{wins} in both wins and points"
    return f"{wins} in wins, and {points} in points"


def _gain(gain: Gain, scale: int, digits: int) -> str:
    if gain.low == gain.high == 0:  # Too few boards may show no spread, which is not certainty.
        return "none differed"
    return f"{gain.mean * scale:+z.{digits}f} ± {(gain.high - gain.mean) * scale:>4.{digits}f}"


def _faults(faults: Sequence[FaultCount], subject: str) -> list[str]:
    if not faults:
        return []
    lines = [
        f"Faults cut {counted(sum(fault.deals for fault in faults), 'deal')} short. "
        f"{subject} count for nobody. A log keeps each deal up to its fault."
    ]
    lines += [
        f"  {fault.player}, {fault.kind}: {counted(fault.deals, 'deal')}, "
        f"first in deal {fault.first_deal}: {fault.detail}"
        for fault in faults
    ]
    return ["\n".join(lines)]
