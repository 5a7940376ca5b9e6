"""Duplicate boards, kept on disk so that a long study can stop and go on.

A board is played once by four of the field, and again with the bot on trial in each seat in turn.
Those deals share their first decisions, which are made only once.
"""

import os
import sqlite3
from functools import cache

import numpy as np

import whist
from whist import Call, Seat
from whist.bots.base import ask
from whist.bots.endings import payoff

SEED = 1912  # Used neither in training nor in tuning.
OLD_STRONG, OLD_EXPERT = "expert:model=heuristic,effort=16", "expert:model=heuristic"
HEURISTIC_CALLS, NO_PICOLISSIMO = " with the heuristic's calls", " without Picolissimo"


@cache
def kept():
    """Delete the file when a bot changes."""
    path = os.environ.get("WHIST_BOARDS", "boards.db")
    database = sqlite3.connect(path, isolation_level=None, timeout=60)
    database.execute("PRAGMA synchronous = OFF")
    database.execute("CREATE TABLE IF NOT EXISTS deals (key TEXT PRIMARY KEY, actions TEXT)")
    return database


bot_of = cache(whist.load_bot)


def choice(spec, deal):
    if spec.endswith(HEURISTIC_CALLS):
        is_calling = isinstance(deal.legal[0], Call)
        return choice("heuristic" if is_calling else spec.removesuffix(HEURISTIC_CALLS), deal)
    if spec.endswith(NO_PICOLISSIMO):
        spec = spec.removesuffix(NO_PICOLISSIMO)
        if (action := choice(spec, deal)) is not Call.PICOLISSIMO:
            return action
        return list(bot_of(spec).estimates(deal.view(deal.to_act)))[1]
    return ask(bot_of(spec), deal)


def dealt(board):
    return whist.Deal.shuffled(SEED, number=board, dealer=Seat(board % 4))


def played(specs, board, model=None):
    """`model` is the field's own deal of this board, and the field. Its choices are reused."""
    key, deal = f"{board} {specs}", dealt(board)
    if row := kept().execute("SELECT actions FROM deals WHERE key = ?", [key]).fetchone():
        for action in row[0].split():
            deal.apply(action)
        return deal
    actions, field = (model[0].actions, model[1]) if model else ((), None)
    for action in actions:
        spec = specs[deal.to_act]
        is_calling = isinstance(action, Call)
        is_same = spec in (field, field + HEURISTIC_CALLS * (not is_calling))
        is_same |= spec == field + NO_PICOLISSIMO and action is not Call.PICOLISSIMO
        deal.apply(own := action if is_same else choice(spec, deal))
        if own != action:
            break
    if not any(spec.endswith((HEURISTIC_CALLS, NO_PICOLISSIMO)) for spec in specs):
        whist.play_deal(deal, list(map(bot_of, specs)))
    while not deal.is_over:
        deal.apply(choice(specs[deal.to_act], deal))
    kept().execute("REPLACE INTO deals VALUES (?, ?)", [key, deal.format_actions()])
    return deal


def table_of(field, boards):
    return [played([field] * 4, board) for board in range(boards)]


def gains(bot, field, boards):
    """By board, the bot's gain on the field's own bot in points and in wins, over four seats."""
    by_board = np.zeros((boards, 2))
    for board, own in enumerate(table_of(field, boards)):
        for seat in Seat:
            deal = played([bot if each is seat else field for each in Seat], board, (own, field))
            by_board[board] += np.subtract(payoff(deal.outcome, seat), payoff(own.outcome, seat))
    return by_board / 4


def interval(values, scale=1):
    reach = 1.96 * np.std(values, ddof=1) / len(values) ** 0.5
    return f"{scale * np.mean(values):+.1f} ± {scale * reach:.1f}"


def print_table(headings, rows):
    print("\n|", " | ".join(headings), "|\n|" + " --- |" * len(headings))
    for cells in rows:
        print("|", " | ".join(map(str, cells)), "|", flush=True)
