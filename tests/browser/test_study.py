"""Review, retry, puzzles and the position editor, with the real engine and the demo's robot."""

import pytest
from playwright.sync_api import expect

from support import stockfish

from .glass import at_rest, pieces_show
from .hands import Dwell, Keyboard, OneSwitch, Voice
from .looks import AXE, flaws

SCHOLAR = ("e4", "e5", "Bc4", "Nc6", "Qh5", "Nf6", "Qxf7#")


def test_one_switch_loses_is_shown_the_mistake_mends_it_and_meets_it_again(demo, visit):
    stockfish()
    ada = demo.add_player("Ada", "demo")
    game = demo.new_game(token=ada.token, side="black", robot="demo")
    hand = OneSwitch(visit, ada.link)
    player, page = hand.player, hand.page
    expect(page.get_by_text("Hello, Ada")).to_be_visible()
    page.goto(game.watch_link)
    for at, reply in enumerate(("e7e5", "b8c6", "g8f6")):
        demo.play(game, SCHOLAR[2 * at])
        hand.sees(*SCHOLAR[: 2 * at + 1])
        hand.move(reply)
        hand.sees(*SCHOLAR[: 2 * at + 2])
    demo.play(game, SCHOLAR[-1])
    hand.sees(*SCHOLAR)
    hand.press("Review")
    review = page.get_by_role("region", name="Review")
    for _ in range(300):
        if "After" in review.inner_text():
            break
        page.wait_for_timeout(200)
        page.clock.run_for(700)
    expect(review).to_contain_text("After 3...Nf6, White is winning.")
    expect(review).to_contain_text("3...Nf6 was a blunder.")
    hand.press("Try move 3 again")
    expect(player.status).to_contain_text("Find a better move than 3...Nf6")
    pieces_show(demo, player, *SCHOLAR[:5])
    hand.move("a7a6")
    expect(player.status).to_contain_text("a6 is not it.")
    hand.move("g7g6")
    expect(player.status).to_contain_text("Solved")

    hand.press("Home")
    hand.press("Puzzles")
    hand.press("From my own mistakes")
    expect(player.status).to_contain_text("Find a better move than 3...Nf6")
    hand.move("d8e7")
    expect(player.status).to_contain_text("Solved")
    pieces_show(demo, player, *SCHOLAR[:5], "Qe7")


def test_the_board_follows_the_steps_and_each_new_screen_is_sound(demo, visit):
    stockfish()
    ada = demo.add_player("Ada", "demo")
    game = demo.new_game(token=ada.token, side="black", robot="demo")
    demo.play(game, *SCHOLAR)
    player = visit(ada.link)
    page = player.page
    page.add_init_script(path=AXE)
    expect(page.get_by_text("Hello, Ada")).to_be_visible()
    page.goto(game.watch_link)
    player.button("Review").click()
    expect(page.get_by_text("White is winning")).to_be_visible()
    page.get_by_role("button", name="Bc4", exact=True).click()
    player.button("Show on the board").click()
    expect(page.get_by_text("Showing half-move 3")).to_be_visible(timeout=180_000)
    assert flaws(page) == []
    page.reload()
    expect(player.button("Show on the board")).to_have_attribute("aria-pressed", "true")
    player.button("Review").click()
    expect(player.button("Try move 3 again")).to_be_visible()
    page.wait_for_timeout(1000)
    player.button("Latest position").click()
    at_rest(player)
    player.button("Try move 3 again").click()
    player.button("Show the solution").click()
    expect(player.status).to_contain_text("The solution")
    assert flaws(page) == []
    page.get_by_role("link", name="Back to the review").click()
    expect(page.get_by_text("3...Nf6 was a blunder.").first).to_be_visible()
    page.goto(demo.url)
    for dialog in ("Puzzles", "Set up a position"):
        player.button(dialog).click()
        assert flaws(page) == []
        page.keyboard.press("Escape")


@pytest.mark.parametrize("kind", [OneSwitch, Dwell, Keyboard, Voice])
def test_a_position_is_set_up_by_each_input(server, visit, kind):
    hand = kind(visit, server.url)
    for name in ("Set up a position", "Only the kings", "a1, empty", "white rook"):
        hand.say("a1") if kind is Voice and "," in name else hand.press(name)
    hand.press("Use this position")
    expect(hand.page.get_by_role("img", name="Position 4k3/8/8/8/8/8/8/R3K3")).to_be_visible()
