"""Draw the picture of the table: `python -m tests.whist.ui.screenshot docs/images/table.svg`."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import whist
from tests.pictures import without_web_font
from tests.whist.ui.piloting import sit_at
from whist.match.ongoing import open_match
from whist.match.seating import MatchRequest

SEED = 3
SIZE = (80, 24)


def screenshot():
    """Ana plays as a club player would, until she is last to a trick in her own contract."""
    stand_in, pictures = whist.load_bot("club"), []

    async def behaviour(ana):
        while True:
            await ana.until(lambda: ana.turn.choices or "Points:" in ana.screen)
            if not ana.turn.choices:
                await ana.pilot.press("enter")
                await ana.is_asked()
            view, number = ana.turn.scene.view, ana.turn.scene.scoreboard.number
            has_choice = 1 < len(view.legal) < len(view.hand)
            is_early = len(view.plays) in (7, 11, 15)
            if number > 1 and is_early and has_choice and view.seat in view.contract.declarers:
                break
            await ana.choose(stand_in.choose(view))
        await ana.pilot.press("h")
        await ana.sees("Hint:")
        pictures.append(ana.app.export_screenshot(title="whist play", simplify=True))

    request = MatchRequest(["Ana"], level="club", seed=SEED)
    with TemporaryDirectory() as folder, open_match(Path(folder, "a.jsonl"), request) as match:
        sit_at(match, behaviour, size=SIZE)
    return without_web_font(pictures[0])


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(screenshot(), encoding="utf-8")
