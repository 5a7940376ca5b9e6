"""Games to and from the rows of the `games` table."""

import datetime
import json
import sqlite3
from collections.abc import Iterable, Iterator, Mapping

from rating.games.hypergraph import Game
from rating.store.database import DamagedRow
from rating.store.players import Players

to_json = json.JSONEncoder(separators=(",", ":")).encode


def insert_games(
    db: sqlite3.Connection, change: int, games: Iterable[tuple[int, Game]], ids: Mapping[str, int]
) -> None:
    rows = (
        (
            number,
            change,
            to_json([[ids[name] for name in side] for side in game.sides]),
            game.tied,
            game.weight,
            game.date and game.date.isoformat(),
            game.margin,
            game.cluster,
            to_json(game.context) if game.context else None,
        )
        for number, game in games
    )
    db.executemany("INSERT INTO games VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)


def select_games(db: sqlite3.Connection, players: Players) -> Iterator[tuple[int, Game]]:
    """Each game with its number, oldest first, under its players' present names."""
    rows = db.execute(
        "SELECT id, sides, tied, weight, date, margin, cluster, context FROM games ORDER BY id"
    )
    for number, sides, tied, weight, date, margin, cluster, context in rows:
        try:
            effects = json.loads(context) if context else {}
            game = Game(
                sides=tuple(tuple(map(players.name_of, side)) for side in json.loads(sides)),
                tied=bool(tied),
                weight=float(weight),
                date=date and datetime.date.fromisoformat(date),
                margin=None if margin is None else float(margin),
                cluster=cluster,
                context={k: tuple(v) if isinstance(v, list) else v for k, v in effects.items()},
            )
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            raise DamagedRow(f"game {number}") from error
        yield number, game


def removed_numbers(db: sqlite3.Connection) -> set[int]:
    return {number for (number,) in db.execute("SELECT game FROM removals")}


def kept_games(db: sqlite3.Connection, players: Players) -> Iterator[tuple[int, Game]]:
    removed = removed_numbers(db)
    return (row for row in select_games(db, players) if row[0] not in removed)
