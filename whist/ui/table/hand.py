"""The player's own cards. Those that may be played stand higher, and a pointer marks the choice."""

from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.message import Message
from textual.widgets import Static

from whist.game.calls import Action
from whist.game.cards import CARDS, Card
from whist.ui.story import by_suit
from whist.ui.table.paint import GOLD, Face, card_rows, card_size, side_by_side, stacked


class Hand(Static):
    @dataclass
    class Touched(Message):
        card: Card
        is_click: bool

    _cards: tuple[Card, ...] = ()
    _legal: tuple[Action, ...] = ()
    _pointer: Action | None = None
    _in_auction = False

    def show(
        self,
        cards: tuple[Card, ...],
        legal: tuple[Action, ...],
        pointer: Action | None,
        *,
        in_auction: bool,
    ) -> None:
        self._cards, self._legal, self._pointer = cards, legal, pointer
        self._in_auction = in_auction
        self._draw()

    def on_resize(self) -> None:
        self._draw()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        self._touch(event, is_click=False)

    def on_click(self, event: events.Click) -> None:
        if event.chain == 1:  # A double click must not play the card that slides into its place.
            self._touch(event, is_click=True)

    def _touch(self, event: events.MouseEvent, *, is_click: bool) -> None:
        if "card" in event.style.meta:
            self.post_message(self.Touched(CARDS[event.style.meta["card"]], is_click))

    def _draw(self) -> None:
        size = card_size(self.app.size)
        height = size.height + (0 if self._in_auction else 2)
        columns: list[tuple[int, list[Text]]] = []
        for suit in filter(None, by_suit(self._cards)):
            columns += [(0, [Text(" ")] * height)] if columns else []
            columns += map(self._column, suit)
        self.styles.height = height
        self.update(stacked(side_by_side(columns, size.width, height)))

    def _column(self, card: Card) -> tuple[int, list[Text]]:
        size = card_size(self.app.size)
        if self._in_auction:
            return 0, card_rows(card, size)
        if card == self._pointer:
            pointer = Text.assemble(("▲".center(size.width), GOLD))
            return 0, [*card_rows(card, size, Face.MARKED), pointer]
        if card in self._legal:
            return 0, card_rows(card, size)
        return 1, card_rows(card, size, Face.BARRED if self._legal else Face.PLAIN)
