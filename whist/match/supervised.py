"""A user's bot in a process of its own, where it can be timed and stopped whatever it does."""

from collections.abc import Sequence
from functools import cache
from typing import Self

from whist.bots.base import ask
from whist.bots.loading.spec import BotSpec
from whist.errors import WhistError
from whist.game.calls import Action
from whist.game.deal import Deal
from whist.log.schema import Fault
from whist.match.faults import fault_of, take_turn
from whist.match.processes.pool import Workers, WorkerStoppedError
from whist.match.processes.pulse import PULSE, Step

TIME_LIMIT = 30.0  # Seconds for one decision.
IMPORT_ALLOWANCE = 20.0  # Seconds more for an import, which may have a model to read.

_one_instance = cache(BotSpec.build)


class SupervisedBot:
    """One instance of a bot, for a whole match. What it prints is dropped.

    Making one raises `WhistError` if the bot cannot be loaded, or hangs while it is.
    """

    def __init__(self, spec: BotSpec, time_limit: float = TIME_LIMIT) -> None:
        self.spec, self.time_limit = spec, time_limit
        self._workers = Workers(silent=True)
        try:
            self._workers.call(_start, spec, time_limit)
        except WorkerStoppedError as stop:
            raise WhistError(why_not_loaded(stop, [spec])) from None

    def take_turn(self, deal: Deal) -> Fault | None:
        """Apply the bot's choice, or say what went wrong and leave the deal as it was.

        A bot that hung or crashed starts afresh at its next turn. If another thread closes it
        meanwhile, this raises `concurrent.futures.CancelledError`.
        """
        try:
            answer = self._workers.call(_decide, self.spec, self.time_limit, deal)
        except WorkerStoppedError as stop:
            return fault_of(stop, self.spec.name)
        if isinstance(answer, Fault):
            return answer
        deal.apply(answer)
        return None

    def close(self) -> None:
        self._workers.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()


def load_in_time(spec: BotSpec, time_limit: float, player: int = 0) -> None:
    """In a worker, import the bot's code against the clock."""
    with PULSE.timed(Step(time_limit + IMPORT_ALLOWANCE, player)):
        spec.load()


def why_not_loaded(stop: WorkerStoppedError, specs: Sequence[BotSpec]) -> str:
    """Name the bot that stopped its worker before any deal."""
    if stop.step is None:
        return str(stop)
    bot = f"bot {specs[stop.step.player].recipe!r}"
    if stop.timed_out:
        return f"{bot} took over {stop.step.seconds:g} s to load, and was stopped"
    return f"{bot} ended its process with exit code {stop.exit_code} as it was loaded"


def _start(spec: BotSpec, time_limit: float) -> None:
    load_in_time(spec, time_limit)
    with PULSE.timed(Step(time_limit + IMPORT_ALLOWANCE)):
        _one_instance(spec)


def _decide(spec: BotSpec, time_limit: float, sent: Deal) -> Action | Fault:
    deal = sent.copy()  # Unpickled, its table cannot be written to.

    def choose() -> Action | str:
        _start(spec, time_limit)
        with PULSE.timed(Step(time_limit)):
            return ask(_one_instance(spec), deal)

    return take_turn(deal, spec.name, choose) or deal.actions[-1]
