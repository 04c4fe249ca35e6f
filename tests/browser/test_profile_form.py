"""A builder describes their machine in the form."""

import tomllib

from playwright.sync_api import expect

from .looks import AXE, flaws
from .player import PAUSE_MS
from .server import OPERATOR


def test_a_machine_is_described_corrected_downloaded_and_added(server, visit):
    builder = visit("about:blank")
    page = builder.page
    page.add_init_script(path=AXE)
    page.goto(server.operator_link)
    page.get_by_role("link", name="Operator").click()
    expect(page.get_by_role("radio", name="reference")).to_be_visible()

    def press(role, name):
        page.wait_for_timeout(PAUSE_MS)
        page.get_by_role(role, name=name).click()

    press("button", "Describe your own machine")
    machine = page.get_by_role("region", name="Your machine")
    expect(machine).to_contain_text("Everything fits.")

    square = page.get_by_label("Side of a square")
    square.fill("3x")
    expect(machine).to_contain_text("board.square_mm is '3x'")
    expect(square).to_have_attribute("aria-invalid", "true")
    square.fill("38,5")
    press("radio", "corexy-reed")
    expect(machine).to_contain_text("h1 at (293.5, 4) is out of the magnet's")
    expect(machine.get_by_role("img", name="Squares out of reach: 15")).to_be_visible()
    expect(page.get_by_label("ENABLE", exact=True)).to_have_count(0)
    press("button", "Add robot")
    expect(page.get_by_role("alert")).to_contain_text("by 6 mm")
    assert flaws(page) == []
    page.get_by_label("Left to right").fill("340")
    expect(page.get_by_role("alert")).to_be_empty()

    page.reload()
    expect(page.get_by_role("radio", name="reference")).to_be_visible()
    press("button", "Describe your own machine")
    expect(square).to_have_value("38,5")
    page.get_by_label("Near to far").fill("280")
    press("checkbox", "Right")
    press("radio", "8 rows and 8 columns")
    expect(machine).to_contain_text("Everything fits.")
    page.get_by_label("Name", exact=True).fill("mine")
    with page.expect_download() as download:
        press("button", "Download the TOML file")
    assert download.value.suggested_filename == "mine.toml"
    profile = tomllib.loads(download.value.path().read_text())
    assert (profile["board"]["square_mm"], profile["storage"]["sides"]) == (38.5, ["right"])
    assert len(profile["sensor"]["select_pins"]) == 8

    press("button", "Add robot")
    expect(page.get_by_label("Flash command")).to_be_visible()
    robot = f"{server.url}/api/operator/robots/mine"
    assert tomllib.loads(page.request.get(f"{robot}/profile", headers=OPERATOR).json()) == profile
    assert page.request.delete(robot, headers=OPERATOR).ok
