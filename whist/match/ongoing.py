"""A match: four players, a score, and the log that keeps them."""

import datetime
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from platformdirs import user_data_path

from whist.bots.base import Player
from whist.errors import LogError
from whist.game.cards import SEATS, Seat
from whist.game.deal import Deal
from whist.log.schema import DealRecord, Fault
from whist.log.writer import LogWriter
from whist.match.match_log import MatchLog
from whist.match.recording import record_deal
from whist.match.scoreboard import Scoreboard
from whist.match.seating import MatchRequest, seat_logged_match, seat_new_match

FIRST_DEALER = Seat.EAST  # So that South, the first person, speaks first.


class Match:
    """Picks up where its log ends. `deals` is how many more to play, or `None` for no end."""

    def __init__(self, writer: LogWriter, bots: dict[Seat, Player], deals: int | None) -> None:
        self._writer, self.bots = writer, bots
        self.log = log = MatchLog(writer.path)
        self.people = [seat for seat in SEATS if seat not in bots]
        self.played, self._scores, self._dealer = 0, dict.fromkeys(self._names, 0), FIRST_DEALER
        log.verify()
        record = None
        for record in log:
            self._count(record)
        if record:
            self._dealer = log.replay(record).next_dealer
        self._last = None if deals is None else self.played + deals

    @property
    def is_over(self) -> bool:
        return self.played == self._last

    def scoreboard(self, number: int) -> Scoreboard:
        return Scoreboard(self.log.header.players, tuple(self._scores.values()), number, self._last)

    def next_deal(self) -> Deal:
        header = self.log.header
        return Deal.shuffled(
            header.seed, number=self.played + 1, dealer=self._dealer, rules=header.rules
        )

    def record(self, deal: Deal, fault: Fault | None = None) -> None:
        number, today = self.played + 1, datetime.date.today()
        record = record_deal(
            deal, self._names, number=number, board=number, date=today, fault=fault
        )
        self._writer.append(record)
        self._count(record)
        self._dealer = deal.next_dealer

    @property
    def _names(self) -> list[str]:
        return [player.name for player in self.log.header.players]

    def _count(self, record: DealRecord) -> None:
        self.played = record.deal
        for name, points in zip(record.seats, record.points, strict=True):
            self._scores[name] += points


@contextmanager
def open_match(
    path: Path | None, request: MatchRequest, deals: int | None = None
) -> Iterator[Match]:
    """Continue the match in `path`, or start one there. Without a path, it gets a new file."""
    if path and path.exists() and not path.is_file():
        raise LogError(f"{path} is not an ordinary file: give --log a name such as club.jsonl")
    if path and path.exists() and path.stat().st_size:
        header, bots = seat_logged_match(MatchLog(path), request)
    else:
        header, bots = seat_new_match(request)
    with LogWriter(path or _new_log(), header, "resume") as writer:
        size_before = writer.path.stat().st_size
        try:
            yield Match(writer, bots, deals)
        finally:
            if path is None and writer.path.stat().st_size == size_before:
                writer.path.unlink()


def _new_log() -> Path:
    """An empty file named for today, among the user's data, or failing that in this folder."""
    try:
        return _claim_name(user_data_path("namur-whist", appauthor=False, ensure_exists=True))
    except OSError:
        return _claim_name(Path())


def _claim_name(folder: Path) -> Path:
    paths = (folder / f"whist-{datetime.date.today()}-{number}.jsonl" for number in count(1))
    path = next(path for path in paths if not path.exists())
    path.touch(exist_ok=False)
    return path
