"""Go through the scripts twice, and report what went wrong."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Literal, NamedTuple

from simulations.tournament.plan import Plan
from simulations.tournament.referee import check_bots
from simulations.trial.asking import Decision, ask_in
from simulations.trial.scripts import Script, scripts
from whist.bots.loading.spec import parse_spec
from whist.game.auction import Phase
from whist.game.contracts import ContractKind
from whist.game.rules import NAMUR, Rules
from whist.log.schema import Fault, FaultKind
from whist.match.processes.pool import Workers

TRIAL_TIME_LIMIT = 5.0
SLOW_SECONDS = 1.0
_SECONDS_A_PASS = 3.0  # A bot that would need longer is asked at only some of its turns.
_TURNS_A_DEAL, _FIRST_STRIDE = 60, 15
_MOST_STOPS = 3  # Hangs and crashes, each of which costs seconds.

FindingKind = FaultKind | Literal["slow", "unrepeatable"]


@dataclass(frozen=True)
class Finding:
    """What went wrong in so many `decisions`. From `detail` on, it tells of the first."""

    kind: FindingKind
    decisions: int
    phases: tuple[str, ...]
    contracts: tuple[ContractKind, ...]
    detail: str
    traceback: str | None
    position: str
    number: int


@dataclass(frozen=True)
class Trial:
    """What `try_bot` returns.

    Attributes:
        bot: Its name.
        decisions: How many it was asked for, not counting the second time.
        phases, contracts: Those that it was tried in: all, unless it kept hanging or crashing.
        mean_seconds, most_seconds: The time of a decision, by the quicker of the two tries.
        findings: Empty for a sound bot. Each has a `kind`, which is that of a fault, `"slow"` or
            `"unrepeatable"`; in how many `decisions` it showed, and their `phases` and `contracts`;
            and of the first, a `detail`, any `traceback`, and the `position` and `number` from
            which `whist.parse_deal(position, seed=seed, number=number)` sets it up again.

    >>> import simulations
    >>> trial = simulations.try_bot("random", in_process=True)
    >>> len(trial.contracts), trial.findings
    (13, ())
    """

    bot: str
    decisions: int
    phases: tuple[str, ...]
    contracts: tuple[ContractKind, ...]
    mean_seconds: float
    most_seconds: float
    findings: tuple[Finding, ...]


class _Problem(NamedTuple):
    kind: FindingKind
    detail: str
    decision: Decision
    traceback: str | None = None


def try_bot(
    spec: str,
    *,
    seed: int = 0,
    rules: Rules = NAMUR,
    time_limit: float = TRIAL_TIME_LIMIT,
    in_process: bool = False,
) -> Trial:
    """Try a bot in every seat, phase and contract, twice, under the conditions of a tournament.

    Args:
        spec: The bot, such as `"mine.py"`.
        seed: It settles the deals.
        rules: The house rules.
        time_limit: The seconds after which a decision counts as a hang. Over 1 s, it is slow.
        in_process: Run the bot in this process, so that `breakpoint()` works. No hang is stopped.

    Returns:
        What it was tried on, and any errors, illegal actions, slowness and unrepeatable choices.

    Raises:
        WhistError: If the bot cannot be made at all.

    >>> import pathlib, simulations
    >>> _ = pathlib.Path("mute.py").write_text("class Mute:\\n def choose(self, view): pass")
    >>> [found.kind for found in simulations.try_bot("mute.py", in_process=True).findings]
    ['illegal']
    """
    bot = parse_spec(spec)
    fillers = [replace(parse_spec("random"), name=f"{bot.name}#{place}") for place in (1, 2, 3)]
    plan = Plan((bot, *fillers), seed, rules=rules, time_limits={bot.name: time_limit})
    deals = list(scripts(seed, rules))

    with nullcontext() if in_process else closing(Workers()) as workers:
        check_bots(plan, workers)
        stride = _stride(ask_in(workers, plan, deals[0], _FIRST_STRIDE), len(deals))
        first = dict(_first_pass(workers, plan, deals, stride))
    # In a new process and the other order, so that whatever a bot keeps between deals shows.
    with nullcontext() if in_process else closing(Workers()) as workers:
        second = {
            script: decisions if _was_stopped(decisions) else ask_in(workers, plan, script, stride)
            for script, decisions in reversed(first.items())
        }

    decisions, problems = list[Decision](), list[_Problem]()
    for script, asked in first.items():
        timed, difference = _compare(asked, second[script])
        decisions += timed
        problems += [*filter(None, map(_problem, timed)), *([difference] if difference else [])]
    seconds = [decision.seconds for decision in decisions]
    covered, findings = _settings(decisions), tuple(_findings(problems))
    return Trial(bot.name, len(decisions), *covered, fmean(seconds), max(seconds), findings)


def _stride(sample: list[Decision], deals: int) -> int:
    """Odd, so that it comes to every place in a trick. A first decision has loading to do."""
    seconds = fmean([decision.seconds for decision in sample[1:]] or [0])
    return int(seconds * deals * _TURNS_A_DEAL / _SECONDS_A_PASS) | 1


def _first_pass(
    workers: Workers | None, plan: Plan, deals: Iterable[Script], stride: int
) -> Iterator[tuple[Script, list[Decision]]]:
    stops = 0
    for script in deals:
        yield script, (decisions := ask_in(workers, plan, script, stride))
        if (stops := stops + _was_stopped(decisions)) == _MOST_STOPS:
            return


def _was_stopped(decisions: list[Decision]) -> bool:
    return isinstance(last := decisions[-1].answer, Fault) and last.kind in ("timeout", "crash")


def _compare(
    first: list[Decision], second: list[Decision]
) -> tuple[list[Decision], _Problem | None]:
    """The first decisions at the quicker of their two times, and where the answers first differ."""
    timed = list(first)
    for place, (one, two) in enumerate(zip(first, second, strict=False)):
        answers = [f"{a.kind}" if isinstance(a := d.answer, Fault) else str(a) for d in (one, two)]
        if answers[0] != answers[1]:
            detail = f"it answered {answers[0]}, and the second time {answers[1]}"
            return timed, _Problem("unrepeatable", f"{detail}: draw from view.random()", one)
        timed[place] = one._replace(seconds=min(one.seconds, two.seconds))
    return timed, None


def _problem(decision: Decision) -> _Problem | None:
    if isinstance(fault := decision.answer, Fault):
        return _Problem(fault.kind, fault.detail, decision, fault.traceback)
    if decision.seconds > SLOW_SECONDS:
        return _Problem("slow", f"it took {decision.seconds:.1f} s", decision)
    return None


def _findings(problems: list[_Problem]) -> Iterator[Finding]:
    """One for each kind, and for each place in the code that raises."""
    alike = defaultdict(list)
    for problem in problems:
        frames = [line for line in (problem.traceback or "").splitlines() if 'File "' in line]
        alike[problem.kind, *frames[-1:]].append(problem)
    for some in alike.values():
        kind, detail, first, traceback = some[0]
        settings = _settings([problem.decision for problem in some])
        yield Finding(kind, len(some), *settings, detail, traceback, first.position, first.number)


def _settings(decisions: list[Decision]) -> tuple[tuple[str, ...], tuple[ContractKind, ...]]:
    """The phases of these decisions, and the contracts in which any of them was a card."""
    phases = {decision.phase for decision in decisions}
    kinds = {each.contract for each in decisions if each.phase in (Phase.DISCARD, Phase.PLAY)}
    names = tuple(phase.name.lower().replace("_", " ") for phase in Phase if phase in phases)
    return names, tuple(kind for kind in ContractKind if kind in kinds)
