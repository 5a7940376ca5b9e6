"""The scorekeeper: it reads a line, acts on it, and shows where the table stands."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from whist.errors import WhistError
from whist.game.rules import Rules
from whist.match.scorekeeping.cells import parse_whole_number
from whist.match.scorekeeping.entries import Scored, score
from whist.match.scorekeeping.rotation import Rotation
from whist.match.scorekeeping.sheet import ScoreSheet, SheetDeal, open_sheet
from whist.names import printable
from whist.shell import command_line
from whist.ui.plain.lines import Lines
from whist.ui.score_table import Row, contract_summary, score_table
from whist.ui.scorekeeper.entry_lines import check_player_name, parse_entry, parse_names
from whist.ui.scorekeeper.questions import ask_for_deal
from whist.wording import counted, listed, signed

_HELP = """\
After each deal, type who played what, and the tricks taken. Or press Enter to be asked.
  Ana+Bo 8 took 9              Cleo 6 took 5             Dirk abondance took 10
  Dirk petite misere took 1    Ana+Bo grande misere took 0 and 2
  Bo+Cleo trou took 9          Bo+Cleo trou 10 took 9    (if the ace was not led)
  chasse Ana 3 Dirk 1          (the queens that each took)
Or:
  undo                         take back the last line
  join Elise, leave Bo         someone comes or goes
  Cleo out, Cleo deals         change who sits out, or who deals
  sheet                        every deal, and every player's total
  quit                         leave; each deal is saved already"""
_DEALS_SHOWN = 5
_MOST_DOUBTS = 5
_LONGEST_LINE = 2000
_MOVE = r"join|leave|out|deal"
_MOVE_FIRST = re.compile(rf"(?P<move>{_MOVE})(?:s|er)?:? (?P<name>.+)", re.IGNORECASE)
_MOVE_LAST = re.compile(rf"(?P<name>.+?)(?: sits)? (?P<move>{_MOVE})s?", re.IGNORECASE)


class _Step(NamedTuple):
    """A line that can be taken back: the rotation before it, and the deal it added, if any."""

    line: str
    rotation: Rotation
    deal: int | None = None


def keep_score(path: Path, players: Sequence[str], rules: Rules | None) -> None:
    """Without `players` or `rules`, those of the sheet's last deal go on."""
    lines = Lines()
    with open_sheet(path) as sheet:
        keeper = Scorekeeper(sheet, _first_rotation(sheet, players), rules or sheet.rules, lines)
        try:
            keeper.run()
        finally:
            if sheet.deals:
                lines.say(f"{counted(len(sheet.deals), 'deal')} in {path}.")
                lines.say(f"  rate the players:  {command_line('whist', 'rate', path)}")


def _first_rotation(sheet: ScoreSheet, players: Sequence[str]) -> Rotation:
    given = Rotation(tuple(sheet.spelling(check_player_name(name)) for name in players))
    last = _rotation_of(sheet.deals[-1], sheet).after_deal() if sheet.deals else given
    rotation = last if not players or last.is_same_circle(given) else given
    if len(rotation.table) < 4:
        raise WhistError(
            "name at least four players, clockwise from the dealer, each with --player"
        )
    return rotation


def _rotation_of(deal: SheetDeal, sheet: ScoreSheet) -> Rotation:
    return Rotation(tuple(sheet.spelling(printable(name)) for name in deal.rotation.order))


class Scorekeeper:
    def __init__(self, sheet: ScoreSheet, rotation: Rotation, rules: Rules, lines: Lines) -> None:
        self._sheet, self._rotation, self._rules, self._lines = sheet, rotation, rules, lines
        self._steps: list[_Step] = []

    def run(self) -> None:
        """Until `quit` or the end of the input."""
        self._greet()
        while (typed := self._lines.ask(self._prompt())) is not None:
            if not typed.strip() and len(self._rotation.table) == 4:
                typed = ask_for_deal(self._lines, self._rotation.table, self._rules)
            line = " ".join(printable(typed).split())
            if line.lower() in ("quit", "q", "exit"):
                return
            try:
                self._sheet.refresh()
                self._obey(line)
            except WhistError as error:
                self._lines.say(f"Not recorded: {error}{'' if str(error)[-1] == '?' else '.'}")

    def _greet(self) -> None:
        sheet, say = self._sheet, self._lines.say
        say("Type a deal such as `Ana+Bo 8 took 9`, press Enter to be asked, or type help.")
        if changes := self._rules.model_dump(exclude_defaults=True):
            say(f"House rules: {', '.join(changes)}.")
        if sheet.deals:
            say(*sheet.doubts[-_MOST_DOUBTS:], *self._running_sheet())
            if new := [name for name in self._rotation.order if name not in sheet.players]:
                say(f"No points on this sheet yet: {listed(new)}.")

    def _prompt(self) -> str:
        table, waiting = self._rotation.table, self._rotation.sitting_out
        if len(table) < 4:
            return f"\nOnly {len(table)} at the table: type join and a name.\n>"
        out = f" {listed(waiting)} {'sit' if waiting[1:] else 'sits'} out." if waiting else ""
        return f"\nDeal {self._sheet.next_number}. {table[0]} deals.{out}\n>"

    def _obey(self, line: str) -> None:
        say = self._lines.say
        if len(line) > _LONGEST_LINE:
            raise WhistError(f"a line may have {_LONGEST_LINE:,} characters at most")
        match line.lower():
            case "":
                pass
            case "help" | "?":
                say(_HELP)
            case "sheet" | "score":
                everyone = list(dict.fromkeys([*self._sheet.players, *self._rotation.order]))
                say(*self._table(everyone, self._sheet.deals))
            case "undo":
                self._undo()
            case "void" | "pass":
                say("A void deal has no points, and the same dealer deals again.")
            case _ if move := _MOVE_FIRST.fullmatch(line) or _MOVE_LAST.fullmatch(line):
                moved = self._moved(move["move"].lower(), move["name"])
                self._steps.append(_Step(line, self._rotation))
                self._rotation = moved
                say(f"Clockwise: {', '.join(moved.order) or 'nobody'}.")
            case _:
                self._record(line)

    def _moved(self, move: str, text: str) -> Rotation:
        rotation = self._rotation
        if move == "join":
            return rotation.joined_by(self._sheet.spelling(check_player_name(text)))
        if len(names := parse_names(text, rotation.order)) != 1:
            raise WhistError("name one player")
        moves = {"leave": rotation.without, "out": rotation.resting, "deal": rotation.with_dealer}
        return moves[move](names[0])

    def _record(self, line: str) -> None:
        rotation, number = self._rotation, self._sheet.next_number
        if len(rotation.table) < 4:
            raise WhistError("a deal needs four players")
        results = score(parse_entry(line, rotation.order), rotation.table, self._rules)
        self._sheet.add(results, rotation, self._rules)
        self._steps.append(_Step(line, rotation, number))
        self._rotation = rotation.after_deal()
        points = self._sheet.deals[-1].points
        self._lines.say(
            f"Deal {number} is saved.",
            *(_verdict(result, rotation.table) for result in results),
            f"Points: {', '.join(f'{name} {signed(points[name])}' for name in rotation.table)}.",
            *self._running_sheet(),
        )

    def _undo(self) -> None:
        """Past the lines of this sitting, it goes on to take back the sheet's earlier deals."""
        sheet = self._sheet
        if self._steps:
            step = self._steps[-1]
        elif sheet.deals:
            last, before = sheet.deals[-1], _rotation_of(sheet.deals[-1], sheet)
            rotation = before if before.is_same_circle(self._rotation) else self._rotation
            line = f"deal {last.number} of {last.cells['date']}, {_title(last)}"
            step = _Step(printable(f"{line}, took {last.cells['took']}"), rotation, last.number)
        else:
            raise WhistError("there is nothing to take back")
        if step.deal is not None:
            sheet.remove(step.deal)
        self._rotation, self._steps = step.rotation, self._steps[:-1]
        self._lines.say(f"Taken back: {step.line}", *self._running_sheet())

    def _running_sheet(self) -> list[str]:
        deals, here = self._sheet.deals, self._rotation.order
        columns = [name for name in self._sheet.players if name in here]
        return self._table(columns, deals[-_DEALS_SHOWN:]) if deals and columns else []

    def _table(self, names: Sequence[str], shown: Sequence[SheetDeal]) -> list[str]:
        deals = self._sheet.deals
        rows: list[Row] = [
            (f"{deal.number:>3} {_title(deal)}", [deal.points.get(name) for name in names])
            for deal in shown
        ]
        today = [deal for deal in deals if deal.is_of_today]
        sums = {"Today": today} if 0 < len(today) < len(deals) else {}
        for label, summed in (sums | {"Total": deals}).items():
            rows.append((f"    {label}", [sum(d.points[name] for d in summed) for name in names]))
        return score_table(names, rows)


def _title(deal: SheetDeal) -> str:
    who = "twice" if deal.rows[1:] else deal.cells["declarer"]
    bid = parse_whole_number(deal.cells["bid"])
    return printable(contract_summary(deal.cells["contract"], bid, who))


def _verdict(scored: Scored, table: Sequence[str]) -> str:
    entry, results = scored.entry, scored.outcome.results
    if not entry.is_chasse:
        took = f"{listed(entry.names)} took {counted(entry.counts[0], 'trick')}"
        fate = "made" if results[0].made else "failed"
        return f"{entry.kind.label}: {took}{f' for {entry.bid}' if entry.bid else ''}: {fate}."
    if not results:
        return f"{entry.kind.label}: all win or all lose, so there are no points."
    return f"{entry.kind.label}: won by {listed([table[seat] for seat in results[0].winners])}."
