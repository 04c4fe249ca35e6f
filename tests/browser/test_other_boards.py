"""A machine with a matrix and one with no sensor, from their first run to a capture."""

import pytest
from playwright.sync_api import expect

from .conftest import DEMO
from .glass import slide
from .looks import flaws
from .player import PAUSE_MS
from .server import Server
from .test_operator import turn_to
from .test_operator_truth import open_demo


@pytest.fixture
def machine_demo(browser, tmp_path, machine):
    with Server(tmp_path, *DEMO, "--machine", machine) as server:
        yield server


def step(operator, action, *answers):
    page = operator.page
    page.wait_for_timeout(PAUSE_MS)
    operator.button(action).click()
    for answer in answers:
        expect(operator.button(answer)).to_be_visible(timeout=180_000)
        asked = page.locator(".question").inner_text()
        page.wait_for_timeout(PAUSE_MS)
        page.mouse.move(1, 1)  # a button that has come under a resting pointer takes no click
        operator.button(answer).click()
        expect(page.locator(".running .question", has_text=asked[:30])).to_be_hidden()
    expect(operator.button(action)).to_be_visible()


@pytest.mark.parametrize(
    ("machine", "ways", "steps"),
    [
        ("corexy-reed", ("Away and right", "Towards me and right"), 6),
        ("cartesian", ("Right", "Away"), 4),
    ],
)
def test_the_first_run_and_then_a_capture(machine_demo, visit, machine, ways, steps):
    operator, page = open_demo(visit, machine_demo)
    turn_to(page, "First run")
    step(operator, "Check switches", "Next", "Next", "Next")
    step(operator, "Check motors", "Next", *ways)
    step(operator, "Check magnet", "Next", "It pulled, then let go")
    step(operator, "Find home")
    if steps == 6:
        step(operator, "Check sensor", "Next", "Next")
        step(operator, "Calibrate", "Start", "Done")
    expect(page.get_by_role("img", name="Passed", exact=True)).to_have_count(steps)

    player = operator
    page.goto(machine_demo.new_game(robot="demo").link("white", "black"))
    for move in ("e2e4", "d7d5"):
        player.click_move(move)
    player.sees("e4", "d5")
    activity = player.page.locator(".activity")
    if machine == "cartesian":
        expect(activity).to_have_text("Pieces moved, but unconfirmed")
        expect(player.button("Check the board")).to_be_hidden()
        player.click_move("e4d5")
    else:
        player.button("White at the board").click()
        expect(player.status).to_contain_text("Move a piece. Done is optional.")
        slide(player, "e4", "d5", off_centre=0.3)
    player.sees("e4", "d5", "exd5")
    assert flaws(player.page) == []
