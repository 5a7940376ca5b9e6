"""Standings as text."""

from collections.abc import Sequence

from rating.commands.layout import table
from rating.games.wording import counted
from simulations.commands.fault_text import with_faults
from simulations.tournament.standings import Standing, Standings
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
    return with_faults(standings.faults, blocks)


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
