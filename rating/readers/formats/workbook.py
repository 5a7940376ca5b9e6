"""Excel and OpenDocument workbooks.

Calamine lays a sheet out as a full rectangle, so one stray cell far away could take all memory,
and end the process with no error to catch. Sheets are therefore measured before it sees them.
"""

import datetime
import io
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from rating.errors import RatingError, option
from rating.readers import limits
from rating.readers.account import shown
from rating.readers.formats import signatures
from rating.readers.formats.grid import SPREADSHEET_EPOCH, Column, Grid, as_cell, columns_of

Range = tuple[tuple[int, int], tuple[int, int]]

_XLSX_TAG = re.compile(rb"<(?:\w+:)?(row|c)(\s[^<>]*|/)?>")
_POSITION = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d*)""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^<>]*|/)?>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,18})""")
_ODS_SPANS = re.compile(rb"""number-(rows|columns)-spanned=["'](\d{1,9})""")
_XML_1904 = re.compile(rb"""date1904=["'][1t]|null-date [^<>]*value=["']1904""")
# The record of the date system, which the record of the precision follows.
_XLS_1904 = re.compile(rb"\x22\0\x02\0\x01\0\x0e\0\x02\0")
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


@dataclass
class _Inspection:
    """What Calamine does not tell. `merges` are those of an ods, by the number of their sheet."""

    form: str
    warnings: Sequence[str] = ()
    counts_from_1904: bool = False
    merges: dict[int, list[Range]] = field(default_factory=lambda: defaultdict(list))


def workbook_grids(name: str, data: bytes, hidden_too: bool) -> list[Grid]:
    """The sheets, each of which loads on first use."""
    with _refusing_damage(name):
        if data.startswith(signatures.OLD_WORKBOOK):  # Its sheets cannot pass the limit of cells.
            found = _Inspection("xls", counts_from_1904=bool(_XLS_1904.search(data)))
        else:
            found = _inspect(name, data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = book.sheets_metadata
    epoch = datetime.date(1904, 1, 1) if found.counts_from_1904 else SPREADSHEET_EPOCH
    grids = []
    for number, sheet in enumerate(sheets):
        is_wanted = hidden_too or sheet.visible == SheetVisibleEnum.Visible
        if is_wanted and sheet.typ == SheetTypeEnum.WorkSheet:
            place = f"{name}, sheet {shown(sheet.name)}" if sheets[1:] else name
            load = partial(_columns, place, book, sheet.name, found.merges[number])
            grids.append(
                Grid(
                    place, found.form, load, sheet.name, True, epoch=epoch, warnings=found.warnings
                )
            )
    if not grids:
        raise RatingError(
            f"{name}: the workbook has no visible sheet. Name one with {option('sheet')}."
        )
    return grids


def _columns(name: str, book: CalamineWorkbook, title: str, merges: list[Range]) -> list[Column]:
    with _refusing_damage(name):
        sheet = book.get_sheet_by_name(title)
        rows = [list(map(as_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
        merges = sheet.merged_cell_ranges or merges
    room = limits.CELLS
    for (top, left), (bottom, right) in merges:
        if top >= len(rows) or left >= len(rows[top]):
            continue
        if right > left and sum(map(bool, rows[top])) == 1:
            continue  # A title, or a note across the table.
        cell, span = rows[top][left], len(rows[top][left : right + 1])
        for row in rows[top : bottom + 1]:
            row[left : left + span] = [cell] * span
            room -= span
        if room < 0:
            raise limits.too_many_cells(name)
    return columns_of(name, rows)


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


def _inspect(name: str, data: bytes) -> _Inspection:
    """Refuses a workbook that is past the limits."""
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
        found, doubts = _Inspection(form), set[str]()
        for part in parts:
            # A part that understates its size fails its checksum here.
            with archive.open(part) as stream:
                xml = stream.read(part.file_size + 1)
            cells = _ods_cells(xml, found.merges) if form == "ods" else _xlsx_cells(xml)
            if cells > limits.CELLS:
                raise limits.too_many_cells(name)
            doubts.update(doubt for doubt, cell in _READ_AS_EMPTY.items() if cell.search(xml))
            found.counts_from_1904 |= b"1904" in xml and bool(_XML_1904.search(xml))
    found.warnings = [f"{name}: {doubt}." for doubt in sorted(doubts)]
    return found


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


def _ods_cells(xml: bytes, merges: dict[int, list[Range]]) -> int:
    """All sheets count, as they are loaded together. Empty cells at the edges do not."""
    total = row = column = height = width = 0
    sheet = -1
    for tag in _ODS_TAG.finditer(xml):
        attributes = tag[2] or b""
        repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
        if tag[1] == b"table":
            total += height * width
            row = height = width = 0
            sheet += 1
        elif tag[1] == b"table-row":
            row, column = row + repeats, 0
        else:
            if spans := dict(_ODS_SPANS.findall(attributes)):
                down, along = (int(spans.get(way, 1)) - 1 for way in (b"rows", b"columns"))
                merges[sheet].append(((row - 1, column), (row - 1 + down, column + along)))
            column += repeats
            if b"value" in attributes or b"formula" in attributes:
                height, width = row, max(width, column)
    return total + height * width
