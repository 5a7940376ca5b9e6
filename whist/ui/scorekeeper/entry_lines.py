"""From a line such as `Ana+Bo 8 took 9` to an entry."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from whist.errors import NotationError
from whist.game.cards import SUITS
from whist.game.contracts import ContractKind, Goal
from whist.match.scorekeeping.entries import SUIT_CONTRACTS, Entry
from whist.names import check_name, name_key
from whist.ui.vocabulary import unaccented, words
from whist.validation import suggest
from whist.wording import listed, shorten

_KINDS = {kind: set(words(kind.label)) for kind in ContractKind}
# As the real table says it: "solo 6" is one player for six tricks, and a team has followed.
_NICKNAMES = {"solo": ContractKind.ALONE, "follow": ContractKind.TEAM}
_CONTRACT_WORDS = set(_NICKNAMES).union(*_KINDS.values())
_SUITS = {suit.letter.lower(): suit for suit in SUITS}
_IDLE_WORDS = {"a", "bid", "q"}
_NUMBER = re.compile(r"-?\d{1,9}")


@dataclass(frozen=True)
class _Player:
    name: str


def parse_entry(line: str, players: Sequence[str]) -> Entry:
    """The names, contract and numbers may come in any order, but tricks come after `took`."""
    names, said, suits = list[str](), set[str](), set[str]()
    bids, counts = list[int](), list[int]()
    numbers = bids
    for token in _tokens(line, players):
        if isinstance(token, _Player):
            names.append(token.name)
        elif _NUMBER.fullmatch(token):
            numbers.append(int(token))
        elif token == "took":
            numbers = counts
        elif token in _CONTRACT_WORDS:
            said.add(token)
        elif token in _SUITS:
            suits.add(token)
        elif token not in _IDLE_WORDS:
            raise _unknown(token, players)
    kind = _kind(said, len(names))
    if kind.terms.goal is Goal.AVOID_QUEENS:
        return Entry(kind, tuple(names), (*bids, *counts))
    if counts and bids[1:]:
        raise NotationError("there is more than one number before `took`")
    if len(suits) > 1:
        raise NotationError("there is more than one trump")
    trump = _SUITS[suits.pop()] if suits else None
    return Entry(kind, tuple(names), tuple(counts), bids[0] if bids else None, trump)


def parse_names(text: str, players: Sequence[str]) -> list[str]:
    """The players in a text that holds nothing else."""
    names = []
    for token in _tokens(text, players):
        if not isinstance(token, _Player):
            raise _unknown(token, players)
        names.append(token.name)
    return names


def check_player_name(name: str) -> str:
    """The name, unless a line that holds it could be read in two ways."""
    name = check_name(name)
    said = words(name)
    is_count = name in map(str, range(14))
    if is_count or "took" in said or (said and _CONTRACT_WORDS.issuperset(said)):
        raise NotationError(f"{name!r} would be taken for part of a deal: add an initial to it")
    return name


def _tokens(line: str, players: Sequence[str]) -> Iterator[_Player | str]:
    """Accents may be left off a name, unless two players differ by nothing else."""
    keys = {name_key(name): name for name in players}
    alike = Counter(map(unaccented, keys))
    keys = {unaccented(k): name for k, name in keys.items() if alike[unaccented(k)] == 1} | keys
    spellings = "|".join(map(re.escape, sorted(keys, key=len, reverse=True))) or "(?!)"
    pieces = re.split(rf"(?<!\w)({spellings})(?!\w)", name_key(" ".join(line.split())))
    for place, piece in enumerate(pieces):
        yield from [_Player(keys[piece])] if place % 2 else words(piece)


def _kind(said: set[str], declarers: int) -> ContractKind:
    if not said:
        if declarers not in SUIT_CONTRACTS:
            raise NotationError("name one player or a team of two, as in `Ana+Bo 8 took 9`")
        return SUIT_CONTRACTS[declarers]
    if nickname := _NICKNAMES.get(" ".join(said)):
        return nickname
    fitting = [kind for kind, name in _KINDS.items() if said == name]
    fitting = fitting or [kind for kind, name in _KINDS.items() if said < name]
    if not fitting:
        raise NotationError("that names more than one contract")
    if fitting[1:]:
        raise NotationError(f"say which: {listed([kind.label for kind in fitting], 'or')}")
    return fitting[0]


def _unknown(word: str, players: Sequence[str]) -> NotationError:
    word = shorten(word, 40).capitalize()
    remedy = suggest(word, [*players, "took", *(kind.label for kind in ContractKind)])
    if not remedy.endswith("?"):
        remedy = f"here are {listed(players)}. A newcomer types `join` and their name first"
    return NotationError(f"{word!r} is neither a player nor a contract; {remedy}")
