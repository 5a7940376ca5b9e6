"""Excel and OpenDocument workbooks.

Calamine lays a sheet out as a full rectangle, so one stray cell far away could take all memory,
and end the process with no error to catch. Sheets are therefore measured before it sees them.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from rating.errors import RatingError
from rating.games.names import name_key
from rating.readers import limits
from rating.readers.account import all_shown, shown
from rating.readers.formats.grid import Grid, Row, as_cell

_XLSX_TAG = re.compile(rb"<(?:\w+:)?(row|c)(\s[^<>]*|/)?>")
_POSITION = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d*)""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^<>]*|/)?>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,18})""")
# Calamine gives these as empty, and computes no formula. One that gave "" has the type "str".
_READ_AS_EMPTY = {
    "cells that show an error, such as #DIV/0!, were read as empty": re.compile(
        rb' t="e"|calcext:value-type="error"'
    ),
    "formulas saved without their results were read as empty. Open the file in a spreadsheet "
    "program, and save it again": re.compile(
        rb'<c (?![^<>]*t="str")[^<>]*><f[^<>]*>(?:[^<]*</f>)?(?:<v ?/>|<v></v>)?</c>'
    ),
}
_DAMAGE = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)


def workbook_grids(name: str, data: bytes, wanted: Sequence[str]) -> list[Grid]:
    """The sheets asked for, or else all that are visible. Each loads on first use."""
    with _refusing_damage(name):
        form, warnings = _inspect(name, data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    titles = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    if wanted:
        by_key = {name_key(sheet.name): sheet.name for sheet in sheets}
        if missing := [title for title in wanted if name_key(title) not in by_key]:
            raise RatingError(
                f"{name}: there is no sheet {shown(missing[0])}. "
                f"Give --sheet one of {all_shown(by_key.values(), 20)}."
            )
        titles = [by_key[name_key(title)] for title in wanted]
    if not titles:
        raise RatingError(f"{name}: the workbook has no visible sheet. Name one with --sheet.")
    places = {title: f"{name}, sheet {shown(title)}" if sheets[1:] else name for title in titles}
    return [
        Grid(place, form, _rows(place, book, title), warnings=warnings)
        for title, place in places.items()
    ]


def _rows(name: str, book: CalamineWorkbook, title: str) -> Iterator[Row]:
    with _refusing_damage(name):
        rows = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
    for row in rows:
        yield list(map(as_cell, row))


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except RatingError:
        raise
    except BaseException as error:
        # A panic in Rust arrives as a class that cannot be imported and is no `Exception`.
        if not isinstance(error, (*_DAMAGE, ValueError)) and "Panic" not in type(error).__name__:
            raise
        raise RatingError(
            f"{name}: the workbook cannot be opened ({shown(str(error))}). "
            "Save it again as xlsx, ods or CSV, without a password."
        ) from None


def _inspect(name: str, data: bytes) -> tuple[str, list[str]]:
    """The kind of workbook and what to warn of, if it is within the limits."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > limits.WORKBOOK_BYTES:
            raise limits.too_large(name, "the workbook, unpacked,", limits.WORKBOOK_BYTES)
        names = archive.namelist()
        form = "ods" if "content.xml" in names else "xlsx"
        if form == "xlsx" and not any(part.endswith("workbook.xml") for part in names):
            raise RatingError(
                f"{name}: this zip archive is not an xlsx or ods workbook. "
                "Unpack it, or save the results as xlsx, ods or CSV."
            )
        doubts: set[str] = set()
        for part in parts:
            # A part that understates its size fails its checksum here.
            with archive.open(part) as stream:
                xml = stream.read(part.file_size + 1)
            if (_ods_cells if form == "ods" else _xlsx_cells)(xml) > limits.CELLS:
                raise limits.too_many_cells(name)
            doubts.update(doubt for doubt, cell in _READ_AS_EMPTY.items() if cell.search(xml))
    return form, [f"{name}: {doubt}." for doubt in sorted(doubts)]


def _xlsx_cells(xml: bytes) -> int:
    """A row or cell that gives no position follows the one before."""
    row = column = height = width = 0
    for tag in _XLSX_TAG.finditer(xml):
        kind, attributes = tag[1], tag[2] or b""
        letters, digits = at.groups() if (at := _POSITION.search(attributes)) else (b"", b"")
        if kind == b"row":
            row, column = int(digits or row + 1), 0
        else:
            column = _column_number(letters) or column + 1
            if not attributes.endswith(b"/"):
                height, width = max(height, int(digits or row)), max(width, column)
    return height * width


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper()[:8]:
        number = 26 * number + letter - ord("A") + 1
    return number


def _ods_cells(xml: bytes) -> int:
    """All sheets count, as they are loaded together. Empty cells at the edges do not."""
    total = row = column = height = width = 0
    for tag in _ODS_TAG.finditer(xml):
        attributes = tag[2] or b""
        repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
        if tag[1] == b"table":
            total += height * width
            row = height = width = 0
        elif tag[1] == b"table-row":
            row, column = row + repeats, 0
        else:
            column += repeats
            if b"value" in attributes or b"formula" in attributes:
                height, width = row, max(width, column)
    return total + height * width
