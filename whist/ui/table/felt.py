"""The upper part of the screen: the score, the contract, the four seats and the trick."""

from collections.abc import Mapping

from rich.cells import cell_len, set_cell_size
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.widgets import Static

from whist.game.cards import SEATS, Card, Seat
from whist.names import printable
from whist.ui.scene import Plays, Scene
from whist.ui.story import deal_title, label, progress, terms
from whist.ui.table.paint import (
    GOLD,
    SKY,
    Face,
    card_rows,
    card_size,
    painted,
    side_by_side,
    stacked,
    suit_lines,
)
from whist.wording import counted, shorten, signed

OpenHands = Mapping[Seat, tuple[Card, ...]]


class Felt(Vertical):
    _shown: tuple[Scene, OpenHands, bool] | None = None

    def compose(self) -> ComposeResult:
        with Horizontal(id="top"):
            yield Static("Namur Whist", id="title")
            yield Static(id="score")
        yield Static(id="terms")
        yield Static(id="progress")
        with Horizontal(id="middle"):
            with Vertical(id="seats"):
                yield Static(id="north")
                with Horizontal(id="across"):
                    yield Static(id="west")
                    yield Static(id="trick")
                    yield Static(id="east")
                yield Static(id="south")
            with Vertical(id="aside"):
                with VerticalScroll(id="auction", can_focus=False) as auction:
                    auction.border_title = "Auction"
                    yield Static(id="calls")
                yield (last := Static(id="last"))
                last.border_title = "Last trick"

    def show(self, scene: Scene, hands: OpenHands | None = None, *, sweep: bool = False) -> None:
        """`hands` lie face up. A finished trick stays on the felt, unless `sweep` takes it off."""
        self._shown = scene, scene.view.exposed if hands is None else hands, sweep
        self._draw()

    def on_resize(self) -> None:
        self._draw()

    def _draw(self) -> None:
        if self._shown is None:
            return
        scene, hands, sweep = self._shown
        trick, winner, earlier = scene.view.trick, None, scene.gathered
        if scene.ends_trick and not sweep:
            trick, winner = earlier.pop()
        title, width = f"Namur Whist · {deal_title(scene.scoreboard)}", self.size.width
        parts = {
            "title": Text(title),
            "score": _score(scene, room=width - len(title) - 4),
            "terms": _terms(scene),
            "progress": Text(progress(scene)),
            "trick": Text() if scene.in_auction else self._trick(trick, winner),
            "calls": _entries(scene, [(seat, label(call)) for seat, call in scene.view.calls]),
            "last": _last_trick(scene, *earlier[-1]) if earlier else Text(),
        }
        for seat in SEATS:
            parts[str(seat).lower()] = _seat(scene, seat, hands.get(seat), max(width // 5 + 2, 10))
        for name, text in parts.items():
            if text != (part := self.query_one(f"#{name}", Static)).content:
                part.update(text)
        self.query_one("#last").display = bool(earlier)
        self.query_one("#auction").scroll_end(animate=False)

    def _trick(self, trick: Plays, winner: Seat | None) -> Text:
        size = card_size(self.app.size)
        blank = [Text(" " * size.width)] * size.height
        north, east, south, west = (
            card_rows(dict(trick)[seat], size, Face.MARKED if seat is winner else Face.PLAIN)
            if seat in dict(trick)
            else blank
            for seat in SEATS
        )
        gap, middle = [Text(" ")] * 2 * size.height, (size.height + 1) // 2
        columns = [(middle, west), (0, gap), (0, north + south), (0, gap), (middle, east)]
        return stacked(side_by_side(columns, size.width, 2 * size.height))


def _score(scene: Scene, room: int) -> Text:
    """The running score, with the names cut as little as will fit."""
    for longest in range(max(map(len, scene.scoreboard.names)), 0, -1):
        line = Text("  ").join(
            Text.assemble(f"{shorten(name, longest)} ", (signed(score), "bold"))
            for name, score in zip(scene.scoreboard.names, scene.scoreboard.scores, strict=True)
        )
        if line.cell_len <= room:
            return line
    return Text()


def _terms(scene: Scene) -> Text:
    contract = scene.view.contract
    if contract is None:
        text = "The auction: who will play, and for what?" if scene.in_auction else "A void deal."
        return Text(text)
    trump = "" if contract.trump is None else f" {contract.trump.symbol}"
    return painted(terms(contract, scene).removesuffix(".") + (trump or "."))


def _colour(scene: Scene, seat: Seat) -> str:
    contract = scene.view.contract
    if contract and seat in contract.declarers:
        return GOLD
    return SKY if contract and contract.target is not None and not scene.in_auction else "#f0f0f0"


def _seat(scene: Scene, seat: Seat, hand: tuple[Card, ...] | None, longest_name: int) -> Text:
    name = shorten(printable(scene.scoreboard.players[seat].name), longest_name - 2)
    turn = "reverse" if seat is scene.view.to_act else ""
    rows = [Text.assemble((f" {name} ", f"bold {_colour(scene, seat)} {turn}"))]
    rows.append(painted(_status(scene, seat), "#b9d0c2"))
    suits = [] if hand is None else suit_lines(hand)
    if suits and seat in (Seat.NORTH, Seat.SOUTH):
        suits = [Text("   ").join(suits)]
    width = max(row.cell_len for row in rows + suits)
    for row in rows:
        row.pad_left((width - row.cell_len) // 2)
    indent = (width - max((suit.cell_len for suit in suits), default=0)) // 2
    return stacked(rows + [Text(" " * indent) + suit for suit in suits])


def _status(scene: Scene, seat: Seat) -> str:
    view = scene.view
    if scene.in_auction or view.contract is None:
        calls = [label(call) for caller, call in view.calls if caller is seat]
        return calls[-1] if calls else "dealer" if seat is view.dealer else " "
    if scene.is_chasse:
        return counted(scene.queens[seat], "queen")
    if seat in view.contract.declarers:
        return f"declares · {view.tricks[seat]} won"
    return "partner?" if view.contract.target is None else f"defends · {view.tricks[seat]} won"


def _entries(scene: Scene, entries: list[tuple[Seat, str]]) -> Text:
    names = [shorten(name, 8) for name in scene.scoreboard.names]
    width = max(map(cell_len, names))
    return stacked(
        Text.assemble((set_cell_size(names[seat], width + 1), _colour(scene, seat)), painted(text))
        for seat, text in entries
    )


def _last_trick(scene: Scene, trick: Plays, winner: Seat) -> Text:
    return _entries(
        scene, [(seat, f"{label(card):>3}{' wins' * (seat is winner)}") for seat, card in trick]
    )
