"""A match log whose deals can be played over again, and so checked."""

from typing import Any

from whist.errors import LogError, WhistError
from whist.game.deal import Deal, parse_deal
from whist.game.dealing import board_hands
from whist.log.reader import LogReader
from whist.log.schema import DEAL_RECORD, DealRecord
from whist.match.recording import record_deal


class MatchLog(LogReader):
    """A log of `whist simulate`, `whist duel` or `whist play`, plain or gzip, of any release.

    Iterating gives its `DealRecord`s one at a time, so a log of any length can be read.

    Attributes:
        path: The file.
        header: Its first line: `seed`, `seating`, `players`, `rules`, `release` and `version`.

    Raises:
        LogError: If the file is no match log. A damaged line, or a deal that is there twice,
            raises when it is reached.

    >>> import simulations, whist
    >>> _ = simulations.simulate(["random"] * 4, deals=3, seed=1, out="three.jsonl", resume=True)
    >>> log = whist.MatchLog("three.jsonl")
    >>> [record.deal for record in log], log.verify()
    ([1, 2, 3], 3)
    >>> log.replay(log.find(2)).is_over
    True
    """

    def replay(self, record: DealRecord) -> Deal:
        """The deal after the record's actions. Bots would make the same random choices again.

        After a fault, the bot that failed is to act. Raises `LogError` at an illegal action.
        """
        text, header = f"{record.hands} {record.actions}", self.header
        try:
            return parse_deal(text, rules=header.rules, seed=header.seed, number=record.deal)
        except WhistError as error:
            raise LogError(f"deal {record.deal} does not replay: {error}") from None

    def verify(self) -> int:
        """Replay every deal, and return how many. Raises `LogError` at the first false line."""
        deals = 0
        for deals, (line, record) in enumerate(self._records(), 1):
            try:
                self._verify(record, deals)
            except LogError as error:
                raise self._error(line, str(error)) from None
        return deals

    def _verify(self, record: DealRecord, number: int) -> None:
        if record.deal != number:
            raise LogError(f"this is deal {record.deal}, where deal {number} should be")
        if len(set(record.seats) & {player.name for player in self.header.players}) != 4:
            raise LogError("the seats do not hold four of the header's players")
        deal = self.replay(record)
        shuffled = board_hands(self.header.seed, record.board, deal.dealer).tolist()
        if record.given is None and list(deal.dealt) != shuffled:
            raise LogError(f"the hands are not those that the seed gives board {record.board}")
        _check_marks(record, deal)
        again = record_deal(
            deal,
            record.seats,
            number=number,
            board=record.board,
            fault=record.fault,
            hints=record.hints,
            undos=record.undos,
            unrated=record.unrated,
        )
        logged = self._facts(record)
        for key, value in self._facts(again).items():
            if logged[key] != value:
                raise LogError(f"the log has {key} {logged[key]}, but the replay gives {value}")

    @staticmethod
    def _facts(record: DealRecord) -> dict[str, Any]:
        told = {"date", "fault", "hands", "actions", "claim", "given"}
        facts: dict[str, Any] = DEAL_RECORD.dump_python(record, mode="json", exclude=told)
        return facts


def _check_marks(record: DealRecord, deal: Deal) -> None:
    fault, claim = record.fault, record.claim
    if deal.is_over != (fault is None):
        raise LogError("the deal has a fault yet ends" if fault else "the deal stops short")
    if fault and fault.player != record.seats[deal.to_act]:
        raise LogError(f"the fault is {fault.player}'s, but {record.seats[deal.to_act]} is to act")
    if claim and claim.player not in record.seats:
        raise LogError(f"the claim is {claim.player}'s, who is not at the table")
    if max(record.given or 0, claim.after if claim else 0) > len(deal.actions):
        raise LogError("the claim or the given position lies past the last action")
