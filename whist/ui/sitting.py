"""One sitting, to play or to replay: pick the table or plain lines, run, and take leave."""

import datetime
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from itertools import islice
from pathlib import Path

from whist.errors import LogError
from whist.game.cards import Seat
from whist.kernel.jit import announce_compiling
from whist.match.history import last_match
from whist.match.match_log import MatchLog
from whist.match.ongoing import Match, open_match
from whist.match.scoreboard import Scoreboard
from whist.match.seating import MatchRequest, needs_no_flags
from whist.shell import command_line
from whist.ui.loop import Leave, play_match
from whist.ui.plain.host import PlainHost
from whist.ui.plain.lines import Lines, has_keyboard, has_suit_symbols, obeys_escapes
from whist.ui.recap import Recap, logged_recaps
from whist.ui.story import points_line
from whist.ui.summing_up import sum_up
from whist.ui.vocabulary import words
from whist.ui.warm_up import warming_up
from whist.wording import counted

_SECONDS_FOR_GRADES = 3.0  # On the way out.


def play(
    log: Path | None,
    request: MatchRequest,
    *,
    deals: int | None,
    pace: float,
    plain: bool,
    ascii: bool,
) -> None:
    lines, finished = Lines(ascii_only=ascii), list[Recap]()
    with announce_compiling(), ExitStack() as stack:
        if has_keyboard():  # A script leaves no time to think.
            stack.enter_context(warming_up())
        if log is None and request == MatchRequest():
            log = _offer_last_match(lines)
        match = stack.enter_context(open_match(log, request, deals))
        try:
            if _wants_table(plain or ascii):
                from whist.ui.table.app import run_table

                run_table(lambda host: play_match(match, host, finished), pace)
            else:
                lines.say(*_greeting(match.scoreboard))
                host = PlainHost(lines, shares_keyboard=len(match.scoreboard.people) > 1)
                with suppress(Leave):
                    play_match(match, host, finished)
        finally:
            match.wait_for_disk()
            lines.say("", *_farewell(match, request.bots))
            patience = _SECONDS_FOR_GRADES if has_keyboard() else None
            lines.say(*sum_up(finished, match.log.path, patience))


def replay(log: MatchLog, number: int | None, *, pace: float, plain: bool, ascii: bool) -> None:
    """The table starts at deal `number`, and plain lines tell that deal alone."""
    if not any(log):
        raise LogError(f"{log.path} holds no deals yet")
    with announce_compiling(), suppress(Leave):
        if _wants_table(plain or ascii):
            from whist.ui.table.app import run_table

            run_table(lambda host: host.browse(log, number or 1), pace)
        else:
            recaps = islice(logged_recaps(log, number or 1), 1 if number else None)
            PlainHost(Lines(ascii_only=ascii)).replay(recaps, reviews_bots=number is not None)


def _wants_table(plain: bool) -> bool:
    return not plain and has_keyboard() and obeys_escapes() and has_suit_symbols()


def _offer_last_match(lines: Lines) -> Path | None:
    log = last_match()
    if log is None or not needs_no_flags(log.header):
        return None
    scoreboard = Scoreboard(log.header.players)
    with suppress(LogError):  # A torn last line is mended when the match goes on.
        for record in log:
            scoreboard = scoreboard.after(record)
    day = datetime.date.fromtimestamp(log.path.stat().st_mtime)
    lines.say(f"Your last match was on {day}. {_standing(scoreboard)}")
    typed = lines.ask("Go on with it? Press Enter for yes, or type no for a new match:") or "no"
    if not typed.strip() or words(typed) == ["yes"]:
        return log.path
    if words(typed) != ["no"]:
        lines.put_back(typed)  # A script that expects no such question has begun to play.
    return None


def _greeting(scoreboard: Scoreboard) -> list[str]:
    seats = [f"{name} ({seat})" for seat, name in zip(Seat, scoreboard.names, strict=True)]
    lines = [
        f"Namur Whist, with {', '.join(seats)}.",
        "Type help, hint, undo or rules at any turn.",
    ]
    return [*lines, _standing(scoreboard)] if scoreboard.number else lines


def _standing(scoreboard: Scoreboard) -> str:
    points = points_line(scoreboard, scoreboard.scores)
    return f"Score after {counted(scoreboard.number, 'deal')}: {points}."


def _farewell(match: Match, bots: Iterable[str]) -> list[str]:
    """The score, where the match went, and how to go on with it."""
    if not match.played:
        return ["No deal was finished."]
    log, named = match.log.path, [word for bot in bots for word in ("--bot", bot)]
    return [
        _standing(match.scoreboard),
        f"The match is saved in {log}",
        f"  continue it:       {command_line('whist', 'play', '--log', log, *named)}",
        f"  go over a deal:    {command_line('whist', 'replay', log)}",
        f"  rate the players:  {command_line('whist', 'rate', log)}",
    ]
