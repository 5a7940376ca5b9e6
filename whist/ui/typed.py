"""From what a person types to a legal action."""

from whist.errors import IllegalActionError, NotationError
from whist.game.calls import SPECIALS, Action, Call, parse_action
from whist.game.contracts import TROUS
from whist.ui.coaching import objection
from whist.ui.scene import Scene
from whist.ui.story import by_suit, label
from whist.ui.vocabulary import words
from whist.wording import listed, shorten


def menu(scene: Scene) -> list[Action]:
    """The legal actions, in the order in which they are numbered."""
    if scene.in_auction:
        return list(scene.view.legal)
    return [card for suit in by_suit(scene.view.hand) for card in suit if card in scene.view.legal]


def understand(text: str, scene: Scene) -> Action:
    """The legal action that `text` means. Otherwise a `WhistError` says what is wrong with it."""
    choices, said = menu(scene), words(text)
    if scene.in_auction:  # In "abondance à cœur" there is no ace.
        said[1:] = [word for word in said[1:] if word != "a"]
    numbered = {str(number): action for number, action in enumerate(choices, 1)}
    if (joined := "".join(said)) in numbered and joined in text:
        return numbered[joined]
    try:
        action = parse_action(joined)
    except NotationError:
        return _complete(text, said, scene)
    if action is Call.PASS and Call.FOLD in choices:
        return Call.FOLD
    if action not in choices:
        raise IllegalActionError(objection(action, scene))
    return action


def _complete(text: str, said: list[str], scene: Scene) -> Action:
    """The one call that a part such as `follow`, `hearts` or `9` can stand for."""
    choices = menu(scene)
    fitting = [call for call in choices if isinstance(call, Call) and _fits(said, call, scene)]
    if len(said) == 1 and len(said[0]) == 1:  # A bare suit is not a bid for nine tricks in it.
        fitting = [call for call in fitting if call not in SPECIALS]
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        raise NotationError(f"Which one: {listed([label(call) for call in fitting], 'or')}?")
    for kind in TROUS:
        if said == words(kind.label):
            raise IllegalActionError(
                f"A {kind.label} is not called: {kind.terms.aces} aces in one hand are announced "
                "for you. Pass to let it stand."
            )
    wrong = f"{shorten(text.strip(), 40)!r} is not one of the choices. " if text.strip() else ""
    example = "a call such as" if scene.in_auction else "a card such as"
    numbers = f"a number from 1 to {len(choices)}" if len(choices) > 1 else "1"
    raise NotationError(f"{wrong}Type {numbers}, {example} {str(choices[0]).lower()}, or help.")


def _fits(said: list[str], call: Call, scene: Scene) -> bool:
    parts = words(label(call))
    if call in SPECIALS:
        called = scene.view.auction.after(call).contract
        assert called is not None
        parts += words(called.kind.label) + ["join"] * (len(called.declarers) > 1)
    return (
        bool(said)
        and said != ["trou"]
        and all(
            any(part == word or (len(word) > 2 and part.startswith(word)) for part in parts)
            for word in said
        )
    )
