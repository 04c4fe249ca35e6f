"""The operator's page, while other things happen to its robot."""

import re

from playwright.sync_api import expect

from .glass import pieces_show
from .player import PAUSE_MS
from .test_operator import open_page, turn_to


def open_demo(visit, demo):
    operator, page = open_page(visit, demo)
    page.get_by_role("link", name="demo Ready").click()
    return operator, page


def test_a_simulated_first_run_can_be_finished_and_no_game_or_edit_spoils_it(new_demo, visit):
    operator, page = open_demo(visit, new_demo)
    turn_to(page, "Profile")
    toml = page.get_by_role("textbox")
    expect(toml).to_have_value(re.compile("square_mm"))
    toml.fill(toml.input_value() + "\n# An edit.\n")
    turn_to(page, "First run")

    def step(action, *exchanges):
        page.wait_for_timeout(PAUSE_MS)
        operator.button(action).click()
        for asked, answer in exchanges:
            expect(page.locator(".question")).to_contain_text(asked)
            page.wait_for_timeout(PAUSE_MS)
            answer() if callable(answer) else operator.button(answer).click()
        expect(operator.button(action)).to_be_visible(timeout=90_000)

    def start_a_game_meanwhile():
        ada = visit(new_demo.add_player("Ada", "demo").link)
        ada.button("Play both sides").click()
        expect(ada.page.get_by_role("alert")).to_contain_text("The robot is busy")
        operator.button("Next").click()

    step("Check switches", ("No limit", "Next"), ("x switch", "Next"), ("y switch", "Next"))
    ways = ("Motor 1", "Away and right"), ("Motor 2", "Towards me and right")
    step("Check motors", ("Each motor", "Next"), *ways)
    step("Check magnet", ("Watch", start_a_game_meanwhile), ("seen", "It went down, then up"))
    step("Check sensor", ("nothing stands", "Next"), ("stand a piece", "Next"))
    step("Calibrate", ("Set the pieces up", "Start"))
    expect(page.get_by_role("main")).to_contain_text("Spare queens: 2.")
    expect(page.get_by_role("img", name="Passed", exact=True)).to_have_count(6)

    turn_to(page, "Profile")
    expect(page.get_by_role("main")).to_contain_text("has changed since you began")
    operator.button("Save the profile").click()
    expect(page.get_by_role("dialog")).to_contain_text("calibration")
    operator.button("Save over it").click()
    expect(page.get_by_text("The profile is saved.")).to_be_visible()
    turn_to(page, "First run")
    expect(page.get_by_role("img", name="Not passed")).to_have_count(1)


def test_pieces_follows_the_robot_and_refuses_a_stale_save(demo, visit):
    game = demo.new_game(robot="demo")
    operator, page = open_page(visit, demo)
    page.goto(f"{demo.url}/operator/demo")
    turn_to(page, "Pieces")
    demo.play(game, "e4")
    expect(operator.button("e4, white pawn")).to_be_visible()
    pieces_show(demo, visit(game.watch_link), "e4")
    operator.button("a2, white pawn").click()
    operator.button("a3, empty").click()
    demo.play(game, "e5")
    pieces_show(demo, visit(game.watch_link), "e4", "e5")
    operator.button("Save the places").click()
    expect(page.get_by_role("alert")).to_contain_text("has moved a piece since you began")
    operator.button("Undo changes").click()
    expect(operator.button("e5, black pawn")).to_be_visible()


def test_a_missing_piece_is_named_and_in_sight_after_pieces_is_saved(new_demo, visit):
    game = new_demo.new_game(robot="demo")
    pieces_show(new_demo, visit(game.watch_link))
    new_demo.act(game, "white", "robot/simulated-hand", take=[280, 100], put=None)
    new_demo.play(game, "e4")
    operator, page = open_page(visit, new_demo)
    page.set_viewport_size({"width": 400, "height": 600})
    page.goto(f"{new_demo.url}/operator/demo")
    expect(operator.button("Resume")).to_be_visible()
    turn_to(page, "Pieces")
    expect(operator.button("e1, white king")).to_be_visible()
    page.wait_for_timeout(PAUSE_MS)
    operator.button("Save the places").click()
    expect(page.get_by_text("The robot knows where the pieces are.")).to_be_visible()
    expect(page.locator(".alert").get_by_text("white pawn should be on e4")).to_be_in_viewport()


def test_the_demos_robot_takes_a_renewed_token(new_demo, visit):
    operator, page = open_demo(visit, new_demo)
    turn_to(page, "Access")
    operator.button("Renew the token").click()
    operator.button("Renew").click()
    expect(page.get_by_text("The simulated robot has it now.")).to_be_visible()
    game = new_demo.new_game(robot="demo")
    new_demo.play(game, "e4")
    pieces_show(new_demo, visit(game.watch_link), "e4")


def test_leaving_a_link_that_is_shown_once_warns(server, visit):
    operator, page = open_page(visit, server)
    page.get_by_label("A new player").fill("Eve")
    operator.button("Add player").click()
    link = operator.shared_link("Link for Eve")
    page.on("dialog", lambda warning: warning.dismiss())
    with page.expect_event("dialog"):
        page.get_by_role("link", name="ChessBot home").click(no_wait_after=True)
    assert operator.shared_link("Link for Eve") == link
    operator.button("I have used the link").click()
    page.get_by_role("link", name="ChessBot home").click()
    expect(operator.button("Play both sides")).to_be_visible()
