"""`simulations.grade`: from match logs to a ranking that knows how each player decided."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import asdict
from itertools import islice, tee
from random import Random

import rating
from rating.errors import option
from rating.games.wording import listed
from simulations.grading.logs import Logs, Paths
from simulations.grading.mark_book import MarkBook
from simulations.grading.marks import Job, Marked, mark_deals
from simulations.grading.ranking import graded_fit, with_extra_players
from simulations.grading.results import GradedPlayer, Grades
from simulations.grading.suspects import Suspects, costliest_of
from simulations.workers import spread
from whist.errors import WhistError

NOT_IN_SAMPLE = "outside the sample"
_DEALS_A_CHUNK = 16
_DEALS_A_GRADE = 100


def grade(
    logs: Paths,
    *,
    seed: int = 0,
    sample: int | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Callable[[int], object] | None = None,
) -> Grades:
    """Value each call, discard and card in match logs, and rank the players.

    The ranking is HBT on the results, with the grades as what is known beforehand. So a few deals
    lean on the grades, and many on the results.

    Args:
        logs: The path of a match log of any release, or several. Players are matched by name.
        seed: For the grader's own guesses at the unseen cards.
        sample: Grade only this many deals, drawn by lot. The results of all of them count.
        jobs, scheduler: A number of local processes, or the address of a Dask cluster. Neither
            changes the result.
        progress: Called now and then with the number of deals done.

    Returns:
        `Grades`, whose `players` come best first.

    Raises:
        LogError: If a file is no match log or is damaged, or there is no game to rank by.

    >>> import simulations
    >>> bots = ["sound=heuristic", "careless=heuristic:noise=0.5", "random", "random"]
    >>> _ = simulations.simulate(bots, deals=40, seed=1, out="graded.jsonl")
    >>> [player.name for player in simulations.grade("graded.jsonl").players[:2]]
    ['sound', 'careless']
    """
    return grade_logs(Logs(logs), seed, sample, jobs, scheduler, progress)


def grade_logs(
    logs: Logs,
    seed: int,
    sample: int | None,
    jobs: int,
    scheduler: str | None,
    progress: Callable[[int], object] | None,
) -> Grades:
    """`grade`, for logs that have been read through once."""
    if sample is not None and sample < 1:
        raise WhistError(f"{option('sample')} must be 1 or more")
    marked: list[Marked] = []
    suspects, names = Suspects(), logs.games.players
    with spread(jobs, scheduler) as each:
        chunks, to_send = tee(_chunks(logs, seed, sample))
        for chunk, answers in zip(chunks, each(mark_deals, to_send), strict=True):
            for job, answer in zip(chunk, answers, strict=True):
                suspects.note(job, answer)
            marked += answers
            if progress:
                progress(len(marked))
        costliest = dict(zip(names, each(costliest_of, map(suspects.of, names)), strict=True))

    book = MarkBook.of(names, marked)
    fit, cards = graded_fit(logs.games, book), dict(zip(names, _report_cards(book), strict=True))
    players = tuple(
        GradedPlayer(**asdict(player), **cards[player.name], costliest=costliest[player.name])  # type: ignore[arg-type]
        for player in fit
    )
    ungraded = Counter(deal.obstacle for deal in marked if deal.obstacle)
    ungraded += Counter({NOT_IN_SAMPLE: len(logs) - len(marked)})
    graded, notes = len(logs) - ungraded.total(), _notes(fit, marked)
    games = with_extra_players(logs.games)
    return Grades(players, len(logs), graded, dict(ungraded), notes, fit, games)


def _chunks(logs: Logs, seed: int, sample: int | None) -> Iterator[list[Job]]:
    places = range(len(logs))
    drawn = set(Random(seed).sample(places, sample)) if sample and sample < len(logs) else places
    jobs = (
        Job(record, log.header.rules, seed, str(log.path))
        for place, (log, record) in enumerate(logs)
        if place in drawn
    )
    while chunk := list(islice(jobs, _DEALS_A_CHUNK)):
        yield chunk


def _report_cards(book: MarkBook) -> Iterator[dict[str, float | None]]:
    whole = book.averages(book.wins.sum(axis=1))
    columns = {"grade": whole.means, "grade_se": whole.variances**0.5}
    for key, part in zip(("calls", "declarer_play", "defence"), book.wins.T, strict=True):
        columns[key] = book.averages(part).means
    for player, deals in enumerate(book.deals.tolist()):
        figures = {key: _DEALS_A_GRADE * float(column[player]) for key, column in columns.items()}
        yield {**(figures if deals else dict.fromkeys(figures)), "graded": deals}


def _notes(fit: rating.Fit, marked: list[Marked]) -> tuple[str, ...]:
    notes = list(fit.notes)
    if (groups := fit.players[-1].group) > 1:
        notes.append(f"The players fall in {groups} groups that never met, each ranked by itself.")
    if unranked := sorted(n for n in {n for deal in marked for n in deal.seats} if n not in fit):
        notes.append(f"In no game, and so not ranked: {listed(unranked)}.")
    return tuple(notes)
