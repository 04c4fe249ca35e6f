"""The operator's page, against the demo's simulated robot."""

import os
import re
import subprocess
import sys

from playwright.sync_api import expect

from .glass import pieces_show
from .looks import AXE, flaws
from .server import OPERATOR

PROFILE = 'extends = "reference"\r\n[pieces]\r\nbase_mm = 24\r\n'


def open_page(visit, server):
    operator = visit("about:blank")
    operator.page.add_init_script(path=AXE)
    operator.page.goto(server.operator_link)
    operator.page.get_by_role("link", name="Operator").click()
    return operator, operator.page


def turn_to(page, task):
    page.get_by_role("radio", name=task, exact=True).check()


def test_a_drawing_is_started_followed_and_cancelled(demo, visit, tmp_path):
    operator, page = open_page(visit, demo)
    page.get_by_role("link", name="demo Ready").click()
    (file := tmp_path / "<b>spiral.thr").write_text("0 0\n600 1")
    command = [sys.executable, "-m", "chessbot", "draw", file, "--server", demo.url]
    env = os.environ | {"CHESSBOT_OPERATOR_KEY": demo.operator_link}
    with subprocess.Popen([*command, "--robot", "demo"], env=env, stderr=subprocess.PIPE) as draw:
        try:
            expect(page.locator(".question")).to_contain_text("Clear the glass", timeout=60_000)
            operator.button("Draw").click()
            card = page.get_by_role("region", name="Drawing “<b>spiral.thr”")
            expect(card).to_contain_text(re.compile(r"[1-9]\d* of \d+ strokes"), timeout=30_000)
            expect(page.locator(".glass piece")).to_have_count(0)
            operator.button("Cancel the drawing").click()
            expect(card).to_contain_text("It was cancelled.")
            assert b"It was cancelled." in draw.communicate(timeout=30)[1]
            assert flaws(page) == []
        finally:
            draw.kill()
    page.goto(demo.new_game(robot="demo").link("white"))
    pieces_show(demo, operator)


def test_from_the_checks_to_a_game_started_by_a_player(new_demo, visit):
    operator, page = open_page(visit, new_demo)
    page.get_by_role("link", name="demo Ready").click()

    turn_to(page, "Jog")
    turn_to(page, "A square")
    position = page.locator(".position")
    expect(position).to_have_text(re.compile(r"x \d\.\d mm, y \d\.\d mm"))
    x, y = map(int, re.findall(r"(\d)\.", position.inner_text()))
    for mm in (60, 120, 180, 240):
        operator.button("Away and right").click()
        expect(position).to_have_text(re.compile(rf"x {x + mm}.\d mm, y {y + mm}.\d mm"))
    operator.button("Stop robot").click()
    operator.button("Left").click()
    expect(page.get_by_role("alert")).to_contain_text("Press Resume first")
    page.get_by_text("Recent faults").click()
    expect(page.get_by_role("region", name="Health")).to_contain_text("stop_pressed")
    assert flaws(page) == []
    operator.button("Resume").click()

    turn_to(page, "First run")
    operator.button("Check motors").click()
    compass, question = page.locator(".compass button"), page.locator(".question")
    expect(question).to_be_focused()
    operator.button("Next").click()
    expect(question).to_contain_text("Motor 1")
    assert flaws(page) == []
    compass.nth(2).click()  # top right
    expect(question).to_contain_text("Motor 2")
    compass.nth(7).click()  # bottom right
    checklist = page.get_by_role("region", name="First run")
    expect(checklist).to_contain_text("Each motor turns the right way.")
    operator.button("Calibrate").click()
    expect(page.locator(".glass .marked")).to_have_count(4)
    operator.button("Cancel this step").click()
    expect(checklist).to_contain_text("It was cancelled.")

    ada, fetched = visit("about:blank"), []
    ada.page.on("request", lambda request: fetched.append(request.url))
    ada.page.goto(new_demo.add_player("Ada", "demo").link)
    expect(ada.page.get_by_text("Robot “demo”")).to_be_visible()
    expect(ada.page.get_by_role("link", name="Operator")).to_be_hidden()
    ada.button("Play both sides").click()
    expect(ada.page.get_by_text("Pieces are in place")).to_be_visible(timeout=60_000)
    assert [url for url in fetched if "operator" in url.lower()] == []


def test_a_robot_that_only_draws_is_not_offered_for_games(server, visit):
    operator, page = open_page(visit, server)
    page.get_by_label("Name", exact=True).fill("art")
    page.get_by_role("radio", name="sand-table").check()
    operator.button("Add robot").click()
    expect(page.get_by_label("Flash command")).to_be_visible()
    page.goto(server.url)
    operator.button("Options").click()
    expect(page.get_by_role("radio", name="unplugged")).to_be_visible()
    expect(page.get_by_role("radio", name="art")).to_have_count(0)
    assert page.request.delete(f"{server.url}/api/operator/robots/art", headers=OPERATOR).ok


def test_a_robot_is_added_from_a_file_corrected_and_removed(server, visit, tmp_path):
    operator, page = open_page(visit, server)
    for kind, profile in (("Plays chess", "scara"), ("Only draws", "sand-table")):
        expect(page.get_by_role("group", name=kind)).to_contain_text(profile)
    (tmp_path / "mine.toml").write_bytes(PROFILE.encode("utf-16"))
    page.get_by_label("Name", exact=True).fill("club")
    page.locator("input[type=file]").set_input_files(tmp_path / "mine.toml")
    operator.button("Add robot").click()
    token = operator.shared_link("token")
    expect(page.get_by_label("Flash command")).to_have_value(f"chessbot flash --token {token}")
    assert flaws(page) == []
    page.get_by_role("link", name="Go on to the first run").click()

    turn_to(page, "Profile")
    toml = page.get_by_role("textbox")
    expect(toml).to_have_value(re.compile("base_mm = 24"))
    toml.fill(PROFILE.replace("24", "240"))
    operator.button("Save the profile").click()
    expect(page.get_by_role("alert")).to_contain_text("pieces.base_mm is 240")
    expect(toml).to_have_value(re.compile("base_mm = 240"))

    turn_to(page, "Pieces")
    operator.button("e2, white pawn").click()
    for key in ("ArrowUp", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    operator.button("slot 5, empty").click()
    assert flaws(page) == []
    operator.button("black knight").click()
    operator.button("b8, black knight").click()
    operator.button("Nothing").click()
    operator.button("Save the places").click()
    expect(page.get_by_text("The robot knows where the pieces are.")).to_be_visible()
    page.reload()
    turn_to(page, "Pieces")
    for place in ("e2, empty", "e4, white pawn", "b8, empty", "slot 5, black knight"):
        expect(operator.button(place)).to_be_visible()

    turn_to(page, "Games")
    game = server.new_game()
    page.get_by_role("textbox").fill(game.link("white"))
    operator.button("Show that game").click()
    expect(page.get_by_role("link", name="Watch its game")).to_have_attribute(
        "href", game.watch_link
    )

    report = {"protocol": 1, "boot": 1, "firmware": "0ld", "hot": "true", "signal_dbm": -85}
    bearer = {"Authorization": f"Bearer {token}"}
    page.request.get(f"{server.url}/api/robot/move", params=report, headers=bearer)
    for news in ("0ld (the server has", "running hot", "Weak (-85 dBm)"):
        expect(page.get_by_role("main")).to_contain_text(news)
    operator.button("Update").click()
    expect(page.get_by_text("Updating.")).to_be_visible()

    turn_to(page, "Access")
    operator.button("Remove the robot").click()
    operator.button("Remove").click()
    expect(page.get_by_role("region", name="Robots").get_by_role("link")).to_have_text(
        ["unplugged Not connected"]
    )
