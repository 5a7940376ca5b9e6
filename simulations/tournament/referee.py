"""Play a plan's deals, and hold users' bots to the rules."""

import random
from collections.abc import Mapping, Sequence
from contextlib import closing
from typing import NamedTuple

import numpy as np

from simulations.tournament.plan import Plan
from simulations.tournament.seating import sitting
from simulations.workers.pool import Workers, WorkerStoppedError
from simulations.workers.pulse import PULSE
from whist.bots.base import Player, ask
from whist.bots.heuristic.bot import HeuristicBot
from whist.bots.loading.spec import BotSpec
from whist.bots.playing import play_deal
from whist.errors import WhistError
from whist.game.calls import Action
from whist.game.deal import Deal
from whist.log.schema import DealRecord, Fault, release
from whist.match.faults import take_turn
from whist.match.recording import record_deal, record_heuristics


class Verdict(NamedTuple):
    """A fault that stopped a whole process, after so many actions of its deal."""

    actions: int
    fault: Fault


def play_deals(
    plan: Plan, numbers: range, verdicts: Mapping[int, Verdict] | None = None
) -> list[DealRecord]:
    """`verdicts` go by deal number, and keep a second attempt from meeting the same end."""
    if plan.release != release():
        raise WhistError(f"a worker has namur-whist {release()}: install {plan.release} on it")
    sittings = [sitting(plan.seating, len(plan.bots), plan.seed, number) for number in numbers]
    names, is_watched = [spec.name for spec in plan.bots], plan.runs_users_code
    for spec in plan.bots:
        spec.load()  # An import can be slow, so it comes before the clock starts.
    bots = [] if is_watched else [spec.build() for spec in plan.bots]
    if len(heuristics := [bot for bot in bots if type(bot) is HeuristicBot]) == len(plan.bots):
        return list(record_heuristics(heuristics, names, sittings, plan.seed, plan.rules))
    records = []
    for number, board, dealer, players in sittings:
        deal = Deal.shuffled(plan.seed, number=number, board=board, dealer=dealer, rules=plan.rules)
        seats, fault = [names[player] for player in players], None
        if is_watched:
            specs = [plan.bots[player] for player in players]
            fault = _play_watched(deal, number, specs, (verdicts or {}).get(number))
        else:
            play_deal(deal, [bots[player] for player in players])
        records.append(record_deal(deal, seats, number=number, board=board, fault=fault))
    return records


def _play_watched(
    deal: Deal, number: int, specs: Sequence[BotSpec], verdict: Verdict | None
) -> Fault | None:
    # New bots and seeds for each deal, or its course would depend on what its worker played before.
    bots: dict[int, Player] = {}
    seed = sum(deal.seat_seeds) % 2**32
    random.seed(seed)
    np.random.seed(seed)
    actions = 0

    def choose() -> Action | str:
        seat = deal.to_act
        with PULSE.timed(None if specs[seat].is_built_in else (number, actions, seat)):
            try:
                if seat not in bots:
                    bots[seat] = specs[seat].build()
                return ask(bots[seat], deal)
            except KeyboardInterrupt as error:  # The bot's own: Ctrl-C never reaches a worker.
                raise RuntimeError("KeyboardInterrupt") from error

    while not deal.is_over:
        if verdict and actions == verdict.actions:
            return verdict.fault
        if fault := take_turn(deal, specs[deal.to_act].name, choose):
            return fault
        actions += 1
    return None


def try_bots(plan: Plan) -> None:
    """Make each bot once, so that a slip in a spec or a file stops the run before it starts."""
    if not plan.runs_users_code:
        _make_each(plan)
        return
    with closing(Workers()) as workers:
        try:
            workers.call(_make_each, plan, time_limit=plan.time_limit)
        except WorkerStoppedError as stop:
            bot = f"bot {plan.bots[stop.label[0]].recipe!r}" if stop.label else "a bot's module"
            late = f"took over {plan.time_limit:g} s to make: see --time-limit"
            cause = late if stop.timed_out else f"ended its process with exit code {stop.exit_code}"
            raise WhistError(f"{bot} {cause}") from None


def _make_each(plan: Plan) -> None:
    for place, spec in enumerate(plan.bots):
        spec.load()
        with PULSE.timed((place, 0, 0)):
            spec.build()
