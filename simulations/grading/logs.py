"""Match logs as the grader reads them: once for their games, and again for their deals."""

from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path

import rating
from rating.games.wording import listed
from whist.errors import LogError
from whist.log.reader import LogReader
from whist.log.schema import DealRecord

Paths = str | PathLike[str] | LogReader | Iterable[str | PathLike[str] | LogReader]


def games_of(records: Iterable[DealRecord], log: int = 0) -> list[rating.Game]:
    """The games that `rating.read` would find in these deals of the log with this number."""
    return [
        rating.Game(
            (game.winners, game.losers),
            date=record.date,
            margin=game.margin,
            cluster=(log, record.board),
            context=game.context,  # type: ignore[arg-type]
        )
        for record in records
        for game in record.results
    ]


class Logs:
    """Making it reads them all through, so that a damaged one is refused before any long work."""

    def __init__(self, paths: Paths) -> None:
        self._logs = [
            each if isinstance(each, LogReader) else LogReader(Path(each))
            for each in ([paths] if isinstance(paths, str | PathLike | LogReader) else paths)
        ]
        if not self._logs:
            raise LogError("name at least one match log")
        places = [log.path.resolve() for log in self._logs]
        for log, place in zip(self._logs, places, strict=True):
            if places.count(place) > 1:
                raise LogError(f"{log.path} is named twice, and its deals would count twice")
        self._lengths = [0] * len(self._logs)
        self.games = rating.Hypergraph.from_games(self._read_games())
        if not self.games:
            names = listed([str(log.path) for log in self._logs])
            raise LogError(f"{names}: no deal has winners and losers, so nobody can be ranked")

    def __len__(self) -> int:
        return sum(self._lengths)

    def __iter__(self) -> Iterator[tuple[LogReader, DealRecord]]:
        """The deals of the first reading, even if a log has grown since."""
        for log, length in zip(self._logs, self._lengths, strict=True):
            for _, record in zip(range(length), log, strict=False):
                yield log, record

    def _read_games(self) -> Iterator[rating.Game]:
        for number, log in enumerate(self._logs):
            for record in log:
                self._lengths[number] += 1
                yield from games_of([record], number)
