"""A control that has just come is not set off by a gesture under way, or by a resting pointer."""

from playwright.sync_api import expect

from .hands import Dwell, OneSwitch, Pointer
from .touch import SCREENS, Touch, middle

# Holds every request that would change the game, so that they can be read at once.
NOTE_REQUESTS = """() => {
    window.asked = [];
    window.fetch = path => new Promise(() => asked.push(path.split("/").at(-1)));
}"""


def note_requests(hand):
    expect(hand.square("e2")).to_be_attached()
    hand.page.evaluate(NOTE_REQUESTS)
    return lambda: hand.page.evaluate("asked")


def bring_under(hand, name, spot):
    """The worst place that a screen's size could give a dialog: this answer under the hand."""
    x, y = middle(hand.control(name))
    move = "(dialog, [x, y]) => dialog.style.translate = `${x}px ${y}px`"
    hand.page.get_by_role("dialog").evaluate(move, [spot[0] - x, spot[1] - y])
    # The gate measures controls again when the view changes.
    hand.page.evaluate("dispatchEvent(new Event('resize'))")


def test_a_second_touch_does_not_answer_the_question_that_the_first_opened(server, visit):
    for settings, hold_ms in (("repeatMs=1000", 1015), ("slipPx=40", 60), ("", 60)):
        hand = Touch(visit, server.new_game().link("white"), settings=settings)
        asked = note_requests(hand)
        spot = hand.aim("Resign")
        hand.tap(spot, hold_ms)
        bring_under(hand, "Resign as White", spot)
        hand.tap(spot, slide_px=3, then_ms=1000)
        assert asked() == [], settings
        hand.tap(spot)
        assert asked() == ["resign"], settings


def test_a_move_is_confirmed_in_sight_and_not_by_the_touch_that_made_it(server, visit):
    link = server.new_game().link("white")
    hand = Touch(visit, link, "small phone", settings="repeatMs=1000&confirm=true")
    asked = note_requests(hand)
    hand.tap(middle(hand.square("g1")), then_ms=1000)
    spot = middle(hand.square("f3"))
    hand.tap(spot, hold_ms=1015)
    board, dialog = (hand.page.locator(each).bounding_box() for each in (".board", "dialog"))
    assert 0 <= board["y"] <= dialog["y"] - board["height"]
    bring_under(hand, "Confirm", spot)
    hand.tap(spot, then_ms=1000)
    assert asked() == []
    hand.tap(spot)
    assert asked() == ["moves"]


def test_a_double_tap_counts_once_but_quick_taps_on_two_squares_make_a_move(server, visit):
    game = server.new_game()
    server.play(game, "d4", "d5", "c4", "c5")
    hand = Touch(visit, game.link("white"))
    asked = note_requests(hand)
    spot = hand.aim("Take back")
    hand.tap(spot)
    hand.tap(spot)
    hand.page.evaluate("scrollTo(0, 0)")
    hand.pause()
    for square in ("e2", "e2", "e3"):
        hand.choose_square(square)
    assert asked() == ["offers", "moves"]


def test_a_tap_that_slides_on_an_empty_square_counts_and_a_swipe_still_scrolls(server, visit):
    hand = Touch(visit, server.new_game().link("white"), settings="slipPx=40")
    hand.choose_square("e2")
    hand.tap(middle(hand.square("e4")), slide_px=30)
    expect(hand.player.moves).to_have_text(["e4"])
    x, y = middle(hand.square("b4"))
    hand.finger.down((x, y))
    for swipe_px in (20, 60, 120, 180):
        hand.finger.slide((x, y - swipe_px))
    expect(hand.page.locator(".header")).not_to_be_in_viewport()


def test_a_double_press_of_a_switch_neither_confirms_a_move_nor_stops_the_robot(server, visit):
    for robot in (None, "unplugged"):
        game = server.new_game("7k/8/8/8/8/8/r7/7K w - - 0 1", robot=robot)
        hand = OneSwitch(visit, game.link("white"), settings="switches=one&confirm=true")
        asked = note_requests(hand)
        hand.pause()
        hand.scan_to(lambda hand=hand: hand.label() == "king h1 to g1")
        hand.click_switch()
        hand.page.clock.run_for(140)
        hand.select()
        assert asked() == []
        hand.press("Confirm")
        assert asked() == ["moves"]


def offer_under_a_resting_pointer(server, hand, game):
    server.act(game, "black", "offers", kind="draw")
    spot = middle(hand.control("Accept draw"))
    server.act(game, "black", f"offers/{server.state(game.id)['offer']['id']}/withdraw")
    expect(hand.player.button("Accept draw")).to_be_hidden()
    hand.page.mouse.move(*spot)
    hand.pause()
    server.act(game, "black", "offers", kind="draw")
    assert middle(hand.control("Accept draw")) == spot
    return spot


def test_an_offer_that_comes_under_a_dwelling_pointer_waits_for_it_to_travel(server, visit):
    game = server.new_game()
    hand = Dwell(visit, game.link("white"), settings="dwell=true&dwellMs=600")
    x, y = offer_under_a_resting_pointer(server, hand, game)
    asked = note_requests(hand)
    for jitter_px in (12, -12) * 4:
        hand.page.mouse.move(x + jitter_px, y)
        hand.page.clock.run_for(200)
    assert asked() == []
    hand.rest_on(hand.control("Accept draw"), ms=700)
    assert asked() == ["accept"]


def test_an_offer_that_comes_under_a_mouse_waits_for_it_to_move(server, visit):
    game = server.new_game()
    hand = Pointer(visit, game.link("white"), viewport=SCREENS["phone"])
    x, y = offer_under_a_resting_pointer(server, hand, game)
    asked = note_requests(hand)
    hand.pause()
    hand.page.mouse.click(x, y)
    expect(hand.page.locator(".notice")).to_contain_text("move a little first")
    assert asked() == []
    hand.page.mouse.click(x + 10, y)
    assert asked() == ["accept"]


def test_a_turn_that_comes_to_a_resting_pointer_or_a_held_finger_plays_nothing(server, visit):
    for kind, settings in ((Dwell, "dwell=true&dwellMs=400&"), (Touch, "")):
        game = server.new_game()
        hand = kind(visit, game.link("black"), settings=settings + "oneClick=true")
        spot = middle(hand.square("e5"))
        if kind is Touch:
            hand.finger.down(spot)
        else:
            hand.page.mouse.move(*spot)
        hand.pause()
        server.play(game, "e4")
        expect(hand.player.moves).to_have_text(["e4"])
        asked = note_requests(hand)
        hand.page.clock.run_for(1000)
        if kind is Touch:
            hand.finger.up()
        assert asked() == []
        hand.choose_square("d5")
        assert asked() == ["moves"]
