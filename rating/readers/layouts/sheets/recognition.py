"""What a table must show to be a score sheet, and the ways in which its cells may be meant."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rating.errors import RatingError
from rating.games.hypergraph import Floats
from rating.games.names import name_key
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import is_balanced, parse_number
from rating.readers.evidence.divisions import Side
from rating.readers.evidence.pools import find_pools, is_headed_as_names
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.proposal import Guess, Proposal
from rating.readers.layouts.sheets import across, headings, matrix, sessions, totals
from rating.readers.layouts.sheets.sheet import Sheet
from rating.readers.layouts.standings import find_scorings

FLAGS = {"players", "cells", "scoring"}


def propose(survey: Survey) -> Iterator[Proposal]:
    flags, frame = survey.flags, survey.frame
    if flags.cells == "wins" or any(matrix.propose(survey)):
        return
    if turned := across.turned(survey):
        survey, frame = Survey(turned), turned
    given = frame.find(*flags.players)
    marked = headings.marked_columns(survey)
    first = given or next((players for players, _ in headings.player_groups(survey, marked)), ())
    if not first or not (given or turned or _is_header(survey, first)):
        return
    tidy, labels = sessions.tidied(frame, first)
    if tidy is not frame:
        survey = Survey(tidy)
        marked = headings.marked_columns(survey)
    groups = list(headings.player_groups(survey, marked))
    if given:
        groups = [
            ((*given, *(i for players, _ in groups for i in players if i in labels.added)), ())
        ]
    # Where columns were picked from among others that may be players, only a zero sum proves it.
    others = set(marked).difference(*(players for players, _ in groups[:1]))
    rivals = (i for i in others if not headings.is_bookkeeping(survey, i, survey.frame.headings[i]))
    unproven = Guess.SIDES.unless(given or not (groups[1:] or any(map(survey.is_counter, rivals))))
    for players, dropped in groups:
        sheet = Sheet(players, labels=labels, dropped=dropped, is_turned=bool(turned))
        if given or not _has_others(survey, players):
            found = _readings(survey, sheet, unproven, given)
            yield from (each for each in found if not (each.guess and _lists_players(survey)))


def _readings(survey: Survey, sheet: Sheet, unsure: Guess, given: Side) -> Iterator[Proposal]:
    flags, draft = survey.flags, survey.sample.draft()
    try:
        marks = sheet.marks(draft)
    except RatingError:
        yield Proposal(survey, sheet)  # Reading it gives the same error.
        return
    good = ~draft.bad
    is_closed = is_balanced(np.nansum(marks[good], axis=1)).mean() > 0.5 if good.any() else False
    unsure = unsure.unless(is_closed)
    named = () if given or is_closed else headings.named_elsewhere(survey, sheet.players)
    if named and named != sheet.players:
        unsure = Guess.SIDES
        yield from _readings(survey, replace(sheet, players=named), unsure, named)
    new_day, carried = sheet.new_days(draft), sheet.carried(draft)
    kinds = totals.judge(marks[good], new_day[good], carried[good])
    for cells, doubt in [(flags.cells, Guess.NOTHING)] if flags.cells else kinds:
        gains = totals.gains(marks, cells, new_day, carried)
        games, at = np.nonzero(~np.isnan(gains) & good[:, None])
        scorings = find_scorings(games, gains[games, at])
        if flags.scoring or cells == "places":
            scorings = [(flags.scoring or "ranks", Guess.NOTHING)]
        for scoring, guess in scorings:
            is_open = scoring != "signs" and cells != "places" and not flags.scoring
            for lowest in sorted({flags.lowest_wins, flags.lowest_wins or is_open}):
                layout = replace(sheet, cells=cells, scoring=scoring, lowest_wins=lowest)
                left = guess | doubt | unsure | Guess.DIRECTION.unless(lowest == flags.lowest_wins)
                if (cells, scoring) == ("points", "ranks") and _winners_agree(
                    survey, layout, gains
                ):
                    left = unsure
                yield Proposal(survey, layout, left, () if left else layout.players[:1])


def _winners_agree(survey: Survey, sheet: Sheet, gains: Floats) -> bool:
    """A column `winner` names the player with the best score, in nearly every row."""
    if len(gains) < 3 or not (columns := survey.frame.matching(vocabulary.WINNERS)):
        return False
    keys = np.array(list(map(name_key, headings.player_names(survey.frame, sheet.players))))
    merits = np.nan_to_num(-gains if sheet.lowest_wins else gains, nan=-np.inf)
    rows = zip(survey.names(columns[0]), merits, strict=True)
    return bool(np.mean([bool(names & {*keys[row == row.max()]}) for names, row in rows]) >= 0.9)


def _is_header(survey: Survey, players: Side) -> bool:
    """A player may be called 007, but a row of scores is no header, nor is a title over names."""
    frame = survey.frame
    numbers = np.array([parse_number(frame.headings[index]) for index in players])
    if (numbers <= 0).any() or ((numbers > 0).all() and frame.titles):
        return False
    return headings.holds_marks([frame[index].cell(0) for index in players], if_empty=True)


def _lists_players(survey: Survey) -> bool:
    """As a table of standings does, whose headings are then no players."""
    frame = survey.frame
    return not survey.flags.layout and any(
        frame.says(index, vocabulary.FILLERS) and survey.is_roll(index) for index in survey.texts
    )


def _has_others(survey: Survey, players: Side) -> bool:
    """Where columns of names hold other players, the numbers beside them are those players'."""
    names = {name_key(name) for name in headings.player_names(survey.frame, players)}
    for pool in find_pools(survey):
        seats = [index for index in pool.seats if index not in players]
        is_headed = all(
            is_headed_as_names(survey, i) or "id" in survey.frame.words[i] for i in seats
        )
        is_text = all(index in survey.texts for index in seats)
        is_likely = is_headed or (is_text and len(players) in (2, len(seats)))
        if seats[1:] and is_likely and names.isdisjoint(frozenset().union(*survey.names(*seats))):
            return True
    return False
