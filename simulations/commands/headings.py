"""`whist --help`, with the commands under headings."""

from typing import Any

from typer.core import TyperGroup

HEADINGS = {
    "Start here": ("demo", "play"),
    "At the club": ("score", "rate", "check", "store"),
    "Bots": ("try", "duel", "simulate", "train"),
    "Match logs": ("replay", "grade"),
    "Research": ("validate", "paper"),
}


class CommandsUnderHeadings(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        left = {name: command for name, command in self.commands.items() if not command.hidden}
        width = max(map(len, left))
        for heading, names in [*HEADINGS.items(), ("More", tuple(left))]:
            rows = [
                (name.ljust(width), left.pop(name).get_short_help_str(formatter.width))
                for name in names
                if name in left
            ]
            if rows:
                with formatter.section(heading):
                    formatter.write_dl(rows)
