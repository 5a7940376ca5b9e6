"""The words of `vocabulary.toml` by meaning, and how text is cut into such words."""

import re
import tomllib
from functools import lru_cache
from pathlib import Path

from rating.games.names import name_key, without_accents

_LANGUAGES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")).values()
_WORD = re.compile(r"[^\W\d_]+|\d+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")


def _lists(meaning: str) -> list[list[str]]:
    return [language[meaning].split() for language in _LANGUAGES if meaning in language]


def _set(*meanings: str) -> frozenset[str]:
    return frozenset(w.replace("_", " ") for m in meanings for each in _lists(m) for w in each)


def _numbered(meaning: str) -> dict[str, int]:
    return {word: n for each in _lists(meaning) for n, word in enumerate(each, start=1)}


# Who played.
WINNERS, LOSERS = _set("winners"), _set("losers")
TEAM, PLAYER, POSITION, PARTNER = _set("team"), _set("player"), _set("position"), _set("partner")
DECLARERS, OPPONENTS = _set("declarers"), _set("defenders", "opponents")
NORTH_SOUTH, EAST_WEST = _set("north_south"), _set("east_west")
ROLE, DEALER, OFFICIAL = _set("role"), _set("dealer"), _set("dealer", "official")
STAND_INS, BYE = _set("stand_ins"), _set("bye")
# Words of a heading that do not say which side it is.
FILLERS = TEAM | PLAYER
# How headings tell the first side from the second.
RIVALS = [
    (frozenset("a"), frozenset("b")),
    (_set("home"), _set("away")),
    (_set("left"), _set("right")),
    (_set("white"), _set("black")),
    (_set("red"), _set("blue")),
    (_set("us"), _set("them")),
    (NORTH_SOUTH, EAST_WEST),
    (DECLARERS, OPPONENTS),
]
SIDE_WORDS = _set("colours").union(*(side for pair in RIVALS for side in pair))

# Who won.
SCORE, SETS, SET, FINAL = _set("score"), _set("sets"), _set("set"), _set("final")
WINS, PLACE, ORDER = _set("wins"), _set("place"), _set("order")
MADE, RESULT, TIE = _set("made"), _set("result"), _set("tie")
YES, NO = _set("made", "yes"), _set("no")
LETTERS = [each.split() for language in _LANGUAGES for each in language.get("letters", ())]
ORDINALS, NUMERALS = _numbered("ordinals"), _numbered("numerals")
ORDINAL_ENDINGS = _set("ordinal_endings")

# What else a row may hold.
DATE, DAY, MONTHS = _set("date"), _set("day"), _numbered("months")
WEIGHT, MARGIN, CLUSTER, CONTRACT = map(_set, ["weight", "margin", "cluster", "contract"])
GAME, VENUE, NUMBERING = _set("game"), _set("venue"), _set("numbering")
BID, PERIOD, MEASURE = _set("bid"), _set("period"), _set("bid", "period", "measure")
TOTAL, SUMMARY = _set("total"), _set("total", "summary")
CARRIED, KITTY = _set("carried"), _set("kitty")

_STEMS = FILLERS | WINNERS | LOSERS | SCORE | RESULT | GAME | SIDE_WORDS
KNOWN = _STEMS | SETS | WINS | PLACE | ORDER | MADE | PARTNER | OFFICIAL | DATE | CONTRACT | VENUE


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """`Équipe_1`, `equipe1` and `EQUIPE 1` are all `("equipe", "1")`."""
    text = _CAMEL_HUMP.sub(" ", text).replace("(s)", "").replace("(S)", "")
    return tuple(_WORD.findall(without_accents(name_key(text))))


def phrase(text: str) -> str:
    return " ".join(words(text))


@lru_cache(maxsize=4096)
def heading_words(heading: str) -> tuple[str, ...]:
    """As `words`, with compounds such as `homescore` taken apart, and `two` as `2`."""
    return tuple(str(NUMERALS.get(part, part)) for word in words(heading) for part in _parts(word))


def _parts(word: str) -> tuple[str, ...]:
    if word not in KNOWN and len(word) < 30:
        for cut in range(3, len(word)):
            if word[:cut] in _STEMS and word[cut:] in _STEMS and len(word) > 4:
                return word[:cut], word[cut:]
    return (word,)
