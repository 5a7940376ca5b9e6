"""Confirming, undoing, claiming and playing again, at the table."""

import whist
from tests.whist.ui.piloting import sit, sit_at, visit
from tests.whist.ui.scenarios import ALL_WINNERS, SCENARIOS, cards_named, known_cards
from whist import Call, Seat
from whist.match.ongoing import open_match
from whist.match.seating import MatchRequest


def test_up_from_pass_stays_there_and_a_special_hand_needs_a_yes(log):
    async def behaviour(ana):
        await ana.is_asked()
        await ana.pilot.press("up", "up", *["down"] * 6, "enter", "enter", "space")
        await ana.sees("Petite Misère: take no trick to win 18, or lose 18.")
        await ana.pilot.press("n", "y")
        await ana.sees("Your call.")
        assert not ana.turn.scene.view.calls
        await ana.pilot.press("enter", "y")
        await ana.until(lambda: ana.turn.scene.view.calls)
        assert ana.turn.scene.view.calls[0] == (Seat.SOUTH, Call.PETITE_MISERE)

    sit("chasse", log, behaviour)


def test_undo_brings_back_the_screen_as_it_was_and_is_logged(log):
    async def behaviour(ana):
        await ana.is_asked()
        await ana.choose(Call.SOLO_CHELEM)
        await ana.sees("Your lead")
        await ana.sees("Ana: 0 of 13")
        await ana.until(lambda: "Compiling" not in ana.screen)
        await ana.pilot.pause(0.3)  # The layout follows the words a moment later.
        before, lead = ana.rows[:-1], min(ana.turn.choices, key=lambda card: card.rank)
        await ana.choose(lead)
        await ana.sees("settled")
        await ana.pilot.press("u")
        await ana.until(lambda: ana.rows[:-1] == before)
        position = list(SCENARIOS["solo chelem"].positions())[4]
        assert cards_named(ana.screen) == known_cards(position, Seat.SOUTH)
        await ana.choose(lead)
        await ana.sees("settled")
        await ana.pilot.press("f")
        await ana.sees("failed")

    sit("solo chelem", log, behaviour)
    assert whist.MatchLog(log).find(1).undos == (4,)
    assert whist.MatchLog(log).verify() == 1


def test_undo_need_not_wait_for_the_bots(log):
    async def behaviour(ana):
        await ana.is_asked()
        await ana.choose(Call.PASS)
        await ana.sees("Ana passes.")
        await ana.pilot.press("u")
        await ana.is_asked()
        assert not ana.turn.scene.view.calls

    sit("chasse", log, behaviour, pace=600)


def test_at_a_handover_a_second_enter_does_nothing_and_the_last_player_can_undo(log):
    async def behaviour(someone):
        await someone.sees("Pass the keyboard to a.")
        await someone.pilot.press("enter")
        await someone.is_asked()
        await someone.pilot.press("enter", "space", "enter")
        assert (bool(someone.turn.choices), someone.turn.scene.view.calls) == (True, ())
        await someone.pilot.press("down", "enter")
        await someone.sees("Pass the keyboard to b.")
        await someone.pilot.press("u")
        await someone.sees("Pass the keyboard to a.")
        assert not cards_named(someone.screen)
        assert not someone.turn.scene.view.calls

    sit("chasse", log, behaviour, people=("a", "b"))


def test_claim_then_play_again_and_look_at_the_sheet(log):
    async def behaviour(ana):
        await ana.is_asked()
        await ana.pilot.press("c")
        await ana.sees("No claim yet")
        await ana.choose(Call.SOLO_CHELEM)
        await ana.sees("press c to claim")
        await ana.pilot.press("c")
        await ana.sees("Ana took 13 tricks: made.")
        await ana.pilot.press("down", "right", "a")
        await ana.sees("Deal 1 again")
        await ana.is_asked()
        assert len(ana.turn.scene.view.plays) == 4
        await ana.pilot.press("c")
        await ana.sees("Points, which do not count")

    request = MatchRequest(["Ana"], ["heuristic"] * 3, deal=ALL_WINNERS)
    with open_match(log, request) as match:
        sit_at(match, behaviour)
    assert [record.claim.after for record in whist.MatchLog(log)] == [4]


def test_a_replay_has_a_score_sheet_and_can_be_played_again(play, log):
    play("--seed", 3, "--player", "Ana", "--deals", 2, "--log", log)
    match_log, logged = whist.MatchLog(log), log.read_bytes()

    async def behaviour(ana):
        await ana.sees("Points:")
        await ana.pilot.press("s")
        await ana.sees("Total")
        shown = [[int(cell) for cell in row.split()[-4:]] for row in ana.rows[1:4]]
        first, second = (list(record.points) for record in match_log)
        assert shown == [first, second, [a + b for a, b in zip(first, second, strict=True)]]
        await ana.pilot.press("escape", "a")
        await ana.is_asked()
        assert "Deal 2 again" in ana.screen
        assert len(cards_named(ana.screen)) == 13

    visit(lambda host: host.browse(match_log, 2), behaviour)
    assert log.read_bytes() == logged
