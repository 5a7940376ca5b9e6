"""Who sits down, and under which rules: from the command line, or from the log of a match."""

import getpass
import secrets
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from whist.bots.loading.spec import BotSpec, parse_spec, parse_specs
from whist.bots.loading.strategies import BUILT_IN, LEVELS
from whist.errors import LogError, WhistError
from whist.game.cards import CLOCKWISE_FROM, SEATS, Seat
from whist.game.rules import NAMUR, Rules
from whist.log.schema import Header, PlayerRecord
from whist.match.lineup import player_record, recipe_as_logged
from whist.match.match_log import MatchLog
from whist.names import check_distinct, check_name
from whist.validation import suggest

DEFAULT_LEVEL = "casual"
_LEVELS = (*LEVELS, "expert")
_REGULARS = {Seat.WEST: "Walt", Seat.NORTH: "Nora", Seat.EAST: "Emil"}


class SetTable(NamedTuple):
    """The header for a match's log, and the bots in the seats that are not people's."""

    header: Header
    bots: dict[Seat, BotSpec]


@dataclass(frozen=True)
class MatchRequest:
    """What the command line asks for. What it leaves out is a default, or is in the log."""

    people: Sequence[str] = ()
    bots: Sequence[str] = ()
    level: str | None = None
    seed: int | None = None
    rules: Rules | None = None
    deal: str | None = None  # The first deal's hands, and perhaps some of its actions.
    time_limit: float | None = None


def seat_new_match(request: MatchRequest) -> SetTable:
    """People sit clockwise from South, then the bots asked for, then bots of the given level."""
    people = [check_name(name) for name in request.people or [_login_name()]]
    if len(people) + len(request.bots) > len(SEATS):
        raise WhistError(
            f"the table has four seats, not {len(people) + len(request.bots)}, and at least one "
            "is a person's: leave out a --player or a --bot"
        )
    if (level := request.level or DEFAULT_LEVEL) not in _LEVELS:
        raise WhistError(f"there is no level {level!r}; {suggest(level, _LEVELS)}")
    order = CLOCKWISE_FROM[Seat.SOUTH]
    players = {seat: PlayerRecord(name=name) for seat, name in zip(order, people, strict=False)}
    specs = dict(zip(order[len(people) :], parse_specs(request.bots), strict=False))
    for seat in order[len(people) + len(specs) :]:
        # Ratings go by name, so the name keeps the levels apart, and the bot from any real Walt.
        specs[seat] = parse_spec(f"{_REGULARS[seat]} ({level})={level}")
    players |= {seat: player_record(spec) for seat, spec in specs.items()}
    check_distinct(player.name for player in players.values())
    header = Header(
        seed=secrets.randbits(32) if request.seed is None else request.seed,
        seating="fixed",
        players=tuple(players[seat] for seat in SEATS),
        rules=request.rules or NAMUR,
    )
    return SetTable(header, specs)


def seat_logged_match(log: MatchLog, request: MatchRequest) -> SetTable:
    """The log's own players. Opening it for writing then refuses another seed, rules or file."""
    header = log.header
    people = [player.name for player in header.players if player.bot is None]
    if header.seating != "fixed" or len(header.players) != len(SEATS) or not people:
        raise LogError(
            f"{log.path} is the log of a tournament, not of a match with people. "
            "Give --log another file, or look at this one with `whist replay`"
        )
    named = [parse_spec(text) for text in request.bots]
    if wish := _contradiction(header, request, named):
        table = ", ".join(repr(player.name) for player in header.players)
        raise LogError(
            f"{log.path} is a match between {table}, which {wish} contradicts. "
            "Leave that out to continue it, or give --log another file"
        )
    specs = {
        seat: replace(_trusted_spec(log, player.bot, named), name=player.name)
        for seat, player in zip(SEATS, header.players, strict=True)
        if player.bot is not None
    }
    players = [
        player_record(specs[seat]) if seat in specs and not specs[seat].is_built_in else player
        for seat, player in zip(SEATS, header.players, strict=True)
    ]
    changes = {"seed": request.seed, "rules": request.rules, "players": tuple(players)}
    wanted = header.model_copy(update={k: v for k, v in changes.items() if v is not None})
    return SetTable(wanted, specs)


def needs_no_flags(header: Header) -> bool:
    """Whether its match can go on without a bot of the user's being named again."""
    return all(player.bot is None or _is_built_in(player.bot) for player in header.players)


def _contradiction(header: Header, request: MatchRequest, named: Sequence[BotSpec]) -> str | None:
    logged = {(player.name, player.bot) for player in header.players}
    recipes = {recipe for _, recipe in logged}
    for name in request.people:
        if (check_name(name), None) not in logged:
            return f"--player {name!r}"
    for text, spec in zip(request.bots, named, strict=True):
        is_unnamed = spec.name == spec.recipe
        if not (spec.recipe in recipes if is_unnamed else (spec.name, spec.recipe) in logged):
            return f"--bot {text!r}"
    return f"--level {request.level!r}" if request.level and request.level not in recipes else None


def _trusted_spec(log: MatchLog, recipe: str, named: Sequence[BotSpec]) -> BotSpec:
    """A log may be a stranger's, so its word alone starts nothing but a built-in bot."""
    if _is_built_in(recipe):
        return parse_spec(recipe_as_logged(log.header, recipe))
    for spec in named:
        if spec.recipe == recipe:
            return spec
    raise LogError(
        f"{log.path} names the bot {recipe!r}, which is not built in and would run as code. "
        f"If you trust it, add --bot {recipe!r}"
    )


def _is_built_in(recipe: str) -> bool:
    return recipe.partition(":")[0] in BUILT_IN | LEVELS and parse_spec(recipe).is_built_in


def _login_name() -> str:
    try:
        return check_name(getpass.getuser().capitalize())
    except (KeyError, OSError, WhistError):
        return "Player"
