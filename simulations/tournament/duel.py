"""Is one bot better than another, and by how much?"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from rating.errors import option
from simulations.tournament.boards import ROLES, Boards, Ledger
from simulations.tournament.chunks import Chunk
from simulations.tournament.gains import Comparison, Measure, compare_gains, scales
from simulations.tournament.plan import OnFault, Plan
from simulations.tournament.reports import FaultCount, report
from simulations.tournament.runner import playing, run
from simulations.tournament.sequential import Evidence, SequentialTest, anytime_gain
from whist.bots.loading.spec import parse_spec, parse_specs
from whist.errors import WhistError
from whist.game.rules import NAMUR, Rules
from whist.log.schema import DealRecord
from whist.match.summaries import KINDS, NONE
from whist.match.supervised import TIME_LIMIT
from whist.names import check_distinct
from whist.validation import suggest

BOARDS, BOARDS_UNTIL_SURE = 1000, 1_000_000
GAPS: dict[Measure, float] = {"wins": 0.02, "points": 0.5}
_WIDEST_LISTED = 5


@dataclass(frozen=True)
class ContractGroup:
    """The boards on which the second bot was `declarer`, `defender` or `neither` in a contract."""

    contract: str
    role: str
    gains: Comparison


@dataclass(frozen=True)
class BoardGain:
    """What the first bot gained on one board. `deals` number its deal and the rival's."""

    board: int
    deals: tuple[int, int]
    wins: float
    points: int


@dataclass(frozen=True)
class Duel:
    """What `duel` returns. Every gain is that of the first bot on the second.

    Attributes:
        first, second: The bots' names.
        overall: The number of `boards`, and the gains in `wins`, as a share of deals, and in
            `points` a deal. Each gain has a `mean`, and `low` and `high` at 95%.
        by_contract: The same `gains` for each `contract` that the second bot reached, and its
            `role` in it, if that was on two boards or more.
        faults: As in `Standings`. A board is left out for a skipped deal or a field's fault.
        widest: The five boards with the largest gain or loss in points. Each has its `board`, the
            numbers of its two `deals`, its `wins` and its `points`.
        evidence: With `until_sure`, how the test ended. Its `verdict` is `"better"`, `"worse"`,
            `"close"`, or `"undecided"` if the boards ran out. The intervals of `overall` then
            allow for the stop, and those of `by_contract` do not.

    >>> import simulations
    >>> result = simulations.duel("heuristic", "random", boards=100, seed=1)
    >>> result.overall.boards, result.overall.points.low > 0, len(result.widest)
    (100, True, 5)
    """

    first: str
    second: str
    overall: Comparison
    by_contract: tuple[ContractGroup, ...]
    faults: tuple[FaultCount, ...]
    widest: tuple[BoardGain, ...]
    evidence: Evidence | None


def duel(
    first: str,
    second: str,
    *,
    boards: int | None = None,
    seed: int,
    field: str = "heuristic",
    until_sure: bool = False,
    measure: Measure = "wins",
    gap: float | None = None,
    rules: Rules = NAMUR,
    time_limit: float = TIME_LIMIT,
    time_limits: Mapping[str, float] | None = None,
    on_fault: OnFault = "lose",
    out: str | Path | None = None,
    resume: bool = False,
    overwrite: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    in_process: bool = False,
    progress: Callable[[int], object] | None = None,
    watch: Callable[[Evidence], object] | None = None,
) -> Duel:
    """Play each board twice: `first` and then `second` hold the same cards among three `field`s.

    Args:
        first, second, field: Bots' specs. In `time_limits`, the field's name is `"field"`.
        boards: How many to play; 1,000 by default. With `until_sure`, the most to play; a million.
        seed: The same seed gives the same boards.
        until_sure: Stop at the first board at which one bot is shown to be better, or the two to
            be less than `gap` apart. Between equal bots, it names one in 2.5% of runs at most.
        measure: What that test judges by: `"wins"` or `"points"`.
        gap: A difference too small to matter: by default 0.02 of the deals, or 0.5 points a deal.
        watch: Called now and then with that test's evidence so far.

    The other keywords are those of `simulate`.

    Returns:
        The first bot's gains, overall and by contract.

    Raises:
        WhistError: As `simulate` does, and if faults leave fewer than two boards.

    >>> import simulations
    >>> result = simulations.duel("heuristic", "heuristic:noise=0.5", until_sure=True, seed=1)
    >>> result.evidence.verdict, result.overall.boards < 500
    ('better', True)
    """
    if boards is None:
        boards = BOARDS_UNTIL_SURE if until_sure else BOARDS
    if boards < 2:
        raise WhistError(f"{option('boards')} must be 2 or more")
    plan = duel_plan(first, second, field, seed, rules, time_limit, time_limits, on_fault)
    ledger = Ledger(_test(until_sure, measure, gap, rules))
    for _ in run(
        plan,
        2 * boards,
        partial(report, plan.places),
        out=out,
        resume=resume,
        overwrite=overwrite,
        jobs=jobs,
        scheduler=scheduler,
        in_process=in_process,
        progress=progress,
        find_end=ledger.add,
    ):
        if watch and ledger.test:
            watch(ledger.test.evidence)

    played, faults = ledger.boards, ledger.faults.most_common()
    if len(played) < 2:
        raise WhistError(
            f"faults left no boards to compare; {faults[0].player}: {faults[0].detail}"
        )
    evidence = ledger.test.evidence if ledger.test else None
    return Duel(
        plan.bots[0].name,
        plan.bots[1].name,
        _after_stopping(played, evidence, rules) if evidence else _compare(played, rules),
        tuple(sorted(_groups(played, rules), key=lambda group: -group.gains.boards)),
        faults,
        tuple(_widest(played)),
        evidence,
    )


def duel_plan(
    first: str,
    second: str,
    field: str,
    seed: int,
    rules: Rules = NAMUR,
    time_limit: float = TIME_LIMIT,
    time_limits: Mapping[str, float] | None = None,
    on_fault: OnFault = "lose",
) -> Plan:
    others = [replace(parse_spec(field), name=f"field#{number}") for number in (1, 2, 3)]
    bots, limits = (*parse_specs([first, second]), *others), dict(time_limits or {})
    check_distinct(bot.name for bot in bots)
    if "field" in limits:
        limits |= dict.fromkeys([other.name for other in others], limits.pop("field"))
    return Plan(bots, seed, "duel", rules, time_limit, limits, on_fault)


def play_board(plan: Plan, board: int, in_process: bool) -> list[DealRecord]:
    """The two deals of one board of a duel."""
    chunk = Chunk(plan, range(2 * board - 1, 2 * board + 1), list, is_logged=False, compress=False)
    with playing(plan, in_process=in_process) as play:
        return list(next(play([chunk])).digest)


def _test(
    until_sure: bool, measure: Measure, gap: float | None, rules: Rules
) -> SequentialTest | None:
    if not until_sure:
        if gap is not None or measure != "wins":
            given = option("measure" if gap is None else "gap")
            raise WhistError(f"{given} is for {option('until_sure', True)}: add that")
        return None
    if measure not in GAPS:
        raise WhistError(f"{option('measure', measure)} is unknown; {suggest(str(measure), GAPS)}")
    scale, gap = scales(rules)[measure], GAPS[measure] if gap is None else gap
    if not 0 < gap < scale.most:
        unit = "a share of deals, such as 0.02," if measure == "wins" else "in points a deal,"
        raise WhistError(f"{option('gap')} is {unit} above 0 and below {scale.most:g}")
    return SequentialTest(measure, gap, scale)


def _compare(boards: Boards, rules: Rules) -> Comparison:
    return compare_gains(np.column_stack([boards["wins"], boards["points"]]), rules)


def _after_stopping(boards: Boards, evidence: Evidence, rules: Rules) -> Comparison:
    gaps = GAPS | {evidence.measure: evidence.gap}
    gains = (anytime_gain(boards[key], gaps[key], scale) for key, scale in scales(rules).items())
    return Comparison(len(boards), *gains)


def _groups(boards: Boards, rules: Rules) -> Iterator[ContractGroup]:
    for number, contract in [*enumerate(KINDS), (NONE, "void")]:
        for place, role in enumerate(ROLES):
            some = boards[(boards["contract"] == number) & (boards["role"] == place)]
            if len(some) > 1:
                yield ContractGroup(str(contract), role, _compare(some, rules))


def _widest(boards: Boards) -> Iterator[BoardGain]:
    order = np.lexsort((-np.abs(boards["wins"]), -np.abs(boards["points"])))
    for board, wins, points in boards[order[:_WIDEST_LISTED]][["board", "wins", "points"]].tolist():
        if wins or points:
            yield BoardGain(board, (2 * board - 1, 2 * board), wins, int(points))
