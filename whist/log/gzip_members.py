"""A compressed log is a series of gzip members, one for each append."""

import struct
import zlib
from typing import BinaryIO

GZIP_MAGIC = b"\x1f\x8b"
# Deflate, no name and no time. The last byte names a system, and is Unix's wherever we run.
_HEADER = GZIP_MAGIC + b"\x08\0\0\0\0\0\0\x03"
_GZIP, _BARE = 31, -15  # Zlib's `wbits` for a whole member, and for its data alone.
_BLOCK = 1 << 16
_LONGEST_MEMBER = 1 << 26  # Several times a chunk of deals between the longest names.


def member(text: bytes) -> bytes:
    trailer = struct.pack("<2I", zlib.crc32(text), len(text))
    return _HEADER + zlib.compress(text, 6, _BARE) + trailer


def size_of_whole_members(file: BinaryIO) -> int:
    whole = file.seek(0)
    stream = zlib.decompressobj(_GZIP)
    while block := stream.unused_data or file.read(_BLOCK):
        if stream.eof:
            stream = zlib.decompressobj(_GZIP)
        try:
            stream.decompress(block)
        except zlib.error:
            break
        if stream.eof:
            whole = file.tell() - len(stream.unused_data)
    return whole


def is_torn_member(file: BinaryIO, start: int) -> bool:
    """Whether the file holds, from `start`, the sound beginning of one append and no more."""
    file.seek(start)
    tail, mark = file.read(_LONGEST_MEMBER + 1), _HEADER[:8]
    if len(tail) > _LONGEST_MEMBER or mark in tail[1:]:
        return False
    tail = tail.rstrip(b"\0")  # A power cut may leave zeros.
    stream = zlib.decompressobj(_GZIP)
    try:
        for place in range(0, len(tail), _BLOCK):
            stream.decompress(tail[place : place + _BLOCK])
    except zlib.error:
        return False
    return mark.startswith(tail[: len(mark)])
