"""How a file starts tells what it is. Its name is never asked."""

import re

GZIP = b"\x1f\x8b"
STORE = b"SQLite format 3\0"
WORKBOOK = b"PK\x03\x04"
OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"

_LOG_HEADER = re.compile(rb'"format"\s*:\s*"namur-whist-log"')


def is_log_header(line: bytes) -> bool:
    return line.lstrip().startswith(b"{") and bool(_LOG_HEADER.search(line))
