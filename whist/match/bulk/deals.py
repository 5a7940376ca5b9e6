"""A run of deals between heuristics: its summaries, its lines, and its records if asked for."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from hashlib import blake2b

import numpy as np

from whist.bots.heuristic.auction_map import auction_map
from whist.bots.heuristic.bot import HeuristicBot
from whist.bots.heuristic.self_play import STYLE, self_play
from whist.game.dealing import shuffled_hands
from whist.game.rules import Rules
from whist.kernel.jit import compiled
from whist.log.schema import DEAL_RECORD, DealRecord
from whist.match.bulk.endings import endings
from whist.match.bulk.lines import filled_in
from whist.match.luck import luck_in_thousandths, margins
from whist.match.sittings import Integers, Sittings
from whist.match.summaries import SUMMARY

_FAULTLESS = np.zeros((), STYLE)


class HeuristicDeals:
    """Making one plays the deals. `bots` and `names` go by place in the header's list."""

    def __init__(
        self,
        bots: Sequence[HeuristicBot],
        names: Sequence[str],
        sittings: Sittings,
        seed: int,
        rules: Rules,
    ) -> None:
        self._names, self._sittings, self._map = names, sittings, auction_map(rules)
        styles = np.array([(bot.bid_noise, bot.play_noise, bot.optimism) for bot in bots], STYLE)
        self._are_faultless = bool((styles == _FAULTLESS).all())
        dealt = np.empty((len(sittings.boards), 4), np.int64)
        _deal_all(_seeds(seed, "cards", sittings.boards), sittings.dealers, dealt)
        seeds = 0 if self._are_faultless else _seeds(seed, "seats", sittings.numbers)
        played = self_play(self._map, sittings.dealers, dealt, seeds, styles[sittings.players])
        self._played, self._endings = played, endings(rules).of(played)

        summaries = bytearray().join([ending.summary for ending in self._endings])
        self.summaries = np.frombuffer(summaries, SUMMARY)
        self.summaries["deal"], self.summaries["board"] = sittings.numbers, sittings.boards
        self.summaries["players"] = sittings.players

    def __iter__(self) -> Iterator[DealRecord]:
        return map(DEAL_RECORD.validate_json, self.lines.splitlines())

    @cached_property
    def lines(self) -> bytes:
        """What `encode` would make of the records."""
        # Luck is how faultless heuristics fare with the cards, which may be what just happened.
        played = by_rote = self._played
        if not self._are_faultless:
            by_rote = self_play(self._map, played["dealer"], played["dealt"])
        luck = luck_in_thousandths(self.summaries["sides"], margins(by_rote))
        forms = b"".join([ending.form for ending in self._endings])
        return filled_in(forms, played, self._sittings, luck, self._names)


def _seeds(seed: int, purpose: str, numbers: Integers) -> Integers:
    """`four_seeds` for each number, with the start of its text hashed only once."""
    start, digests = blake2b(f"{seed}/{purpose}/".encode(), digest_size=32), bytearray()
    for number in numbers.tolist():
        (rest := start.copy()).update(b"%d" % number)
        digests += rest.digest()
    return np.frombuffer(digests, "<i8").reshape(-1, 4)


@compiled
def _deal_all(seeds: Integers, dealers: Integers, dealt: Integers) -> None:
    for row in range(len(seeds)):
        hands = shuffled_hands(seeds[row, 0], dealers[row])
        for seat in range(4):
            dealt[row, seat] = hands[seat]
