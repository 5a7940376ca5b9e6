"""Which columns may list a game's players, and which rows may belong to one game."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from rating.games.hypergraph import Integers
from rating.games.names import BETWEEN_NAMES, name_key
from rating.readers.cells import vocabulary
from rating.readers.evidence.divisions import Side
from rating.readers.evidence.pools import find_pools, is_headed_as_names
from rating.readers.evidence.survey import Survey, once
from rating.readers.layouts.lineups.lineup import Lineup, group_rows
from rating.readers.layouts.proposal import Guess

_LABELS = vocabulary.GAME | vocabulary.VENUE | vocabulary.PERIOD
_MOST_PLAYERS, _MOST_KEYS, _MOST_PAIRED = 8, 12, 4


class _Grouping(NamedTuple):
    """Rows as a key groups them: each row's first of its game, and the share that are alone."""

    firsts: Integers
    alone: float
    games: int


def find_lineups(survey: Survey) -> list[tuple[Lineup, Guess]]:
    frame, flags = survey.frame, survey.flags
    game, given = frame.find(*flags.game_column), frame.find(*flags.player_column)
    if given and (game or given[1:] or _holds_lists(survey, given[0])):
        return [(Lineup(given, game), Guess.NOTHING)]
    found = [] if given or game else list(_in_one_row(survey))
    for player, guess in [(given[0], Guess.NOTHING)] if given else _player_columns(survey):
        if guess and not survey.is_guessing:
            continue
        if game:
            found.append((Lineup((player,), game), guess))
        elif key := _game_key(survey, player, not guess):
            found.append((Lineup((player,), key[0]), guess | key[1]))
    return [(lineup, guess) for lineup, guess in found if survey.is_guessing or not guess]


def varying(survey: Survey, lineup: Lineup) -> list[int]:
    """The columns that differ between the rows of a game, and so do not speak for all of it."""
    if not lineup.game:
        return []
    firsts = _grouping(survey, lineup.game).firsts
    codes = {index: survey.sample.frame[index].codes for index in survey.free}
    return [i for i, own in codes.items() if np.mean((own != own[firsts]) & (own != 0)) > 0.1]


def _in_one_row(survey: Survey) -> Iterator[tuple[Lineup, Guess]]:
    for rank, pool in enumerate(find_pools(survey)[:2]):
        if pool.seats[2:] or (len(pool.seats) == 1 and _holds_lists(survey, pool.seats[0])):
            is_sure = rank == 0 and (pool.is_sure or is_headed_as_names(survey, pool.seats[0]))
            yield Lineup(pool.seats), Guess.SIDES.unless(is_sure)


def _holds_lists(survey: Survey, index: int) -> bool:
    """Lists of players, where pairs alone would be partners."""
    sizes = [len(names) for names in survey.names(index) if names]
    if 2 * sum(size > 1 for size in sizes) <= len(sizes):
        return False
    is_list = BETWEEN_NAMES in survey.sample.frame[index].text
    return max(sizes) > 2 or (is_list and not survey.frame.says(index, vocabulary.TEAM))


def _player_columns(survey: Survey) -> list[tuple[int, Guess]]:
    """Names before ids, and players before teams."""
    frame = survey.frame
    headed = [
        index
        for index in survey.free
        if frame.says(index, vocabulary.FILLERS - {"id"})
        and (vocabulary.FILLERS | vocabulary.NUMBERING).issuperset(frame.words[index])
    ]
    headed.sort(key=lambda index: (frame.says(index, vocabulary.TEAM), index in survey.numbers))
    # Beside a column of opponents, a row is a whole game.
    is_sure = headed and not any(frame.says(i, vocabulary.OPPONENTS) for i in survey.texts)
    alone = [index for pool in find_pools(survey) if not pool.seats[2:] for index in pool.seats]
    columns = headed[:2] or list(dict.fromkeys([*alone, *survey.texts]))[:_MOST_PLAYERS]
    return [(i, Guess.SIDES.unless(is_sure and i == columns[0])) for i in columns]


@once
def _game_key(survey: Survey, player: int, is_headed: bool) -> tuple[Side, Guess] | None:
    """A game's rows share some cells, and have each player once."""
    frame = survey.frame
    players = survey.sample.frame[player].keyed(name_key).codes
    if not len(players) or (not is_headed and len(players) < 1.5 * players.max()):
        return None

    def repeats(key: Side) -> float:
        return 1 - len(np.unique(_grouping(survey, key).firsts << 32 | players)) / len(players)

    others = [index for index in survey.free if index != player and frame.below(index)]
    words = _LABELS | vocabulary.NUMBERING | {"name"}
    named = [i for i in others if frame.says(i, _LABELS) and words.issuperset(frame.words[i])]
    key = tuple(index for index in named if _grouping(survey, (index,)).alone < 0.5)
    key = key or tuple(index for index in named if frame.says(index, vocabulary.GAME))[:1]
    if key and repeats(key) < 0.1:
        # All of them, since a year that the first rows share may change further down.
        is_game = any(frame.says(index, vocabulary.GAME) for index in key)
        return key, Guess.SIDES.unless(is_game)

    others = ([] if survey.date is None else [survey.date]) + others[:_MOST_KEYS]
    shared = [index for index in others if _grouping(survey, (index,)).alone < 0.1]
    for keys in combinations(shared, 1), combinations(shared[:_MOST_PAIRED], 2):
        fits = {k: _grouping(survey, k) for k in keys if repeats(k) < 0.02}
        if fits := {each: grouping for each, grouping in fits.items() if grouping.alone < 0.1}:
            are_together = {k: bool((np.diff(fit.firsts) >= 0).all()) for k, fit in fits.items()}
            best = max(fits, key=lambda each: (are_together[each], fits[each].games))
            is_only = len({fit.games for fit in fits.values()}) == 1
            return best, Guess.SIDES.unless(len(best) == 1 and is_only and are_together[best])
    return (key, Guess.NOTHING) if key else None


@once
def _grouping(survey: Survey, key: Side) -> _Grouping:
    firsts = group_rows(survey.sample.draft(), key)
    sizes = np.bincount(firsts)
    return _Grouping(firsts, np.sum(sizes == 1) / max(len(firsts), 1), int(np.count_nonzero(sizes)))
