"""One sitting, to play or to replay: pick the table or plain lines, run, and take leave."""

from contextlib import suppress
from itertools import islice
from pathlib import Path

from whist.errors import LogError
from whist.kernel.jit import announce_compiling
from whist.match.match_log import MatchLog
from whist.match.ongoing import open_match
from whist.match.seating import MatchRequest
from whist.ui.loop import Leave, play_match
from whist.ui.plain.host import PlainHost, farewell, greeting
from whist.ui.plain.lines import Lines, has_suit_symbols, is_interactive, obeys_escapes
from whist.ui.recap import logged_recaps


def play(
    log: Path | None,
    request: MatchRequest,
    *,
    deals: int | None,
    pace: float,
    plain: bool,
    ascii: bool,
) -> None:
    lines = Lines(ascii_only=ascii)
    with announce_compiling(), open_match(log, request, deals) as match:
        try:
            if _wants_table(plain or ascii):
                from whist.ui.table.app import run_table

                run_table(lambda host: play_match(match, host), pace)
            else:
                lines.say(*greeting(match))
                with suppress(Leave):
                    play_match(match, PlainHost(lines, shares_keyboard=len(match.people) > 1))
        finally:
            lines.say("", *farewell(match, request.bots))


def replay(log: MatchLog, number: int | None, *, plain: bool, ascii: bool) -> None:
    """The table starts at deal `number`, and plain lines tell that deal alone."""
    if not any(log):
        raise LogError(f"{log.path} holds no deals yet")
    with announce_compiling(), suppress(Leave):
        if _wants_table(plain or ascii):
            from whist.ui.table.app import run_table

            run_table(lambda host: host.browse(log, number or 1), pace=0)
        else:
            recaps = islice(logged_recaps(log, number or 1), 1 if number else None)
            PlainHost(Lines(ascii_only=ascii)).replay(recaps)


def _wants_table(plain: bool) -> bool:
    return not plain and is_interactive() and obeys_escapes() and has_suit_symbols()
