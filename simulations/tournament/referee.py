"""Play a plan's deals, and hold users' bots to the rules and the clock."""

import random
from bdb import BdbQuit
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from rating.errors import option
from simulations.tournament.plan import Plan
from simulations.tournament.seating import sittings
from whist.bots.base import Player, ask
from whist.bots.heuristic.bot import HeuristicBot
from whist.bots.playing import play_deal
from whist.errors import WhistError
from whist.game.calls import Action
from whist.game.deal import Deal
from whist.log.schema import DealRecord, Fault
from whist.match.bulk.deals import HeuristicDeals
from whist.match.faults import take_turn
from whist.match.processes.pool import Workers, WorkerStoppedError
from whist.match.processes.pulse import PULSE, Step
from whist.match.recording import record_deal
from whist.match.sittings import Sitting
from whist.match.supervised import load_in_time, why_not_loaded


class Verdict(NamedTuple):
    """A fault that stopped a whole process, after so many actions of its deal."""

    actions: int
    fault: Fault


class WatchedDeal:
    """One deal among bots that may do anything.

    Its bots and the global seeds are new, or its course would depend on what was played before.
    """

    def __init__(self, plan: Plan, sitting: Sitting) -> None:
        self.plan, self.sitting, self.deal = plan, sitting, _shuffled(plan, sitting)
        self._bots: dict[int, Player] = {}
        seed = sum(self.deal.seat_seeds) % 2**32
        random.seed(seed)
        np.random.seed(seed)

    @property
    def player(self) -> int:
        """The place of the bot that is to act."""
        return self.sitting.players[self.deal.to_act]

    def take_turn(self) -> Fault | None:
        return take_turn(self.deal, self.plan.bots[self.player].name, self._choose)

    def _choose(self) -> Action | str:
        deal, player, seconds = self.deal, self.player, self.plan.seconds[self.player]
        step = Step(seconds, player, self.sitting.number, len(deal.actions)) if seconds else None
        with PULSE.timed(step), _interruptions_told_apart():
            if deal.to_act not in self._bots:
                self._bots[deal.to_act] = self.plan.bots[player].build()
            return ask(self._bots[deal.to_act], deal)


def play_deals(plan: Plan, numbers: range, verdicts: Mapping[int, Verdict]) -> Iterable[DealRecord]:
    """`verdicts` go by deal number, and keep a second attempt from meeting the same end."""
    seated = sittings(plan.seating, len(plan.bots), plan.seed, numbers)
    if plan.is_watched:
        return list(_play_watched(plan, seated, verdicts))
    bots = [spec.build() for spec in plan.bots]
    if len(heuristics := [bot for bot in bots if type(bot) is HeuristicBot]) == len(bots):
        return HeuristicDeals(heuristics, list(plan.places), seated, plan.seed, plan.rules)
    records = []
    for sitting in seated:
        deal = play_deal(_shuffled(plan, sitting), [bots[player] for player in sitting.players])
        records.append(_record(plan, sitting, deal))
    return records


def check_bots(plan: Plan, workers: Workers | None) -> None:
    """Make each bot once, so that a slip in a spec or a file stops the run before it starts."""
    if workers is None:
        make_bots(plan)
        return
    try:
        workers.call(make_bots, plan)
    except WorkerStoppedError as stop:
        raise not_loaded(plan, stop) from None


def load_bots(plan: Plan) -> None:
    for player, (spec, seconds) in enumerate(zip(plan.bots, plan.seconds, strict=True)):
        load_in_time(spec, seconds or plan.time_limit, player)


def make_bots(plan: Plan) -> None:
    load_bots(plan)
    for player, (spec, seconds) in enumerate(zip(plan.bots, plan.seconds, strict=True)):
        with PULSE.timed(Step(seconds, player) if seconds and not spec.is_built_in else None):
            spec.build()


def not_loaded(plan: Plan, stop: WorkerStoppedError) -> WhistError:
    remedy = f": a longer {option('time_limit')} would wait for it" if stop.timed_out else ""
    return WhistError(why_not_loaded(stop, plan.bots) + remedy)


def _play_watched(
    plan: Plan, seated: Iterable[Sitting], verdicts: Mapping[int, Verdict]
) -> Iterator[DealRecord]:
    load_bots(plan)
    for sitting in seated:
        watched, verdict, fault = WatchedDeal(plan, sitting), verdicts.get(sitting.number), None
        while not (fault or watched.deal.is_over):
            is_judged = verdict and len(watched.deal.actions) == verdict.actions
            fault = verdict.fault if verdict and is_judged else watched.take_turn()
        if fault:
            fault = fault.model_copy(update={"lost": plan.faults_lose})
        yield _record(plan, sitting, watched.deal, fault)
        if fault and plan.on_fault == "stop":
            return


def _shuffled(plan: Plan, sitting: Sitting) -> Deal:
    number, board, dealer, _ = sitting
    return Deal.shuffled(plan.seed, number=number, board=board, dealer=dealer, rules=plan.rules)


def _record(plan: Plan, sitting: Sitting, deal: Deal, fault: Fault | None = None) -> DealRecord:
    seats = [plan.bots[player].name for player in sitting.players]
    return record_deal(deal, seats, number=sitting.number, board=sitting.board, fault=fault)


@contextmanager
def _interruptions_told_apart() -> Iterator[None]:
    """Outside a worker, Ctrl-C and leaving the debugger end the run. Neither can reach a worker."""
    try:
        yield
    except (KeyboardInterrupt, BdbQuit) as error:
        if PULSE.memory is None:
            raise KeyboardInterrupt from None
        is_debugger = isinstance(error, BdbQuit)
        cause = "breakpoint() needs the bot run in process" if is_debugger else "KeyboardInterrupt"
        raise RuntimeError(cause) from error
