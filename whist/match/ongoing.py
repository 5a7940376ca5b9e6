"""A match with people in it: four players, a score, and the log that keeps them."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from threading import Lock

from whist.bots.base import Player
from whist.bots.loading.spec import BotSpec
from whist.errors import LogError, WhistError
from whist.game.cards import Seat
from whist.game.deal import Deal, parse_deal
from whist.log.schema import DealRecord
from whist.log.writer import LogWriter, is_taken
from whist.match.attempt import Attempt
from whist.match.history import new_log
from whist.match.match_log import MatchLog
from whist.match.scoreboard import Scoreboard
from whist.match.seating import MatchRequest, seat_logged_match, seat_new_match
from whist.match.supervised import TIME_LIMIT, SupervisedBot

FIRST_DEALER = Seat.EAST  # So that South, the first person, speaks first.
Bots = Mapping[Seat, Player | SupervisedBot]


class Match:
    """Picks up where its log ends. `deals` is how many more to play, or `None` for no end."""

    def __init__(
        self, writer: LogWriter, bots: Bots, deals: int | None, given: Deal | None
    ) -> None:
        self._writer, self.bots, self._given = writer, bots, given
        self._recording = Lock()
        self.log = log = MatchLog(writer.path)
        log.verify()
        scoreboard, record = Scoreboard(log.header.players), None
        for record in log:
            scoreboard = scoreboard.after(record)
        self._dealer = log.replay(record).next_dealer if record else FIRST_DEALER
        self.scoreboard = replace(scoreboard, last=deals and scoreboard.number + deals)

    @property
    def played(self) -> int:
        return self.scoreboard.number

    def next_deal(self) -> Attempt:
        if self._given:
            return Attempt(self._given, is_given=True)
        header, number = self.log.header, self.played + 1
        return Attempt(
            Deal.shuffled(header.seed, number=number, dealer=self._dealer, rules=header.rules)
        )

    def record(self, attempt: Attempt) -> DealRecord:
        with self._recording:
            names = [player.name for player in self.log.header.players]
            self._writer.append(record := attempt.record(names, self.played + 1))
            self.scoreboard = self.scoreboard.after(record)
            self._dealer, self._given = attempt.deal.next_dealer, None
        return record

    def wait_for_disk(self) -> None:
        """Another thread may be recording a deal, which on a first run has code to compile."""
        with self._recording:
            pass


@contextmanager
def open_match(
    path: Path | None, request: MatchRequest, deals: int | None = None
) -> Iterator[Match]:
    """Continue the match in `path`, or start one there. Without a path, it gets a new file."""
    if path and path.exists() and not path.is_file():
        raise LogError(f"{path} is not an ordinary file: give --log a name such as club.jsonl")
    if path and is_taken(path):
        header, specs = seat_logged_match(MatchLog(path), request)
    else:
        header, specs = seat_new_match(request)
    given = None
    if request.deal is not None:
        given = parse_deal(request.deal, rules=header.rules, seed=header.seed)
        if given.is_over:
            raise WhistError("--deal is a finished deal: leave out its last actions")
    with ExitStack() as stack:
        limit = request.time_limit or TIME_LIMIT
        bots = {seat: _start(spec, limit, stack) for seat, spec in specs.items()}
        if path is None:
            path = new_log()
            stack.callback(_delete_if_unused, path)  # Windows needs it closed first.
        yield Match(stack.enter_context(LogWriter(path, header, "resume")), bots, deals, given)


def _start(spec: BotSpec, time_limit: float, stack: ExitStack) -> Player | SupervisedBot:
    return (
        spec.build() if spec.is_built_in else stack.enter_context(SupervisedBot(spec, time_limit))
    )


def _delete_if_unused(path: Path) -> None:
    with path.open("rb") as file:
        file.readline()
        is_used = bool(file.read(1))
    if not is_used:
        path.unlink()
