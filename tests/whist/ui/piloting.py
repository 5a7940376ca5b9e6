"""Drive the table without a terminal."""

import asyncio
import time

from tests.whist.ui.scenarios import SCENARIOS
from whist.game.calls import SPECIALS
from whist.ui.loop import play_match
from whist.ui.table.app import TableApp
from whist.ui.table.turn import Turn


class Visitor:
    """Someone in front of the table, who reads its screen and presses its keys."""

    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app
        self.turn = pilot.app.table.query_one(Turn)

    @property
    def rows(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def screen(self):
        return "\n".join(self.rows)

    async def until(self, condition):
        deadline = time.monotonic() + 300  # The first test may have to compile.
        while not condition():
            assert self.app.is_running, self.app.return_value
            assert time.monotonic() < deadline, self.screen
            await asyncio.sleep(0.01)

    async def sees(self, words):
        """On one line, or wrapped over two."""
        await self.until(lambda: words in self.screen or words in " ".join(self.screen.split()))

    async def is_asked(self):
        await self.until(lambda: self.turn.choices)
        await self.pilot.pause(0)

    async def choose(self, action):
        """Move to an action, press Enter and, for a special hand, confirm it."""
        keys = ["right"] * (self.turn.choices.index(action) + (self.turn._pointer is None))
        scene = self.turn.scene
        for key in (*keys, "enter", *["y"] * (action in SPECIALS)):
            self.app.simulate_key(key)  # Unlike the pilot, this does not wait for each redraw.
        await self.until(lambda: self.turn.scene is not scene)

    async def click(self, words):
        """Click the lowest place on the screen where these words stand."""
        y = max(y for y, row in enumerate(self.rows) if words in row)
        await self.pilot.click(offset=(self.rows[y].index(words), y))


def visit(script, behaviour, *, size=(80, 24), pace=0):
    """Run `script` behind the table and `behaviour` in front of it, and return the app."""
    app = TableApp(script, pace)

    async def sit():
        async with app.run_test(size=size, notifications=True) as pilot:
            await behaviour(Visitor(pilot))

    asyncio.run(sit())
    return app


def sit_at(match, behaviour, **options):
    return visit(lambda host: play_match(match, host, []), behaviour, **options)


def sit(name, log, behaviour, people=("Ana",), **options):
    """At the first deal of a scenario."""
    with SCENARIOS[name].match(log, people) as match:
        return sit_at(match, behaviour, **options)
