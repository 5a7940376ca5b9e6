"""Finding the header among a grid's first rows, and the layout that it announces."""

import difflib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

from rating.errors import RatingError
from rating.readers import limits
from rating.readers.account import all_shown, shown
from rating.readers.flags import Options
from rating.readers.formats.grid import FROM_PYTHON, Grid, Row
from rating.readers.header import Header
from rating.readers.layouts import across, entries, matrix, ordered, sessions, sheet, versus
from rating.readers.results import Layout
from rating.readers.table import is_blank

Recogniser = Callable[[Header], Layout | None]

_TITLE_ROWS, _TITLE_CELLS = 30, 1000
_SAMPLE_ROWS = 50
# Words in a header are surer than the look of the cells below, so they are looked for first.
_BY_WORDS: list[Recogniser] = [ordered.recognise, versus.recognise, entries.recognise]
_BY_CELLS: list[Recogniser] = [matrix.recognise, sheet.recognise]


class NoResults(RatingError):
    """The grid has no header that is known. In a workbook, another sheet may."""


@dataclass(frozen=True)
class Recognised:
    """`titles` are the filled rows above the header, and `rows` all that follow, by number."""

    grid: Grid
    header: Header
    number: int
    layout: Layout
    titles: Sequence[tuple[int, Row]]
    rows: Iterator[tuple[int, Row]]

    @property
    def by_words(self) -> bool:
        return not isinstance(self.layout, sheet.Sheet | matrix.Matrix)


def recognise(grid: Grid, options: Options) -> Recognised:
    rows = enumerate(grid.rows, grid.first)
    head = list(islice((row for row in rows if not is_blank(row[1])), _TITLE_ROWS + _SAMPLE_ROWS))
    if not head:
        causes = [f" ({grid.unit} {number}: {cause})" for number, cause in grid.broken.items()]
        raise NoResults(f"{grid.name}: it is empty{''.join(causes[:1])}. Check the file.")
    if max(len(row) for _, row in head) > limits.COLUMNS:
        raise limits.too_many_cells(grid.name)
    if options.header:
        head.insert(0, (0, options.header))
    headers = list(_candidates(grid.name, [row for _, row in head], options))
    for recognisers in _recognisers(options):
        for at, header in enumerate(headers):
            if _missing(header):
                continue
            below: Iterator[tuple[int, Row]] = chain(head[at + 1 :], rows)
            may_turn = sheet.recognise in recognisers and grid.unit != "column"
            if may_turn and (names := across.names_column(header)) is not None:
                turned = across.turned(grid, header, names, (row for _, row in below))
                return recognise(turned, replace(options, header=()))
            for recogniser in recognisers:
                if layout := recogniser(header):
                    if isinstance(layout, sheet.Sheet):
                        header, layout, below = sessions.tidied(header, layout, below)
                    return Recognised(grid, header, head[at][0], layout, head[:at], below)
    raise _explain(grid, headers)


def _candidates(name: str, rows: Sequence[Row], options: Options) -> Iterator[Header]:
    cells_above = 0
    for at, row in enumerate(rows[: 1 if options.header else _TITLE_ROWS]):
        yield Header(name, row, rows[at + 1 :], options, is_first=at == 0)
        cells_above += sum(map(bool, row))
        if cells_above > _TITLE_CELLS:
            return


def _recognisers(options: Options) -> list[list[Recogniser]]:
    if options.winners or options.losers or options.places:
        return [[ordered.recognise]]
    if options.side_a or options.outcome_columns:
        return [[versus.recognise]]
    return [[sheet.recognise]] if options.players or options.cells else [_BY_WORDS, _BY_CELLS]


def _missing(header: Header) -> list[str]:
    wanted = header.options.layout_columns + header.options.extra_columns
    return [name for name in wanted if not header.all_called(name)]


def _explain(grid: Grid, headers: Sequence[Header]) -> NoResults:
    header = min(headers, key=lambda row: (len(_missing(row)), sum(map(bool, row.names)) < 2))
    names = [name for name in header.names if name]
    if missing := _missing(header):
        close = difflib.get_close_matches(missing[0], names, n=3)
        hint = (
            f"The closest: {all_shown(close)}" if close else f"The columns: {all_shown(names, 20)}"
        )
        return NoResults(f"{grid.name}: there is no column {shown(missing[0])}. {hint}.")
    if grid.form == FROM_PYTHON and not grid.rows_stand_alone:
        return NoResults(
            f"{grid.name}: the first row, {all_shown(names)}, is no header that says who won. "
            'Give each side as a list, as in (["Ana"], ["Bo"]), or header=["winners", "losers"].'
        )
    if not header.sample:
        return NoResults(
            f"{grid.name}: there are no games below {all_shown(names)}. "
            "If that row is a game, give a header such as --header winners,losers."
        )
    return NoResults(
        f"{grid.name}: the columns {all_shown(names, 12)} ({grid.form}) do not say who won. "
        "Name them with --winners and --losers; with --side-a, --side-b and one of "
        "--score-columns, --count-columns and --result-column; with --places; or, for a column a "
        "player, with --players. If there is no header, give one such as --header winners,losers."
    )
