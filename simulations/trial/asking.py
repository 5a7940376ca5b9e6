"""Take a bot through one scripted deal, and note each of its decisions."""

import time
from typing import NamedTuple

from simulations.tournament.plan import Plan
from simulations.tournament.referee import Verdict, WatchedDeal, load_bots, not_loaded
from simulations.trial.scripts import Script
from whist.bots.base import ask
from whist.bots.random import RandomBot
from whist.game.auction import Phase
from whist.game.calls import Action
from whist.game.contracts import ContractKind
from whist.game.deal import Deal
from whist.log.schema import Fault
from whist.match.faults import fault_of
from whist.match.processes.pool import Workers, WorkerStoppedError
from whist.match.processes.pulse import PULSE


class Decision(NamedTuple):
    """`position` is deal `number` before it, and `contract` is the one that stood."""

    number: int
    position: str
    phase: Phase
    contract: ContractKind | None
    answer: Action | Fault
    seconds: float


def ask_in(workers: Workers | None, plan: Plan, script: Script, stride: int) -> list[Decision]:
    """In a worker, or without one in this process. A hang or a crash is the last decision."""
    if workers is None:
        return ask_through(plan, script, stride, None)
    verdict = None
    while True:
        try:
            return workers.call(ask_through, plan, script, stride, verdict)
        except WorkerStoppedError as stop:
            if not (stop.step and stop.step.deal):
                raise not_loaded(plan, stop) from None
            verdict = Verdict(stop.step.actions, fault_of(stop, plan.bots[0].name))


def ask_through(plan: Plan, script: Script, stride: int, verdict: Verdict | None) -> list[Decision]:
    """Ask at one turn in `stride`, and at the first of each phase for declarers and for others.

    The script makes the calls, whatever the bot answers. Its cards are played, and where it is not
    asked, or fails, a random card is.
    """
    load_bots(plan)
    watched, decisions, met = WatchedDeal(plan, script.sitting), list[Decision](), set()
    while not (deal := watched.deal).is_over:
        place, number, contract = len(deal.actions), script.sitting.number, deal.contract
        task = deal.phase, bool(contract and deal.to_act in contract.declarers)
        setting = number, str(deal), deal.phase, contract.kind if contract else None
        if verdict and place == verdict.actions:
            return [*decisions, Decision(*setting, verdict.fault, 0.0)]
        answer = None
        if task not in met or (place + number) % stride == 0:
            met.add(task)
            watched.deal = deal.copy()
            answer = watched.take_turn() or watched.deal.actions[-1]
            decisions.append(Decision(*setting, answer, time.monotonic() - PULSE.began))
            watched.deal = deal
        deal.apply(script.calls[place] if place < len(script.calls) else _card(deal, answer))
    return decisions


def _card(deal: Deal, answer: Action | Fault | None) -> Action | str:
    return ask(RandomBot(), deal) if answer is None or isinstance(answer, Fault) else answer
