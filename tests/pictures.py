"""What the manual's pictures of a terminal share."""

import re


def without_web_font(svg):
    """The picture then fetches nothing, and uses the reader's own monospace."""
    return re.sub(r"@font-face \{.*?\}\s*", "", svg, flags=re.DOTALL)
