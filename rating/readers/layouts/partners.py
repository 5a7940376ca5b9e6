"""A column headed `partner`, which belongs to the side that it names or follows."""

from collections.abc import Sequence

from rating.readers.cells import vocabulary
from rating.readers.cells.vocabulary import phrase, words
from rating.readers.header import Header

_VERDICTS = vocabulary.YES | vocabulary.NO | {"0", "1"}


def with_partners(header: Header, sides: Sequence[Sequence[int]]) -> list[list[int]]:
    """A partner whose side is unclear stays out, and is then warned of as an unread column."""
    widened = [list(side) for side in sides]
    for index in header.free:
        if vocabulary.PARTNER.isdisjoint(words(header.names[index])):
            continue
        cells = header.below(index)
        if cells and _VERDICTS.issuperset(map(phrase, cells)):
            continue
        if (side := _side_of(header, index, widened)) is not None:
            side.append(index)
    return widened


def _side_of(header: Header, partner: int, sides: Sequence[list[int]]) -> list[int] | None:
    def said(index: int) -> set[str]:
        return {word.removesuffix("s") for word in words(header.names[index]) if word.isalpha()}

    named = [side for side in sides if said(side[0]) & said(partner)]
    if len(named) == 1:
        return named[0]
    before = [side for side in sides if side[0] < partner]
    if not before:
        return None
    side = max(before)
    # After both sides, it might be the first one's, unless that has a partner already.
    is_clear = len(before) == 1 or len(min(before)) > len(side)
    return side if is_clear or said(side[0]) & vocabulary.DECLARERS else None
