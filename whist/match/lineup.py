"""The bots that a log's header names, and whether they still play as they did then."""

from whist.bots.loading.spec import BotSpec
from whist.errors import LogError
from whist.log.reader import LogReader
from whist.log.schema import Header, PlayerRecord
from whist.names import printable

# What these strategies meant in logs of format 1, as recipes that will never play otherwise.
_IN_FORMAT_1 = {
    "beginner": "heuristic:noise=0.6",
    "casual": "heuristic:noise=0.25",
    "club": "heuristic",
    "strong": "expert:model=heuristic,effort=16",
    "expert": "expert:model=heuristic",
}


def player_record(spec: BotSpec) -> PlayerRecord:
    return PlayerRecord(name=spec.name, bot=spec.recipe, checksum=spec.checksum)


def recipe_as_logged(header: Header, recipe: str) -> str:
    """The recipe for a bot that plays as `recipe` did when this log began."""
    strategy, options = _split(recipe)
    if header.version != 1 or strategy not in _IN_FORMAT_1:
        return recipe
    strategy, preset = _split(_IN_FORMAT_1[strategy])
    written = ",".join(f"{key}={value}" for key, value in (preset | options).items())
    return f"{strategy}:{written}" if written else strategy


def check_bots_are_unchanged(log: LogReader) -> None:
    """A tournament of another release may go on only among bots that no release changes."""
    if log.header.is_of_this_release:
        return
    for player in log.header.players:
        if player.bot and not _is_frozen(player.bot):
            release = printable(log.header.release)
            raise LogError(
                f"{log.path} was made with release {release}, and {player.bot!r} may play "
                f"otherwise now. Finish it with {release}, or start another log. Only heuristic, "
                "random and expert:model=heuristic are the same in every release"
            )


def _is_frozen(recipe: str) -> bool:
    strategy, options = _split(recipe)
    if strategy == "expert":
        return options.get("model") == "heuristic"
    return strategy in ("heuristic", "random")


def _split(recipe: str) -> tuple[str, dict[str, str]]:
    """A built-in bot's strategy and options."""
    strategy, _, written = recipe.partition(":")
    pairs = [option.partition("=") for option in written.split(",") if option]
    return strategy, {key.strip(): value.strip() for key, _, value in pairs}
