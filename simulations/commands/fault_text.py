"""Faults as text: a summary that comes before any ranking, and tracebacks that come last."""

from collections.abc import Sequence

from rating.games.wording import counted
from simulations.tournament.reports import FaultCount


def with_faults(faults: Sequence[FaultCount], blocks: Sequence[str], remark: str = "") -> str:
    if not faults:
        return "\n\n".join(blocks)
    outcome = "The bot at fault lost each of them" if faults[0].lost else "They count for nobody"
    deals = counted(sum(fault.deals for fault in faults), "deal")
    summary = [f"Faults cut {deals} short. {outcome}. {remark}".rstrip()]
    summary += [
        f"  {fault.player}, {fault.kind}: {counted(fault.deals, 'deal')}, "
        f"first in deal {fault.first_deal}: {fault.detail}"
        for fault in faults
    ]
    tracebacks = [
        f"{fault.player} in deal {fault.first_deal}:\n{fault.traceback}"
        for fault in faults
        if fault.traceback
    ]
    return "\n\n".join(["\n".join(summary), *blocks, *tracebacks])
