"""What the player needs is in sight, on a phone and on a tablet on its stand."""

from playwright.sync_api import expect

from .hands import Keyboard, OneSwitch, Pointer
from .touch import SCREENS

COVERED = """controls => controls.filter(control => {
    const { left, right, top, bottom } = control.getBoundingClientRect();
    const corners = [left + 4, right - 4].flatMap(x => [top + 4, bottom - 4].map(y => [x, y]));
    return corners.some(([x, y]) => !control.contains(document.elementFromPoint(x, y)));
}).map(control => control.outerHTML.slice(0, 80))"""
SPIES = """
window.locks = 0;
navigator.wakeLock.request = async () => (locks++, { release: () => locks-- });
window.notes = [];
OscillatorNode.prototype.start = function () { notes.push(this.frequency.value); };
OscillatorNode.prototype.stop = () => {};
"""


def covered(target):
    return target.evaluate_all(COVERED)


def test_scanning_on_a_phone_brings_back_the_whole_board_even_beside_an_offer(server, visit):
    game = server.new_game(robot="unplugged")
    server.act(game, "black", "offers", kind="draw")
    hand = OneSwitch(visit, game.link("white"), viewport=SCREENS["small phone"])
    hand.press("Flip board")
    expect(hand.page.locator(".board")).not_to_be_in_viewport(ratio=1)
    hand.scan_to(lambda: hand.label() == "Back")
    hand.select()
    hand.scan_to(lambda: hand.label() == "Back")
    hand.select()
    hand.scan_to(lambda: "pawn" in hand.label())
    assert covered(hand.page.locator(".board")) == []


def test_an_offer_is_in_sight_on_every_screen_and_an_upright_board_fills_the_width(server, visit):
    game = server.new_game(robot="unplugged")
    player = visit(game.link("white"))
    page = player.page
    player.sees()
    for viewport in (*SCREENS.values(), {"width": 640, "height": 360}):
        for scroll_px in (0, 9999):
            page.set_viewport_size(viewport)
            page.evaluate("y => scrollTo(0, y)", scroll_px)
            server.act(game, "black", "offers", kind="draw")
            expect(player.button("Accept draw")).to_be_visible()
            assert covered(page.locator(".offer")) == [], viewport
            server.act(game, "black", f"offers/{server.state(game.id)['offer']['id']}/withdraw")
            expect(player.button("Accept draw")).to_be_hidden()
    page.set_viewport_size(SCREENS["upright tablet"])
    assert page.locator(".board").bounding_box()["width"] > 780


def test_done_and_stop_stay_clear_of_what_scrolls_in_a_dialog(server, visit):
    link = server.new_game(robot="unplugged").link("white")
    hand = Pointer(visit, link, viewport=SCREENS["small phone"])
    hand.control("Stop robot")
    hand.press("Settings")
    hand.control("More tap slip").scroll_into_view_if_needed()
    body = hand.page.locator(".dialog-body").bounding_box()
    buttons = hand.page.locator("dialog").get_by_role
    done, stop = (buttons("button", name=name).bounding_box() for name in ("Done", "Stop robot"))
    assert 0 < done["y"] + done["height"] <= body["y"]
    assert body["y"] + body["height"] <= stop["y"] < SCREENS["small phone"]["height"] - 44


def test_the_focus_stays_by_the_status_after_resume(server, visit):
    game = server.new_game(robot="unplugged")
    server.act(game, "white", "robot/stop")
    hand = Keyboard(visit, game.link("white"))
    hand.press("Resume")
    expect(hand.player.status).to_be_focused()


def test_a_selected_black_piece_stands_on_a_light_square_in_high_contrast(server, visit):
    game = server.new_game()
    server.play(game, "e4")
    hand = Pointer(visit, game.link("black"), settings="theme=contrast")
    hand.choose_square("e7")
    colour = hand.page.locator("cg-board .selected").evaluate(
        "square => getComputedStyle(square).backgroundColor.match(/\\d+/g).map(Number)"
    )
    assert sum(colour[:3]) > 3 * 128


def test_a_tablet_can_install_the_page_stays_awake_and_tells_the_turn(server, visit):
    game = server.new_game()
    black = visit("about:blank")
    page = black.page
    page.add_init_script(SPIES)
    page.goto(game.link("black"))
    black.status.click()
    manifest = page.context.new_cdp_session(page).send("Page.getAppManifest")
    assert manifest["errors"] == []
    assert manifest["manifest"]["display"] == "kStandalone"
    for icon in manifest["manifest"]["icons"]:
        assert page.request.get(icon["url"]).headers["content-type"] == "image/png"
    assert page.evaluate("locks") == 1

    server.play(game, "e4")
    expect(page).to_have_title("Your move · ChessBot")
    on_my_turn = page.evaluate("notes.splice(0)")
    server.play(game, "e5")
    expect(page).to_have_title("White to move · ChessBot")
    assert set(on_my_turn) > set(page.evaluate("notes"))
    server.act(game, "white", "resign")
    page.wait_for_function("() => locks === 0")
