"""Cards and suits in colour. Everything becomes a `Text`, so no name is ever read as markup."""

from collections.abc import Iterable
from enum import Enum

from rich.style import Style
from rich.text import Text
from textual.geometry import Size

from whist.game.cards import SUIT_SYMBOLS, SUITS, Card
from whist.ui.story import CARD_OR_SUIT, by_suit, label, rank_name

GOLD = "#ffd75f"
SKY = "#9cd3ff"
_ON_DARK = dict(zip(SUIT_SYMBOLS, ("#f0f0f0", "#7ee08a", "#ffb454", "#ff8080"), strict=True))
_ON_CARD = dict(zip(SUIT_SYMBOLS, ("#101010", "#0b6b24", "#a34700", "#c40f1a"), strict=True))


class Face(Enum):
    """The colour of a card's paper."""

    PLAIN = "#fbf8f0"
    MARKED = "#ffe27a"
    BARRED = "#b4b4b0"


def painted(text: str, style: str = "") -> Text:
    coloured = Text()
    coloured.append(text, style or None)
    for card in CARD_OR_SUIT.finditer(text):
        coloured.stylize(f"bold {_ON_DARK[card[0][-1]]}", *card.span())
    return coloured


def suit_lines(cards: Iterable[Card]) -> list[Text]:
    """An open hand, as `♠ A 10 4` for each suit."""
    return [
        Text.assemble(
            (f"{suit.symbol} {' '.join(map(rank_name, held)) or '–'}", _ON_DARK[suit.symbol])
        )
        for suit, held in zip(SUITS, by_suit(cards), strict=True)
    ]


def card_size(terminal: Size) -> Size:
    """The largest cards of which a hand and a trick both fit."""
    if terminal.width >= 110 and terminal.height >= 36:
        return Size(7, 5)
    return Size(5, 3) if terminal.width >= 68 and terminal.height >= 22 else Size(3, 1)


def card_rows(card: Card, size: Size, face: Face = Face.PLAIN) -> list[Text]:
    """A card, row by row. Each cell knows its card, for the mouse."""
    name, inside = label(card), size.width - 2
    if size.height == 1:
        rows = [f"{name:>3}"]
    else:
        body = [f"{name:>3}"]
        if size.height > 3:
            body = [name.ljust(inside), card.suit.symbol.center(inside), name.rjust(inside)]
        rows = [f"╭{'─' * inside}╮", *(f"│{row}│" for row in body), f"╰{'─' * inside}╯"]
    ink = Style(color=_ON_CARD[card.suit.symbol], bgcolor=face.value, bold=True)
    return [Text.assemble((row, ink + Style(meta={"card": int(card)}))) for row in rows]


def side_by_side(columns: list[tuple[int, list[Text]]], width: int, height: int) -> list[Text]:
    """Columns of one `width`, each given with the row at which it starts."""
    return [
        Text.assemble(
            *(rows[y - top] if 0 <= y - top < len(rows) else " " * width for top, rows in columns)
        )
        for y in range(height)
    ]


def stacked(rows: Iterable[Text]) -> Text:
    return Text("\n").join(rows)
