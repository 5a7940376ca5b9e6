"""What the user's data folder holds: the logs of matches, and a line for each sitting."""

import datetime
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Literal

from platformdirs import user_data_path
from pydantic import ValidationError

from whist.errors import WhistError
from whist.log.reader import LogReader
from whist.log.schema import Record

_SITTINGS = "sittings.jsonl"


class PastSitting(Record):
    """One person's sitting. `costs` are the points given away in its `graded` deals, by part."""

    format: Literal["namur-whist-sitting"] = "namur-whist-sitting"
    version: Literal[1] = 1
    date: datetime.date
    log: Path
    player: str
    deals: int
    points: int
    graded: int
    costs: dict[str, float]


def new_log() -> Path:
    """An empty file named for today, among the user's data, or failing that in this folder."""
    try:
        _folder().mkdir(parents=True, exist_ok=True)
        return _claim_name(_folder())
    except OSError:
        return _claim_name(Path())


def last_match() -> LogReader | None:
    """The log that was last played in, wherever it is, if it can still be read."""
    paths = {*_folder().glob("whist-*.jsonl"), *(sitting.log for sitting in past_sittings())}
    with suppress(OSError):
        for path in sorted(filter(Path.is_file, paths), key=lambda path: -path.stat().st_mtime):
            with suppress(WhistError):
                if any(log := LogReader(path)):
                    return log
    return None


def past_sittings() -> list[PastSitting]:
    """From the oldest. A line that is torn, or of a later release, is passed over."""
    sittings = []
    with suppress(OSError):
        for line in (_folder() / _SITTINGS).read_bytes().splitlines():
            with suppress(ValidationError):
                sittings.append(PastSitting.model_validate_json(line))
    return sittings


def remember(sittings: Iterable[PastSitting]) -> None:
    """Raises `OSError` if the data folder cannot be written to."""
    _folder().mkdir(parents=True, exist_ok=True)
    with (_folder() / _SITTINGS).open("a", encoding="utf-8", newline="") as file:
        file.write("".join(f"{sitting.model_dump_json()}\n" for sitting in sittings))


def _folder() -> Path:
    return user_data_path("namur-whist", appauthor=False)


def _claim_name(folder: Path) -> Path:
    paths = (folder / f"whist-{datetime.date.today()}-{number}.jsonl" for number in count(1))
    path = next(path for path in paths if not path.exists())
    path.touch(exist_ok=False)
    return path
