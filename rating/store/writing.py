"""Putting one source of games into the store, inside a transaction that the caller holds."""

import hashlib
import sqlite3
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

from rating.errors import RatingError
from rating.games.hypergraph import Game, Hypergraph
from rating.games.names import name_key, near_twins, tidy
from rating.store.matching import Match, Repeats, match
from rating.store.players import Players
from rating.store.rows import insert_games, to_json

_LABELLED = 2**62


@dataclass(frozen=True)
class Receipt:
    """What the store made of a game or a file.

    `added` numbers the new games, and `known` counts those taken as already there. Of the added
    games, `lookalikes` have the players, result and date of a game from another source. `missing`
    numbers the stored games that an earlier version of the file had and this one lacks.
    `renamed` maps each former name that was met to the present one.

    >>> import rating, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     receipt = rating.Store(f"{folder}/club.db").add(rating.Game((("Ana",), ("Bo",))))
    >>> list(receipt.added), receipt.new_players
    ([1], ['Ana', 'Bo'])
    """

    added: range
    known: int
    lookalikes: int
    missing: Sequence[int]
    new_players: Sequence[str]
    near_twins: Sequence[tuple[str, str]]
    renamed: Mapping[str, str]


def write_source(
    db: sqlite3.Connection,
    change: int,
    name: str | None,
    games: Hypergraph,
    repeats: Repeats,
    label: Hashable | None = None,
) -> Receipt:
    """Add the games that the store lacks. A source without a name is new whatever it holds.

    A file's clusters are its own. With a `label`, they are the one of all games so labelled.
    """
    players = Players(db)
    old_names = set(players.names())
    ids = {given: players.find(given) or players.enrol(given, change) for given in games.players}
    present = replace(games, players=tuple(map(players.name_of, ids.values())))
    _refuse_merged_players_meeting(games, ids)

    found = match(db, players, name, present, repeats) if name and repeats != "add" else Match()
    first = db.execute("SELECT coalesce(max(id), 0) + 1 FROM games").fetchone()[0]
    added = range(first, first + len(games) - len(found.numbers))
    fresh = iter(added)
    numbers = [found.numbers.get(row) or next(fresh) for row in range(len(games))]
    insert_games(db, change, _new_games(db, games, numbers, first, label), ids)
    db.execute("INSERT INTO sources VALUES (NULL, ?, ?, ?)", (change, name, to_json(numbers)))

    twins = near_twins(players.names()) if old_names else []
    return Receipt(
        added=added,
        known=len(found.numbers),
        lookalikes=found.lookalikes,
        missing=found.missing,
        new_players=[new for new in players.names() if new not in old_names],
        near_twins=[pair for pair in twins if len(old_names.intersection(pair)) == 1],
        renamed={
            tidy(given): now
            for given, now in zip(games.players, present.players, strict=True)
            if name_key(given) != name_key(now)
        },
    )


def _new_games(
    db: sqlite3.Connection,
    games: Hypergraph,
    numbers: Sequence[int],
    first: int,
    label: Hashable | None,
) -> Iterator[tuple[int, Game]]:
    """The games from number `first` on, with the file's clusters turned into the store's."""
    stored = dict(db.execute("SELECT id, cluster FROM games WHERE cluster IS NOT NULL"))
    unused = count(max([-1, *stored.values()]) + 1)
    clusters: dict[Hashable, int] = {}
    if games.clusters is not None:
        pairs = zip(games.clusters.tolist(), numbers, strict=True)
        clusters = {cluster: stored[number] for cluster, number in pairs if number in stored}
    for number, game in zip(numbers, games, strict=True):
        if number < first:
            continue
        if game.cluster is not None:
            if game.cluster not in clusters:
                clusters[game.cluster] = next(unused) if label is None else _cluster_called(label)
            game = replace(game, cluster=clusters[game.cluster])
        yield number, game


def _cluster_called(label: Hashable) -> int:
    """A number far below 0, where no file's are. One that the store gave out stands for itself."""
    if isinstance(label, int) and -2 * _LABELLED < label <= -_LABELLED:
        return label
    digest = hashlib.sha256(str(label).encode(errors="surrogatepass")).digest()
    return -_LABELLED - int.from_bytes(digest) % _LABELLED


def _refuse_merged_players_meeting(games: Hypergraph, ids: Mapping[str, int]) -> None:
    if len(set(ids.values())) == len(ids):
        return
    for game in games:
        seen: dict[int, str] = {}
        for name in (name for side in game.sides for name in side):
            other = seen.setdefault(ids[name], name)
            if other != name:
                raise RatingError(
                    f"{tidy(other)} and {tidy(name)} are in one game, but the store has them as "
                    "one player. Correct the game, or undo the rename that merged them."
                )
