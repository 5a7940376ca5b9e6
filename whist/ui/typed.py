"""From what a person types to a legal action."""

import re
import unicodedata

from whist.errors import IllegalActionError, NotationError
from whist.game.calls import Action, Call, parse_action
from whist.game.cards import SUITS, Card
from whist.ui.coaching import objection
from whist.ui.scene import Scene, listed, shorten
from whist.ui.story import by_suit, label

_OUTLINED_SUITS = str.maketrans("♤♧♢♡", "♠♣♦♥")
_SHORT_FORMS = {
    **{"ace": "a", "king": "k", "queen": "q", "jack": "j", "ten": "t", "of": "", "in": ""},
    **{name: suit.letter.lower() for suit in SUITS for name in (str(suit), str(suit)[:-1])},
    **{suit.symbol: suit.letter.lower() for suit in SUITS},
}


def menu(scene: Scene) -> list[Action]:
    """The legal actions, in the order in which they are numbered."""
    if scene.in_auction:
        return list(scene.view.legal)
    return [card for suit in by_suit(scene.view.hand) for card in suit if card in scene.view.legal]


def understand(text: str, scene: Scene) -> Action:
    """The legal action that `text` means. Otherwise a `WhistError` says what is wrong with it."""
    choices, words = menu(scene), _words(text)
    numbered = {str(number): action for number, action in enumerate(choices, 1)}
    if (joined := "".join(words)) in numbered:
        return numbered[joined]
    if not text.strip() and len(choices) == 1:
        return choices[0]
    try:
        action = parse_action(joined)
    except NotationError:
        return _complete(text, words, scene)
    if action not in choices:
        raise IllegalActionError(objection(action, scene))
    return action


def _words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", text.lower().translate(_OUTLINED_SUITS))
    unaccented = "".join(char for char in plain if unicodedata.category(char) != "Mn")
    words = [_SHORT_FORMS.get(word, word) for word in re.findall(r"-?\d+|\w+|[♠♣♦♥]", unaccented)]
    return [word for word in words if word]


def _complete(text: str, words: list[str], scene: Scene) -> Action:
    """The one call that a part such as `follow`, `hearts` or `9` can stand for."""
    choices = menu(scene)
    fitting = [call for call in choices if words and _fits(words, call, scene)]
    if len(words) == 1 and len(words[0]) == 1:  # A bare suit is not a bid for nine tricks in it.
        fitting = [call for call in fitting if not str(call).startswith("abondance")]
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        raise NotationError(f"Which one: {listed([label(call) for call in fitting], 'or')}?")
    said = f"{shorten(text.strip(), 40)!r} is not one of the choices. " if text.strip() else ""
    example = "a call such as" if scene.in_auction else "a card such as"
    numbers = f"a number from 1 to {len(choices)}" if len(choices) > 1 else "1"
    raise NotationError(f"{said}Type {numbers}, {example} {str(choices[0]).lower()}, or help.")


def _fits(words: list[str], action: Action, scene: Scene) -> bool:
    if isinstance(action, Card):
        return False
    parts = _words(label(action)) + (["join"] if _joins(action, scene) else [])
    return all(
        any(part == word or (len(word) > 2 and part.startswith(word)) for part in parts)
        for word in words
    )


def _joins(call: Call, scene: Scene) -> bool:
    return "misere" in call and any(call is earlier for _, earlier in scene.view.calls)
