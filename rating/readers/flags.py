"""What a user can say about a file. Each field is an option of `rating.read` and a flag."""

from collections.abc import Iterable
from dataclasses import Field, dataclass, field, fields
from typing import Any

from rating.errors import RatingError
from rating.games.names import split_side


def _names(help: str, metavar: str = "COL,COL") -> Any:
    return field(default=(), metadata={"help": help, "metavar": metavar})


def _text(help: str, metavar: str = "COL") -> Any:
    return field(default=None, metadata={"help": help, "metavar": metavar})


def _choice(help: str, *choices: str) -> Any:
    metadata = {"help": help, "metavar": "|".join(choices), "choices": choices}
    return field(default=None, metadata=metadata)


@dataclass(frozen=True, kw_only=True)
class Options:
    winners: tuple[str, ...] = _names("The columns that name the winners.")
    losers: tuple[str, ...] = _names("The columns that name the losers.")
    places: tuple[str, ...] = _names("The columns of a finishing order, best first.")
    side_a: tuple[str, ...] = _names("The columns that name one side, whether it won or lost.")
    side_b: tuple[str, ...] = _names("The columns that name the other side.")
    score_columns: tuple[str, ...] = _names(
        "The scores of the two sides. The higher one wins.", "A,B"
    )
    count_columns: tuple[str, ...] = _names("How often each side won, and they tied.", "A,B[,TIES]")
    result_column: str | None = _text("The column that says which side won, or that they tied.")
    players: tuple[str, ...] = _names("The players' columns of a score sheet.")
    cells: str | None = _choice(
        "What a score sheet holds.", "points", "totals", "daily-totals", "places"
    )
    date_column: str | None = _text("The day of each game.")
    weight_column: str | None = _text("How many games a row counts for.")
    margin_column: str | None = _text("By how much the winners won.")
    context_column: tuple[str, ...] = _names(
        "Columns of what favoured a side, such as playing at home."
    )
    cluster_column: str | None = _text("A label shared by games that are not independent.")
    ignore: tuple[str, ...] = _names("Columns to leave unread.")
    header: tuple[str, ...] = _names(
        "Names for the columns of a file that has no header.", "NAME,NAME"
    )
    joiner: str | None = _text("What alone stands between names in a cell, or none.", "TEXT")
    date_order: str | None = _choice("Whether 02/03/2026 has day or month first.", "dmy", "mdy")
    decimal: str | None = _choice("The decimal mark.", "point", "comma")
    separator: str | None = _text("What stands between cells: a character, tab or space.", "CHAR")
    encoding: str | None = _text("The encoding of the text, such as cp1250.", "NAME")
    sheet: tuple[str, ...] = _names("The sheets of a workbook to read, or all.", "NAME,NAME")
    skip_bad_rows: bool = field(
        default=False, metadata={"help": "Leave out and count bad rows instead of stopping."}
    )
    # What a command would like to fit. Unlike `context_column`, a file may lack these.
    wanted_context: tuple[str, ...] = ()

    @classmethod
    def given(cls, **options: Any) -> "Options":
        """Check options as typed. Several names come as a sequence or joined by commas."""
        known = {option.name: option for option in cls.flags()}
        if unknown := options.keys() - known.keys():
            raise TypeError(f"There is no option {min(unknown)!r}. Choose from {', '.join(known)}.")
        return cls(**{k: _convert(known[k], v) for k, v in options.items() if v is not None})

    @classmethod
    def flags(cls) -> list[Field[Any]]:
        return [option for option in fields(cls) if option.metadata]

    def __post_init__(self) -> None:
        layouts = [
            self.winners or self.losers,
            self.places,
            self.side_a or self.side_b or self.outcome_columns,
            self.players or self.cells,
        ]
        if sum(map(bool, layouts)) > 1:
            raise RatingError(
                "These flags describe different layouts. Give only one of: --winners and --losers; "
                "--places; --side-a and --side-b with their result; --players and --cells."
            )
        if sum(map(bool, [self.score_columns, self.count_columns, self.result_column])) > 1:
            raise RatingError("Give only one of --score-columns, --count-columns, --result-column.")
        if bool(self.side_a) != bool(self.side_b):
            raise RatingError("--side-a and --side-b go together. Give both.")
        if len(self.score_columns) not in (0, 2) or len(self.count_columns) not in (0, 2, 3):
            raise RatingError("Give a column of scores or counts for each side, such as A,B.")

    @property
    def all_sheets(self) -> bool:
        return [name.lower() for name in self.sheet] == ["all"]

    @property
    def outcome_columns(self) -> tuple[str, ...]:
        return self.score_columns + self.count_columns + _present(self.result_column)

    @property
    def layout_columns(self) -> tuple[str, ...]:
        sides = self.winners + self.losers + self.places + self.side_a + self.side_b
        return sides + self.outcome_columns + self.players

    @property
    def extra_columns(self) -> tuple[str, ...]:
        return _present(
            self.date_column, self.weight_column, self.margin_column, self.cluster_column
        )


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def _present(*names: str | None) -> tuple[str, ...]:
    return tuple(name for name in names if name)


def _convert(option: Field[Any], value: Any) -> Any:
    if option.default == ():
        if isinstance(value, str):
            return tuple(split_side(value, [","]))
        return tuple(map(str, value if isinstance(value, Iterable) else [value]))
    choices = option.metadata.get("choices")
    if choices and value not in choices:
        raise RatingError(f"{flag(option.name)} is {value!r}. Choose from {', '.join(choices)}.")
    return bool(value) if option.default is False else str(value)
