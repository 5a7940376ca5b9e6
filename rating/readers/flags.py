"""What a user can say about a file. Each field is a keyword of `rating.read`, and a flag."""

from collections.abc import Iterable
from dataclasses import Field, dataclass, field, fields, replace
from typing import Any

from rating.errors import RatingError, option
from rating.games.names import split_side

WHO = "Reading: who played"
RESULT = "Reading: who won"
EXTRAS = "Reading: other columns"
FILE = "Reading: the file"


def _flag(group: str, help: str, metavar: str | None, default: object) -> Any:
    return field(default=default, metadata={"group": group, "help": help, "metavar": metavar})


def _several(group: str, help: str, metavar: str = "COL,COL") -> Any:
    return _flag(group, help, metavar, ())


def _one(group: str, help: str, metavar: str = "COL") -> Any:
    """A `metavar` with bars lists the choices."""
    return _flag(group, help, metavar, None)


def _switch(group: str, help: str) -> Any:
    return _flag(group, help, None, False)


@dataclass(frozen=True, kw_only=True)
class ReadingFlags:
    winners: tuple[str, ...] = _several(WHO, "The columns that name the winners.")
    losers: tuple[str, ...] = _several(WHO, "The columns that name the losers.")
    places: tuple[str, ...] = _several(WHO, "The columns of a finishing order, best first.")
    side_a: tuple[str, ...] = _several(WHO, "The columns of one side, whether it won or lost.")
    side_b: tuple[str, ...] = _several(WHO, "The columns of the other side.")
    mirrored: bool = _switch(WHO, "Each game of two sides is written again from the other side.")
    declarer_column: tuple[str, ...] = _several(WHO, "Who played against the rest of the table.")
    player_column: tuple[str, ...] = _several(WHO, "The columns that name all who took part.")
    game_column: tuple[str, ...] = _several(WHO, "With a row a player: what a game's rows share.")
    team_column: tuple[str, ...] = _several(WHO, "Each player's side or role.")
    players: tuple[str, ...] = _several(WHO, "The players' columns of a score sheet.")

    score_columns: tuple[str, ...] = _several(RESULT, "The scores of the two sides.", "A,B")
    count_columns: tuple[str, ...] = _several(
        RESULT, "How often each side won, and they tied.", "A,B[,TIES]"
    )
    set_columns: tuple[str, ...] = _several(
        RESULT, "Sets, each as 6-4 in one column or as two columns. Most sets win."
    )
    result_column: str | None = _one(RESULT, "The column that says which side won.")
    result_values: tuple[str, ...] = _several(
        RESULT, "What it holds when the first side won, the second, or neither.", "A[,B[,TIE]]"
    )
    won_from: str | None = _one(
        RESULT, "The first side won if it holds this number or more.", "NUMBER-OR-COL"
    )
    points_column: tuple[str, ...] = _several(RESULT, "Each player's own points or place.")
    lowest_wins: bool = _switch(RESULT, "The lowest score is the best.")
    cells: str | None = _one(
        RESULT,
        "What the cells under players' names hold.",
        "points|totals|daily-totals|places|wins",
    )
    scoring: str | None = _one(
        RESULT,
        "Gains beat losses; more beats fewer; or whoever scores plays the rest.",
        "signs|ranks|declarer",
    )

    date_column: str | None = _one(EXTRAS, "The day of each game.")
    weight_column: str | None = _one(EXTRAS, "How many games a row counts for.")
    margin_column: str | None = _one(EXTRAS, "By how much the winners won.")
    context_column: tuple[str, ...] = _several(EXTRAS, "What favoured a side, such as home.")
    cluster_column: str | None = _one(EXTRAS, "A label shared by games that are not independent.")
    ignore: tuple[str, ...] = _several(EXTRAS, "Columns to leave unread.")

    sheet: tuple[str, ...] = _several(
        FILE, "Sheets of a workbook, or all; or the key of a list in JSON.", "NAME,NAME"
    )
    header_row: int | None = _one(FILE, "The row of the headings, or 0 if there are none.", "N")
    header: tuple[str, ...] = _several(FILE, "Headings for a file that has none.", "NAME,NAME")
    joiner: str | None = _one(FILE, "What alone stands between names in a cell, or none.", "TEXT")
    date_order: str | None = _one(FILE, "Whether 02/03/2026 has day or month first.", "dmy|mdy")
    decimal: str | None = _one(FILE, "The decimal mark.", "point|comma")
    separator: str | None = _one(FILE, "Between cells: a character, tab or space.", "CHAR")
    encoding: str | None = _one(FILE, "The encoding of the text, such as cp1250.", "NAME")
    skip_bad_rows: bool = _switch(FILE, "Leave out and count bad rows instead of stopping.")

    # What a command would like to fit. Unlike `context_column`, a file may lack these.
    wanted_context: tuple[str, ...] = ()

    @classmethod
    def given(cls, **keywords: Any) -> "ReadingFlags":
        """Check flags as typed. Several names come as a sequence or joined by commas."""
        known = {flag.name: flag for flag in cls.offered()}
        return cls(**{k: _convert(known[k], v) for k, v in keywords.items() if v is not None})

    @classmethod
    def offered(cls) -> list[Field[Any]]:
        return [flag for flag in fields(cls) if flag.metadata]

    def __post_init__(self) -> None:
        results = [
            "score_columns",
            "count_columns",
            "set_columns",
            "result_column",
            "points_column",
        ]
        for rivals in results, ["result_values", "won_from"], ["header", "header_row"]:
            if len(given := [name for name in rivals if getattr(self, name)]) > 1:
                raise RatingError(f"Give only one of {', '.join(map(option, given))}.")
        needs = [("side_a", "side_b"), ("side_b", "side_a")]
        for one, other in *needs, ("result_values", "result_column"), ("won_from", "result_column"):
            if getattr(self, one) and not getattr(self, other):
                raise RatingError(f"{option(one)} and {option(other)} go together. Give both.")
        if len(self.score_columns) not in (0, 2) or len(self.count_columns) not in (0, 2, 3):
            raise RatingError("Give a column of scores or counts for each side, such as A,B.")
        if len(self.result_values) > 3:
            raise RatingError(f"{option('result_values')} takes three values at most.")

    def said(self, *groups: str) -> dict[str, Any]:
        """The flags that were given, of these groups or of all."""
        return {
            flag.name: value
            for flag in self.offered()
            if (value := getattr(self, flag.name)) != flag.default
            and (not groups or flag.metadata["group"] in groups)
        }

    @property
    def layout(self) -> set[str]:
        """The flags given that only some layouts take."""
        return self.said(WHO, RESULT).keys() - {"lowest_wins"}

    def without_layout(self) -> "ReadingFlags":
        defaults: dict[str, Any] = {
            f.name: f.default for f in fields(self) if f.name in self.layout
        }
        return replace(self, **defaults)

    def columns(self, *groups: str) -> list[str]:
        """The columns that the flags of these groups name, and that a file must have."""
        others = ("cells", "scoring", "result_values", "won_from", "context_column", "ignore")
        values = (
            v for name, v in self.said(*groups).items() if name not in others and v is not True
        )
        return [name for value in values for name in ([value] if isinstance(value, str) else value)]

    @property
    def all_sheets(self) -> bool:
        return [name.lower() for name in self.sheet] == ["all"]


def _convert(flag: Field[Any], value: Any) -> Any:
    if flag.default is False:
        return bool(value)
    if flag.default == ():
        if isinstance(value, str):
            return tuple(split_side(value, [","]))
        return tuple(map(str, value if isinstance(value, Iterable) else [value]))
    metavar, text = flag.metadata["metavar"], str(value)
    if "|" in metavar and text not in metavar.split("|"):
        choices = metavar.replace("|", ", ")
        raise RatingError(f"{option(flag.name)} is {value!r}. Choose from {choices}.")
    if metavar == "N" and not (text.isdecimal() and len(text) < 10):
        raise RatingError(f"{option(flag.name)} is {value!r}. Give a whole number from 0 up.")
    return int(text) if metavar == "N" else text
