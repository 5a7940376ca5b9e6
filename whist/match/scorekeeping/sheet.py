"""The score sheet on disk: a row for each game, and a column of points for each player.

The file is all there is. It is read again whenever it has changed, and whatever else people have
put in it, such as titles, totals and columns of notes, is kept as it is.
"""

import csv
import datetime
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

from pydantic import ValidationError

from whist.errors import LogError, WhistError
from whist.game.contracts import ContractKind
from whist.game.rules import NAMUR, Rules
from whist.log.lock import locked
from whist.match.scorekeeping import cells, csv_file
from whist.match.scorekeeping.entries import Scored
from whist.match.scorekeeping.rotation import Rotation
from whist.names import name_key, printable
from whist.validation import explain

COLUMNS: tuple[str, ...] = (
    "date",
    "deal",
    "seating",
    "contract",
    "declarer",
    "trump",
    "bid",
    "took",
)
COLUMNS += ("winners", "losers", "margin")
_CONTRACTS = {name_key(kind.label) for kind in ContractKind}
_POINTS = "points "  # Before a player's name, which alone might be `date` or a formula.
_NO_GAME = "# "  # To the ratings, a row that starts so is a comment.


@dataclass
class SheetDeal:
    """`rows` are places in the file, and `cells` those of its first row, by column."""

    number: int
    cells: dict[str, str]
    rows: list[int] = field(default_factory=list)
    points: Counter[str] = field(default_factory=Counter)

    @property
    def rotation(self) -> Rotation:
        return Rotation(tuple(cells.parse_seating(self.cells["seating"])))

    @property
    def is_of_today(self) -> bool:
        return cells.is_day(self.cells["date"], datetime.date.today())


class ScoreSheet:
    """`deals` are in order, and `players` are all who have a column. `doubts` deserve a look."""

    _rows: list[list[str]]
    _data: bytes | None

    def __init__(self, path: Path) -> None:
        self.path = path
        self._load(csv_file.read_bytes(path))

    def refresh(self) -> None:
        if (data := csv_file.read_bytes(self.path)) != self._data:
            self._load(data)

    @property
    def players(self) -> list[str]:
        return list(self._point_columns)

    @property
    def next_number(self) -> int:
        return self.deals[-1].number + 1 if self.deals else 1

    @property
    def rules(self) -> Rules:
        """The house rules of the last deal."""
        written = self.deals[-1].cells.get("rules") if self.deals else None
        try:
            return Rules.model_validate_json(written) if written else NAMUR
        except ValidationError as error:
            raise self._error(self.deals[-1].rows[0], f"rules: {explain(error)}") from None

    def spelling(self, name: str) -> str:
        """The name as the sheet has it already, if it does."""
        return next((known for known in self.players if name_key(known) == name_key(name)), name)

    def add(self, results: Sequence[Scored], rotation: Rotation, rules: Rules) -> None:
        """Write one deal, and see it onto the disk."""
        added = [self._cells(result, rotation, rules) for result in results]
        new = [heading for heading in added[0] if name_key(heading) not in self._headings]
        rows, headings = list(self._rows), self._headings
        if new:  # To the right of everything, so that no stray note falls under a new heading.
            width = max(map(len, rows))
            rows = [row + [""] * (width + len(new) - len(row)) for row in rows]
            rows[self._header][width:] = new
            headings = _headings(rows[self._header])
        end = 1 + max((deal.rows[-1] for deal in self.deals), default=self._header)
        by_key = [{name_key(heading): cell for heading, cell in row.items()} for row in added]
        rows[end:end] = [[row.get(heading, "") for heading in headings] for row in by_key]
        self._save(rows)
        if new:
            self._index()
        else:
            self._index_rows(range(end, end + len(added)))

    def remove(self, number: int) -> None:
        removed = {place for deal in self.deals if deal.number == number for place in deal.rows}
        self._save([row for place, row in enumerate(self._rows) if place not in removed])
        self._index()

    def _cells(self, scored: Scored, rotation: Rotation, rules: Rules) -> dict[str, str]:
        entry, outcome, table = scored.entry, scored.outcome, rotation.table
        row = {
            "date": f"{'' if outcome.results else _NO_GAME}{datetime.date.today()}",
            "deal": str(self.next_number),
            "seating": cells.seating_cell(rotation.order),
            "contract": entry.kind.label,
        }
        if entry.is_chasse:
            queens = zip(map(cells.quoted, entry.names), entry.counts, strict=True)
            row["took"] = "queens: " + " ".join(f"{name} {count}" for name, count in queens)
        else:
            row["declarer"] = cells.side_cell(entry.names)
            row["trump"] = str(entry.trump or "")
            row["bid"], row["took"] = str(entry.bid), str(entry.counts[0])
        for result in outcome.results:
            row["winners"] = cells.side_cell(table[seat] for seat in result.winners)
            row["losers"] = cells.side_cell(table[seat] for seat in result.losers)
            row["margin"] = str(result.margin).replace(".", "," if self._separator == ";" else ".")
        points = zip_longest(rotation.order, outcome.points, fillvalue="")
        row |= {f"{_POINTS}{name}": str(amount) for name, amount in points}
        if rules != NAMUR:
            row["rules"] = rules.model_dump_json(exclude_defaults=True)
        return row

    def _save(self, rows: list[list[str]]) -> None:
        data = csv_file.encode(rows, self._separator)
        csv_file.replace_contents(self.path, data)
        self._rows, self._data = rows, data

    def _load(self, data: bytes) -> None:
        text, guess = csv_file.decode(data)
        if text.strip():
            self._separator = self._find_separator(text)
            try:
                rows = csv_file.parse(text, self._separator)
            except csv.Error as error:
                raise WhistError(f"{self.path} is damaged, and is kept as it is: {error}") from None
        else:
            self._separator, rows = csv_file.local_separator(), [list(COLUMNS)]
        self._rows, self._data = rows, None  # Until it proves sound, it is read again each time.
        self._index()
        if guess:
            self.doubts.append(f"{self.path} was read as {guess}: check the players' names.")
        self._data = data

    def _find_separator(self, text: str) -> str:
        for line in text.splitlines():
            for separator in csv_file.SEPARATORS:
                if _is_header([cell.strip('" ') for cell in line.split(separator)]):
                    return separator
        raise WhistError(
            f"{self.path} is no score sheet of `whist score`, and is kept as it is. It needs the "
            f"columns {', '.join(COLUMNS)}. Save it as CSV, or name another file"
        )

    def _index(self) -> None:
        rows = self._rows
        self._header = next((place for place, row in enumerate(rows) if _is_header(row)), 0)
        self._headings = _headings(header := rows[self._header])
        self._point_columns = {
            printable(header[column]).split(maxsplit=1)[1].strip(): column
            for column, heading in enumerate(self._headings)
            if heading.startswith(_POINTS)
        }
        repeated = [key for key, times in Counter(self._headings).items() if key and times > 1]
        if repeated or not _is_header(header):
            cause = f"two columns are headed {repeated[0]!r}" if repeated else "this is no header"
            raise self._error(self._header, cause)
        self.doubts, self._numbered = list[str](), dict[int, SheetDeal]()
        self._index_rows(range(self._header + 1, len(rows)))

    def _index_rows(self, places: Iterable[int]) -> None:
        for place in places:
            self._index_row(place)
        self.deals = [self._numbered[number] for number in sorted(self._numbered)]

    def _index_row(self, place: int) -> None:
        row = self._rows[place] + [""] * len(self._headings)
        named = dict(zip(self._headings, row, strict=False))
        has_sides = all(named[side].strip() for side in ("winners", "losers"))
        if not (has_sides or name_key(named["contract"].strip()) in _CONTRACTS) or _is_header(row):
            return  # A total, say, or a note.
        if (number := cells.parse_whole_number(named["deal"])) is None:
            raise self._error(place, "this deal needs a number under `deal`")
        deal = self._numbered.setdefault(number, SheetDeal(number, named))
        deal.rows.append(place)
        points = {}
        for name, column in self._point_columns.items():
            if (amount := cells.parse_whole_number(row[column])) is not None:
                points[name] = amount
            elif row[column].strip(" -"):
                raise self._error(place, f"the points of {name}, {row[column]!r}, are no number")
        deal.points.update(points)
        if total := sum(points.values()):
            self.doubts.append(
                f"{self.path}, row {place + 1}: the points add up to {total}, not 0."
            )

    def _error(self, place: int, cause: str) -> WhistError:
        return WhistError(f"{self.path}, row {place + 1}: {printable(cause)}. Correct it there")


def _headings(header: Sequence[str]) -> list[str]:
    return [name_key(" ".join(printable(heading).split())) for heading in header]


def _is_header(row: Sequence[str]) -> bool:
    return {cell.strip().lower() for cell in row}.issuperset(COLUMNS)


@contextmanager
def open_sheet(path: Path) -> Iterator[ScoreSheet]:
    """The sheet in `path`, for one scorekeeper at a time. The file is made with its first deal."""
    if path.suffix.lower() in (".xlsx", ".xls", ".ods") or (path.exists() and not path.is_file()):
        raise WhistError(f"{path} cannot be a score sheet: name a CSV file, such as club.csv")
    if not path.resolve().parent.is_dir():
        raise WhistError(f"{path}: there is no such folder")
    # Each deal replaces the sheet's file, and a lock on it would go with the old one.
    marker = path.resolve().with_name(f".{path.resolve().name}.open")
    with ExitStack() as stack:
        try:
            stack.enter_context(locked(marker))
        except LogError:
            raise WhistError(f"{path} is being kept by another `whist score`") from None
        stack.callback(marker.unlink, missing_ok=True)
        yield ScoreSheet(path)
