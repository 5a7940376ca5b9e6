"""Sizes far above real use, past which input is refused before it can exhaust the machine."""

from rating.errors import RatingError

MEGABYTE = 1_000_000

TABLE_BYTES = 500 * MEGABYTE
LOG_BYTES = 20_000 * MEGABYTE
WORKBOOK_BYTES = 500 * MEGABYTE
LINE_BYTES = MEGABYTE
COLUMNS = 20_000
CELLS = 50_000_000
TEXT_CELLS = 250_000_000
# A score sheet up to this size is searched for new headers, sums and carry-overs.
HAND_KEPT_CELLS = 100_000
SIDE_PLAYERS = 1_000
LARGEST_NUMBER = 1e15
# From this many bytes on, text is worth the import of Arrow.
BULK_BYTES = 2 * MEGABYTE


def too_large(place: str, what: str, limit: int) -> RatingError:
    return RatingError(
        f"{place}: {what} is larger than the limit of {limit // MEGABYTE:,} MB. "
        "If it does hold results, split it into several files."
    )


def line_too_long(name: str, number: int) -> RatingError:
    return RatingError(
        f"{name}, line {number}: the line is longer than the limit of {LINE_BYTES // MEGABYTE} MB. "
        "Check that this is a file of results, with a line for each game."
    )


def too_many_cells(name: str, limit: int = CELLS) -> RatingError:
    return RatingError(
        f"{name}: the table is larger than the limit of {limit:,} cells or {COLUMNS:,} columns. "
        "Delete stray cells far from the results, or split it into several files."
    )
