from threading import Event

import pytest
from numba.core import event

import whist
from tests.whist.ui.piloting import sit, sit_at, visit
from tests.whist.ui.scenarios import SCENARIOS, cards_named, known_cards, recap_of, scene_after
from whist import Seat
from whist.match.ongoing import open_match
from whist.match.seating import MatchRequest
from whist.ui.coaching import meaning
from whist.ui.commentary import open_hands
from whist.ui.story import label


@pytest.mark.parametrize("name", SCENARIOS)
def test_a_person_plays_every_contract_and_sees_no_hidden_card(name, log):
    scenario = SCENARIOS[name]
    *positions, ending = scenario.positions()

    async def behaviour(ana):
        for deal in positions:
            if deal.to_act is Seat.SOUTH:
                await ana.is_asked()
                await ana.until(lambda deal=deal: set(deal.hand(2)) <= cards_named(ana.screen))
                assert cards_named(ana.screen) <= known_cards(deal, Seat.SOUTH)
                if "press f" in ana.screen:
                    await ana.pilot.press("f")
                    break
                await ana.choose(scenario.choose(deal.view(Seat.SOUTH)))
        await ana.sees("That was the last deal")
        await ana.until(lambda: len(cards_named(ana.screen)) == 52)

    sit(name, log, behaviour)
    (record,) = whist.MatchLog(log)
    assert (record.contract, record.points) == (scenario.kind, ending.outcome.points)
    assert whist.MatchLog(log).verify() == 1


def test_an_open_hand_is_on_the_felt(log):
    async def behaviour(ana):
        await ana.is_asked()
        await ana.pilot.press("enter")
        await ana.sees("Your lead")
        deal = list(SCENARIOS["open hand"].positions())[4]
        await ana.until(lambda: cards_named(ana.screen) == {*deal.hand(2), *deal.hand(Seat.WEST)})

    sit("open hand", log, behaviour)
    assert not any(whist.MatchLog(log))


def test_hands_are_hidden_while_the_keyboard_changes_hands(log):
    scenario, names = SCENARIOS["join"], dict(zip((2, 3, 0, 1), "abcd", strict=True))

    async def behaviour(someone):
        for deal in list(scenario.positions())[:12]:
            await someone.sees(f"Pass the keyboard to {names[deal.to_act]}.")
            assert cards_named(someone.screen) == {card for _, card in deal.plays}
            await someone.pilot.press("enter")
            await someone.is_asked()
            assert cards_named(someone.screen) <= known_cards(deal, deal.to_act)
            await someone.choose(scenario.choose(deal.view(deal.to_act)))

    sit("join", log, behaviour, people=tuple("abcd"))


def test_the_mouse_calls_plays_and_is_told_why_not(log):
    async def behaviour(ana):
        await ana.sees("Propose ♥")
        await ana.click("Pass")
        await ana.sees("Your lead")
        lead = ana.turn.choices[3]
        await ana.click(label(lead))
        await ana.until(lambda: ana.turn.choices and ana.turn.scene.view.plays)
        assert ana.turn.scene.view.plays[0] == (Seat.SOUTH, lead)
        while len(ana.turn.choices) == len(ana.turn.scene.view.hand):
            await ana.pilot.press("enter")
            await ana.is_asked()
        await ana.sees("Your turn: follow")
        view = ana.turn.scene.view
        await ana.click(label(next(card for card in view.hand if card not in view.legal)))
        await ana.sees("you must follow suit")

    sit("chasse", log, behaviour)


def test_every_call_shows_its_whole_meaning_at_80_columns(log):
    scene = scene_after("chasse", 0)

    async def behaviour(ana):
        await ana.is_asked()
        for call in scene.view.legal:
            assert meaning(call, scene) in ana.screen
            await ana.pilot.press("down")
            await ana.pilot.pause()

    sit("chasse", log, behaviour)


def test_names_hints_rules_and_resizing(log):
    view = scene_after("chasse", 0).view

    async def behaviour(ana):
        await ana.sees("[bold]x")
        await ana.is_asked()
        await ana.pilot.press("r")
        await ana.sees("The rules of Namur Whist")
        await ana.pilot.press("escape")
        for size in ((160, 50), (12, 4), (50, 18), (80, 24)):
            await ana.pilot.resize_terminal(*size)
        await ana.until(lambda: cards_named(ana.screen) == set(view.hand))
        await ana.pilot.press("h")
        await ana.sees("Hint: ")
        advised = ana.screen.split("Hint: ")[1].split(". Expect")[0]
        await ana.pilot.press("enter", "y")
        await ana.until(lambda: ana.turn.scene.view.calls)
        assert label(ana.turn.scene.view.calls[0][1]) == advised

    with open_match(log, MatchRequest(["[bold]x"], seed=SCENARIOS["chasse"].seed)) as match:
        sit_at(match, behaviour)


def test_the_table_answers_and_explains_while_code_compiles():
    finished = Event()

    def script(host):
        with event.trigger_event("numba:compile"):
            finished.wait()
        host.hand_over(scene_after("chasse", 0), "Ana")

    async def behaviour(ana):
        await ana.sees("Compiling")
        await ana.pilot.press("r")
        await ana.sees("The rules of Namur Whist")
        await ana.pilot.press("escape")
        finished.set()
        await ana.until(lambda: "Compiling" not in ana.screen and "Ana" in ana.screen)

    assert visit(script, behaviour).return_value is None


def test_an_error_behind_the_table_comes_out_in_front():
    error = whist.LogError("the disk is full")

    def script(_):
        raise error

    app = visit(script, lambda ana: ana.until(lambda: ana.app.return_value))
    assert app.return_value is error


def test_leaving_in_mid_deal_takes_two_presses_and_keeps_a_settled_deal(log):
    async def behaviour(ana):
        await ana.is_asked()
        await ana.choose(whist.Call.SOLO_CHELEM)
        await ana.is_asked()
        await ana.choose(min(ana.turn.choices, key=lambda card: card.rank))
        await ana.sees("settled")
        await ana.pilot.press("q")
        await ana.sees("Press q again")
        await ana.pilot.press("q")

    sit("solo chelem", log, behaviour)
    assert [record.contract for record in whist.MatchLog(log)] == ["solo-chelem"]


def test_replay_pages_through_deals_and_steps_through_cards(play, log):
    play("--seed", 3, "--player", "Ana", "--deals", 3, "--log", log)
    match_log = whist.MatchLog(log)

    async def behaviour(ana):
        await ana.sees("Deal 2")
        await ana.pilot.press("enter")
        await ana.sees("Deal 3")
        assert f"Ana {sum(record.points[2] for record in match_log):+}" in ana.rows[0]
        await ana.pilot.press("enter", "p")  # There is no deal 4.
        await ana.sees("Deal 2")
        await ana.pilot.press("p")
        await ana.sees("Deal 1")
        await ana.pilot.press("right")
        await ana.sees("Ana passes.")
        await ana.pilot.press("down", "down")
        await ana.sees("takes trick 2.")

    visit(lambda host: host.browse(match_log, 2), behaviour)


def test_one_key_goes_to_where_the_result_changed_hands():
    endings = (recap_of(list(each.positions())[-1]) for each in SCENARIOS.values())
    recap = next(ending for ending in endings if open_hands(ending).turning_points)
    place, comment = min(open_hands(recap).turning_points.items())

    async def behaviour(ana):
        await ana.sees("Points:")
        await ana.pilot.press("o")
        await ana.sees("With open hands")
        await ana.pilot.press("t")
        await ana.sees("With best play from here")
        assert comment in ana.screen
        assert f"{label(recap.deal.actions[place])}." in ana.screen

    visit(lambda host: host.conclude(recap), behaviour)
