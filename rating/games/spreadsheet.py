"""Text that stays text in a spreadsheet, which would run a cell such as `=1+1` as a formula."""

import re

# Apostrophes already in front count too, so that escaping can be undone exactly.
_NOT_PLAIN = re.compile(
    r"""'*(?:
        [\t\r\n] | \s*[=+\-@＝＋－＠]  # a formula
        | \#\s | [–—]$ | [_:`][\s\-=_:`]*$  # to our own readers, a comment, a gap or a ruled line
    )""",
    re.VERBOSE,
)


def escape_cell(text: str) -> str:
    """Put an apostrophe before text that would be taken for something else. Not for numbers."""
    return f"'{text}" if _NOT_PLAIN.match(text) else text


def unescape_cell(cell: str) -> str:
    """Undo `escape_cell`. Any other apostrophe, as in `'t Hooft`, is part of the text."""
    return cell[1:] if cell.startswith("'") and _NOT_PLAIN.match(cell) else cell
