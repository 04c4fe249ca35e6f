"""Slips, tremor and mishearing never play a move, and settings are kept and checked."""

from playwright.sync_api import expect

from .hands import Dwell, Pointer, TwoSwitches, Typing, Voice, with_settings
from .player import PAUSE_MS

PROMOTION = "7k/P7/8/8/8/8/8/4K3 w - - 0 1"
EN_PASSANT = "4k3/8/8/1pP5/8/8/8/4K3 w - b6 0 2"


def test_typing_acts_only_on_enter_and_says_what_is_wrong(server, visit):
    game = server.new_game()
    hand = Typing(visit, game.link("white"))
    box, said = hand.page.get_by_label("Type a move"), hand.page.locator(".move-entry p")
    hand.enter("e2e2")
    expect(said).to_contain_text("e2e2")
    assert server.state(game.id)["moves"] == []
    box.clear()
    box.press_sequentially("b1c3")
    assert server.state(game.id)["moves"] == []
    box.press("Enter")
    hand.player.sees("Nc3")
    server.play(game, "e5")
    expect(hand.page.locator(".announcements").first).to_contain_text("Black: pawn to e5.")
    for question, answer in {
        "last move": "Black: pawn to e5.",
        "white knights": "White knights: g1, c3.",
        "rank five": "Rank 5: e5, black pawn.",
        "file bravo": "File b: b2, white pawn; b7, black pawn; b8, black knight.",
        "clocks": "This game has no clocks.",
    }.items():
        hand.enter(question)
        expect(said).to_have_text(answer)
    hand.enter("step back")
    expect(hand.page.locator(".announcements p").last).to_have_text(
        "Looking back 1 half-move. White: knight to c3."
    )
    expect(box).to_be_focused()


def test_the_page_speaks_moves_squares_and_refusals_if_asked(server, visit):
    game = server.new_game()
    black = visit(with_settings(game.link("black"), "speak=true"))
    black.sees()
    black.page.evaluate("said = []; speechSynthesis.speak = ({ text }) => said.push(text); 0")
    server.play(game, "e4")
    black.sees("e4")
    black.page.locator("[data-square=e7]").press("Enter")
    for key in ("ArrowLeft", "Enter", "Escape", "ArrowUp", "Enter"):
        black.page.keyboard.press(key)
    black.page.route("**/offers", lambda route: route.fulfill(status=409, json={"detail": "No."}))
    black.button("Offer draw").click()
    expect(black.status.get_by_role("alert")).to_have_text("No.")
    assert black.page.evaluate("said") == [
        "White: pawn to E4.",
        "E7, black pawn",
        "Picked up pawn E7. It can go to E6, E5.",
        "F7, black pawn",
        "Picked up pawn F7. It can go to F6, F5.",
        "Put down pawn F7.",
        "F6, empty",
        "You have no move from F6.",
        "Offer draw",
        "No.",
    ]


def test_the_page_does_not_obey_its_own_voice(server, visit):
    hand = Voice(visit, server.url)
    for name in ("Settings", "Speak aloud", "Done"):
        hand.press(name)
    hand.control("Options")
    hand.page.evaluate("""() => {
        Object.defineProperty(speechSynthesis, "speaking", { value: true, writable: true });
        say("options", false);
        speechSynthesis.speaking = false;
        say("options");
        say("settings");
    }""")
    expect(hand.page.get_by_role("dialog")).to_have_accessible_name("Settings")


def test_a_typed_promotion_asks_which_piece(server, visit):
    hand = Typing(visit, server.new_game(PROMOTION).link("white"))
    hand.enter("a7a8")
    expect(hand.page.get_by_role("dialog", name="Promote to")).to_be_visible()
    hand.page.keyboard.press("Escape")
    hand.enter("a8=N")
    hand.player.sees("a8=N", fen=PROMOTION)


def test_nothing_heard_counts_until_it_is_confirmed(server, visit):
    game = server.new_game(EN_PASSANT)
    hand = Voice(visit, game.link("white"))
    hand.press("Resign")
    for words in ("resign", "yes", "cancel", "king to e2"):
        hand.say(words)
    expect(hand.page.get_by_role("dialog", name="Play king e1 to e2?")).to_be_visible()
    hand.say("no")
    hand.say("c takes b6")
    hand.press("Confirm")
    hand.player.sees("cxb6", fen=EN_PASSANT)
    hand.page.evaluate("recogniser.onerror({ error: 'not-allowed' })")
    expect(hand.page.locator(".notice")).to_contain_text("may not use the microphone")


def test_a_misheard_move_is_chosen_from_guesses_and_then_confirmed(server, visit):
    game = server.new_game()
    hand = Voice(visit, game.link("white", "black"))
    expect(hand.page.locator(".announcements")).to_contain_text("You play both sides.")
    hand.say("might do sea free")
    expect(hand.page.get_by_role("dialog").get_by_role("button").first).to_have_text(
        "knight b1 to c3"
    )
    hand.say("the first one")
    expect(hand.page.get_by_role("dialog", name="Play knight b1 to c3?")).to_be_visible()
    assert server.state(game.id)["moves"] == []
    hand.say("yes please")
    hand.player.sees("Nc3")


def test_a_shaky_hand_plays_the_move_that_it_meant(server, visit):
    link = with_settings(server.new_game().link("white", "black"), "slipPx=40&repeatMs=500")
    white = visit("about:blank")
    page, mouse = white.page, white.page.mouse
    page.clock.install(time=0)
    page.clock.pause_at(3600)
    page.goto(link)
    x, y = white.centre("e2")
    edge = (y + white.centre("e3")[1]) / 2
    mouse.move(x, edge + 10)
    mouse.down()
    mouse.move(x, edge - 10)
    page.clock.run_for(100)
    mouse.up()
    mouse.click(*white.centre("e3"))
    page.clock.run_for(500)
    mouse.click(*white.centre("e4"))
    expect(white.moves).to_have_text(["e4"])

    page.clock.run_for(500)
    box = white.button("Settings").bounding_box()
    mouse.move(box["x"] + 5, box["y"] + 5)
    mouse.down()
    mouse.move(box["x"] - 15, box["y"] + 5)
    mouse.up()
    expect(page.get_by_role("dialog", name="Settings")).to_be_visible()

    page.get_by_role("checkbox", name="Confirm each move").press("Space")
    page.keyboard.press("Escape")
    page.get_by_label("Type a move").press_sequentially("e5\n")
    expect(white.button("Confirm")).to_be_focused()
    page.keyboard.press("Enter")
    expect(white.button("Confirm")).to_be_focused()


def test_one_click_asks_which_piece_and_a_move_waits_for_confirmation(server, visit):
    link = with_settings(server.new_game().link("white"), "oneClick=true&confirm=true")
    white = visit(link, has_touch=True)
    white.page.touchscreen.tap(*white.centre("e4"))
    white.button("Cancel").tap()
    white.sees()
    white.page.touchscreen.tap(*white.centre("f3"))
    white.button("knight g1").tap()
    white.button("Confirm").tap()
    white.sees("Nf3")


def test_clicking_or_dragging_can_be_turned_off(server, visit):
    hand = Pointer(visit, server.new_game().link("white", "black"))
    player = hand.player
    for option, off, on, played in [
        ("Drag only", lambda: player.click_move("d2d4"), lambda: player.drag_move("e2e4"), ["e4"]),
        (
            "Click only",
            lambda: player.drag_move("d7d5"),
            lambda: player.click_move("e7e5"),
            ["e4", "e5"],
        ),
    ]:
        for name in ("Settings", option, "Done"):
            hand.press(name)
        off()
        on()
        player.sees(*played)


def test_quick_presses_inside_a_dialog_all_count(server, visit):
    player = visit(server.url)
    player.button("Settings").click()
    player.button("More tap slip").dblclick()
    expect(player.page.get_by_role("status", name="Tap slip")).to_have_text("20 px")


def test_a_paused_or_passing_pointer_chooses_nothing(server, visit):
    hand = Dwell(visit, server.new_game().link("white"))
    hand.rest_on(hand.square("e2"), ms=200)
    expect(hand.page.locator(".dwell-ring")).to_be_visible()
    hand.press("Pause dwell")
    hand.move("d2d4")
    hand.press("Resume dwell")
    hand.rest_on(hand.square("e2"), ms=3000)
    hand.choose_square("e4")
    expect(hand.player.moves).to_have_text(["e4"])


def test_a_gamepad_button_is_a_switch(server, visit):
    hand = TwoSwitches(visit, server.new_game().link("white"))
    label = hand.page.locator(".scan-label")
    expect(label).to_contain_text("pawn a2, knight b1")
    hand.pause()
    hand.page.evaluate("navigator.getGamepads = () => [{ buttons: [{ pressed: true }] }]; 0")
    hand.pause()
    expect(label).to_have_text("pawn a2")


def test_a_switch_keeps_its_row_in_a_review_and_a_new_turn_begins_with_the_moves(server, visit):
    game = server.new_game()
    server.play(game, "e4", "e5")
    hand = TwoSwitches(visit, game.link("white"))
    hand.press("Step back")
    hand.select()
    hand.player.shows()
    hand.press("Step forward")
    hand.select()
    hand.player.shows("e4", "e5")
    expect(hand.page.locator(".scan-label")).to_have_text("Step forward")
    server.play(game, "Nf3", "Nc6")
    expect(hand.page.locator(".scan-label")).to_contain_text("pawn a2")


def test_a_typist_keeps_the_text_box_into_a_rematch(server, visit):
    game = server.new_game("4k3/8/8/8/8/8/8/R3K3 w - - 0 10000")
    server.act(game, "black", "resign")
    hand = Typing(visit, game.link("white", "black"))
    hand.press("Rematch")
    expect(hand.player.status).to_contain_text("White to move")
    expect(hand.page.get_by_role("textbox", name="Type a move")).to_be_focused()


def test_a_switch_that_clicks_works_when_a_helper_leaves_the_pointer_on_pause(server, visit):
    hand = TwoSwitches(visit, server.new_game().link("white"))
    hand.player.sees()
    hand.page.mouse.move(0, 0)
    hand.player.button("Pause scanning").click()
    hand.pause()
    hand.player.button("Resume scanning").click()
    hand.pause()
    hand.page.mouse.down()
    hand.page.mouse.up()
    expect(hand.page.locator(".scan-label")).to_have_text("pawn a2")


def test_a_voice_names_controls_as_people_say_them(server, visit):
    hand = Voice(visit, server.url)
    hand.control("Options")
    for words in ("options", "Five minutes", "plus 10 seconds", "done", "buttons"):
        hand.say(words)
    expect(hand.page.get_by_text("5 min + 10 s each")).to_be_visible()
    expect(hand.page.locator(".access-bar")).to_contain_text("Play a friend, Play both sides")
    hand.say("play a friend")
    hand.say("play as black")
    hand.player.sees()
    hand.press("ChessBot home")
    expect(hand.page.get_by_role("link", name="against a friend")).to_be_visible()
    hand.say("game one")
    expect(hand.player.status).to_contain_text("You play Black")


def test_a_link_is_checked_and_a_rebound_key_travels_in_one(server, visit):
    helper = visit(with_settings(server.url, "confirm=true&scanMs=1&theme=<b>&colour=red"))
    expect(helper.page.locator(".notice")).to_contain_text("understood: scanMs, theme, colour.")
    helper.page.reload()
    helper.button("Settings").click()
    helper.page.get_by_text("Change keys").click()
    helper.button("Up: ArrowUp").click()
    expect(helper.button("Up: Press it now…")).to_be_visible()
    helper.page.keyboard.press("w")
    expect(helper.button("Up: W")).to_be_visible()
    link = helper.shared_link("Link with these settings")
    assert link == with_settings(server.url + "/", "confirm=true&keyUp=W")

    white = visit(link).open_tab(server.new_game().link("white"))
    white.page.locator("[data-square=e2]").press("Enter")
    for key in ("w", "w", "Enter"):
        white.page.keyboard.press(key)
    white.page.wait_for_timeout(PAUSE_MS)
    white.button("Confirm").press("Enter")
    white.sees("e4")


def test_damaged_stored_settings_fall_back_to_the_defaults(server, visit):
    white = visit(server.new_game().link("white"))
    white.page.evaluate("""localStorage["chessbot.settings"] = '{"pointer": 7, "dwell": []}'""")
    white.page.reload()
    white.click_move("e2e4")
    white.sees("e4")
