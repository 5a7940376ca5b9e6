"""Which games of an imported file the store already holds.

The file is paired, game by game, with each earlier source that it is a version of. What is left
over is new.
"""

import json
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from rating.errors import RatingError, option
from rating.games.hypergraph import Hypergraph
from rating.store.players import Players
from rating.store.rows import removed_numbers, select_games
from rating.store.versions import (
    Fingerprint,
    Games,
    are_versions,
    equal_rows,
    fingerprint,
    is_continued,
)

Repeats = Literal["auto", "skip", "add"]


@dataclass(frozen=True)
class Source:
    """An earlier file: its games, and their numbers in the store. A single `add` has no name."""

    name: str | None
    numbers: Sequence[int]
    games: Games


@dataclass(frozen=True)
class Match:
    """The store's number for each row of the file that it holds. `Receipt` explains the rest."""

    numbers: dict[int, int] = field(default_factory=dict)
    lookalikes: int = 0
    missing: list[int] = field(default_factory=list)


def match(
    db: sqlite3.Connection, players: Players, name: str, file: Hypergraph, repeats: Repeats
) -> Match:
    # Removed games take part, or the next import of their file would bring them back.
    stored = {number: fingerprint(game) for number, game in select_games(db, players)}
    if not stored:
        return Match()

    def source(name: str | None, numbers: Sequence[int]) -> Source:
        return Source(name, numbers, [stored[number] for number in numbers])

    rows = db.execute("SELECT name, games FROM sources ORDER BY id DESC")
    sources = [source(earlier, json.loads(numbers)) for earlier, numbers in rows]
    games, removed = [fingerprint(game) for game in file], removed_numbers(db)
    kept = source(None, [number for number in stored if number not in removed])
    if repeats == "skip":
        versions = [source(None, list(stored))]
    elif is_continued(kept.games, games, same_name=False):  # The file is, or extends, an export.
        versions = [kept, *_versions(name, games, sources)]
    else:
        versions = _versions(name, games, sources)
    numbers = _pair(games, versions)

    unpaired = set(kept.numbers).difference(numbers.values())
    new = Counter(game for row, game in enumerate(games) if row not in numbers)
    earlier = [s for s in sources if s.name == name] or [s for s in versions if s.name]
    return Match(
        numbers,
        lookalikes=(new & Counter(stored[number] for number in unpaired)).total(),
        missing=sorted(unpaired.intersection(earlier[0].numbers)) if earlier else [],
    )


def _versions(name: str, games: Games, sources: Iterable[Source]) -> list[Source]:
    """The sources that this file repeats. It is refused if only the user can tell."""
    counts = Counter(games)
    versions, in_doubt = [], 0
    for source in sources:
        shared = Counter(source.games) & counts
        if 2 * shared.total() <= min(len(source.games), len(games)):
            continue
        if are_versions(source.games, games, shared, same_name=source.name == name):
            versions.append(source)
        elif source.name == name:
            in_doubt = max(in_doubt, shared.total())
    if in_doubt and not any(source.name for source in versions):
        raise RatingError(
            f"{name}: {in_doubt} of its {len(games)} games look like those of an earlier file of "
            "that name, but neither order nor dates show whether they are the same games. Nothing "
            f"was imported. Give `{option('repeats', 'skip')}` if they are, or "
            f"`{option('repeats', 'add')}` if they are new."
        )
    return versions


def _pair(games: Games, versions: Iterable[Source]) -> dict[int, int]:
    """Pair rows with stored games: first those still in their place, then those that moved."""
    lined_up = [(source, equal_rows(source.games, games)) for source in versions]
    lined_up.sort(key=lambda pair: len(pair[1]), reverse=True)
    numbers: dict[int, int] = {}
    paired: set[int] = set()
    movable: dict[int, Fingerprint] = {}
    for source, rows in lined_up:
        for row in rows:
            if row % len(games) not in numbers and source.numbers[row] not in paired:
                numbers[row % len(games)] = source.numbers[row]
                paired.add(source.numbers[row])
        # Of one file's versions only the closest counts here. The others hold mistakes since
        # corrected, which a new game could be taken for.
        if movable.keys().isdisjoint(source.numbers):
            movable.update(zip(source.numbers, source.games, strict=True))

    waiting = defaultdict(list)
    for number in sorted(movable.keys() - paired, reverse=True):
        waiting[movable[number]].append(number)
    for row, game in enumerate(games):
        if row not in numbers and waiting.get(game):
            numbers[row] = waiting[game].pop()
    return numbers
