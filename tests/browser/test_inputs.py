"""Each way of making a move is enough by itself."""

import pytest
from playwright.sync_api import expect

from .hands import Dwell, Keyboard, OneSwitch, Pointer, TwoSwitches, Typing, Voice

ENDING = "7k/8/P5K1/8/8/8/8/8 b - - 0 1"
MOVES = {"h8g8": "Kg8", "a6a7": "a7", "g8h8": "Kh8", "a7a8r": "a8=R#"}


def play_to_mate_by_promotion(hand):
    played = []
    for uci, san in MOVES.items():
        expect(hand.square(uci[:2])).not_to_have_accessible_name(f"{uci[:2]}, empty")
        hand.move(uci)
        if isinstance(hand, Voice):
            hand.control("Confirm")
            hand.say("yes")
        played.append(san)
        expect(hand.player.moves).to_have_text(played)
    expect(hand.player.status).to_contain_text("White wins by checkmate")


@pytest.mark.parametrize("kind", [Pointer, Keyboard, Typing, OneSwitch, TwoSwitches, Dwell, Voice])
def test_a_whole_visit_needs_nothing_else(server, visit, kind):
    hand = kind(visit, server.new_game(ENDING).link("white", "black"))
    play_to_mate_by_promotion(hand)
    hand.press("New game")
    hand.press("Play a friend")
    hand.press("Play as White")
    expect(hand.player.status).to_contain_text("Your move")
    for name in ("Settings", "Confirm each move", "Done"):
        hand.press(name)
    for uci, answer in (("a2a3", "Cancel"), ("b1c3", "Confirm")):
        hand.move(uci)
        hand.press(answer)
    expect(hand.player.moves).to_have_text(["Nc3"])
    hand.press("Offer draw")
    hand.press("Withdraw")
    expect(hand.player.button("Withdraw")).to_be_hidden()
    hand.press("Resign")
    hand.press("Resign as White")
    expect(hand.player.status).to_contain_text("Black wins by resignation")


def test_the_robot_can_be_stopped_from_inside_a_dialog(server, visit):
    first = visit(server.operator_link)
    first.button("Play both sides").click()
    first.sees()
    stops = {
        Keyboard: lambda hand: hand.page.keyboard.press("F2"),
        TwoSwitches: lambda hand: hand.select(),
        Dwell: lambda hand: hand.rest_on(hand.page.locator("dialog [data-scan-first]")),
        Voice: lambda hand: hand.say("stop"),
    }
    for kind, stop in stops.items():
        hand = kind(visit, first.page.url)
        expect(hand.page.locator("[data-scan-first]")).to_be_visible()
        hand.page.route("**/robot/stop", lambda route: route.abort())
        hand.press("Settings")
        hand.control("Done")
        with hand.page.expect_event("requestfailed", lambda sent: "/robot/stop" in sent.url):
            stop(hand)
        hand.page.close()
