"""What speaks against a reading, taken by itself.

An objection rules a proposal out. Where flags chose the reading, it is a warning. A guess is held
to more than what the headings say outright.
"""

from collections.abc import Iterator

import numpy as np

from rating.errors import option
from rating.games.names import name_key
from rating.readers.account import all_shown
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import is_balanced, parse_number
from rating.readers.choosing.trial import Trial
from rating.readers.evidence.pools import find_pools, hold_ids
from rating.readers.flags import RESULT, WHO

_GAMES_TO_RECUR = 6
_NO_PLAYERS = vocabulary.MEASURE | vocabulary.SCORE | vocabulary.TOTAL | vocabulary.GAME | {"id"}


def is_given(trial: Trial) -> bool:
    """Whether flags named every column of the layout."""
    frame = trial.draft.frame
    named = frame.find(*frame.flags.columns(WHO, RESULT))
    return bool(named) and all(
        index in named
        for name, value in trial.proposal.layout.flags.items()
        if isinstance(value, tuple) and name != "result_values"
        for index in value
    )


def has_leftovers(trial: Trial) -> bool:
    draft = trial.draft
    rows = len(draft) + len(draft.frame.grid.broken) - int(draft.idle.sum())
    if not trial.proposal.guess:
        return trial.bad_rows.count > 0.5 * rows
    return trial.bad_rows.count > 0.2 * rows or draft.passed_over["row"] > 0.6 * len(draft)


def objections(trial: Trial) -> Iterator[str]:
    frame, games = trial.draft.frame, trial.games
    is_guess = bool(trial.proposal.guess)
    unread = unread_players(trial)
    if len(unread) > (0 if is_guess else 1):
        yield _unread(trial, unread)
    headings = {name_key(frame.headings[index]) for index in trial.columns}
    words = [
        n
        for n in games.players[:1000]
        if name_key(n) in headings and _NO_PLAYERS & {*vocabulary.words(n)}
    ]
    if words and not _sums_to_zero(trial):
        yield f"the heading {all_shown(words)} is read as a player, but seems to be none"
    if is_guess and _are_strangers(trial):
        yield "hardly anyone plays twice"
    if is_guess and _share_against_themselves(trial) > 0.1:
        yield "players meet themselves"
    if is_guess and all(n[1:] and n.lower() in vocabulary.SIDE_WORDS for n in games.players):
        yield "the names are those of sides"
    if is_guess and games.tied.mean() > 0.7:
        yield "nearly every game is a tie"


def doubts(trial: Trial) -> Iterator[str]:
    """What deserves a look in the reading that was taken."""
    frame = trial.draft.frame
    yield from objections(trial)
    if len(unread := unread_players(trial)) == 1:
        yield _unread(trial, unread)
    if len(trial.games) > 4 * _GAMES_TO_RECUR and _are_strangers(trial):
        yield "hardly anyone plays twice. Check that the columns hold players"
    if above := [
        number for number, row in frame.titles if all(row[i] for i in trial.columns if i < len(row))
    ]:
        yield f"{frame.grid.unit} {above[0]} is above the header, and was not read"
    names = trial.games.players
    if found := [n for n in names if not n.strip("?.… ") or n.lower() in vocabulary.STAND_INS]:
        yield (
            f"{all_shown(found)} may stand for other players or for nobody, but "
            f"{'each ' if found[1:] else ''}was rated as one player. Write the names instead"
        )


def unlikeliness(trial: Trial) -> float:
    """How readings are put in order for a question. Guesses count, and columns left unexplained."""
    survey, games = trial.proposal.survey, trial.games
    unexplained = [
        index
        for index in trial.unread
        if not survey.frame.says(index, vocabulary.MEASURE | vocabulary.OFFICIAL)
        and not survey.is_counter(index)
    ]
    seats = {index for pool in find_pools(survey) if pool.seats[1:] for index in pool.seats}
    left = 0.6 * len(unexplained) + len(seats.intersection(unexplained))
    names = set(games.players)
    strangers = len(games.players) / len(games.members)
    # Ids may be taken for scores.
    scored = [i for i in trial.columns if names.isdisjoint(survey.frame.below(i)[:1])]
    faults = 2 * (trial.bad_rows.count > 0) + 2 * hold_ids(survey, scored) + games.tied.mean()
    return len(trial.proposal.guess) + left + 2 * strangers + float(faults)


def unread_players(trial: Trial) -> list[int]:
    """The unread columns that mostly name players who are not in the game of their row."""
    survey, frame = trial.proposal.survey, trial.draft.frame
    columns = [
        i for i in trial.unread if i in survey.texts and not frame.says(i, vocabulary.OFFICIAL)
    ]
    if not columns:
        return []
    keys = [name_key(name) for name in trial.draft.roster.names]
    everyone = {name_key(name) for name in trial.games.players if not name.isdigit()}
    seats = trial.seats.where(trial.rows[trial.seats.games] < len(survey.sample.frame))
    present: dict[int, set[str]] = {}
    for row, player in zip(trial.rows[seats.games].tolist(), seats.players.tolist(), strict=True):
        present.setdefault(row, set()).add(keys[player])

    def names_others(index: int) -> bool:
        cells = [(survey.names(index)[row], own) for row, own in present.items()]
        others = [bool((names & everyone) - own) for names, own in cells if names]
        return 2 * sum(others) > len(others)

    return list(filter(names_others, columns))


def _unread(trial: Trial, columns: list[int]) -> str:
    return (
        f"{trial.draft.frame.label(columns)} names players, but was not read. "
        f"Name each such column with its side, or in {option('ignore')}"
    )


def _sums_to_zero(trial: Trial) -> bool:
    """A heading such as Tore is a player after all, if its points are paid by the others."""
    frame = trial.proposal.survey.sample.frame
    sums = np.nansum(
        [frame[index].map(parse_number, np.float64) for index in trial.columns], axis=0
    )
    return bool(is_balanced(sums).mean() > 0.5)


def _are_strangers(trial: Trial) -> bool:
    games = trial.games
    return len(games) >= _GAMES_TO_RECUR and len(games.players) > 0.9 * len(games.members)


def _share_against_themselves(trial: Trial) -> float:
    seats = trial.seats
    return (len(seats.games) - len(np.unique(seats.within_games(seats.players)))) / len(trial.games)
