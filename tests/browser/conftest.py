"""A real browser and real servers, each stopped when its tests are done."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from .player import Player
from .server import Server

# Only a failing test waits this long; a busy machine must not fail a sound one.
expect.set_options(timeout=60_000)

# The shell is the same engine with no window around it, and much the cheapest to run.
CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser")
# Chromium draws its toolbar, which nobody sees here, with a renderer of its own for each window.
# Leaving that out halves the cost of a visit.
TOOLBAR = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,WebUIReloadButton"
# Our list replaces Playwright's, so it repeats what keeps the browser steady and off the network.
STEADY = (
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,HttpsUpgrades,"
    "HttpsFirstBalancedModeAutoEnable,LensOverlay,MediaRouter,OptimizationHints,AimEnabled,"
    "NetworkTimeServiceQuerying,PreconnectToSearch,Translate,SpareRendererForSitePerProcess"
)
LEAN = [
    "--disable-gpu",
    f"--disable-features={TOOLBAR},{STEADY}",
    # Fewer processes to talk between, and no optimising of scripts that live for seconds.
    "--in-process-gpu",
    "--enable-features=NetworkServiceInProcess2",
    "--js-flags=--no-opt --no-maglev --single-threaded",
]

DEMO = ("demo", "--no-browser", "--speed", "50")

THROW_ON_VIOLATION = """addEventListener("securitypolicyviolation", (event) => {
    throw new Error(`${event.effectiveDirective} forbids ${event.blockedURI}`);
});"""

ROBOTS_SEEM_FREE = """{
    const realFetch = fetch;
    window.fetch = async (path, options) => {
        const response = await realFetch(path, options);
        if (path !== "/api/lobby/robots" || !response.ok) return response;
        return Response.json((await response.json()).map(it => ({ ...it, under_way: null })));
    };
}"""


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        path = next(filter(None, map(shutil.which, CHROMIUMS)), playwright.chromium.executable_path)
        if not Path(path).exists():
            pytest.skip("No Chromium: put one on PATH, or run `playwright install chromium`.")
        browser = playwright.chromium.launch(executable_path=path, args=LEAN)
        yield browser
        browser.close()


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("serve"), "serve") as server:
        # It never calls, which is enough for a test of what the page asks of a robot.
        server.add_robot("unplugged")
        yield server


@pytest.fixture(scope="package")
def demo(browser, tmp_path_factory):
    """Shared: a test leaves its robot free to move, with no piece off the table."""
    with Server(tmp_path_factory.mktemp("demo"), *DEMO) as server:
        yield server


@pytest.fixture
def new_demo(browser, tmp_path):
    """For a test that needs a robot which has never been used."""
    with Server(tmp_path, *DEMO) as server:
        yield server


@pytest.fixture
def club_demo(browser, tmp_path):
    with Server(tmp_path, *DEMO, "--machine", "club") as server:
        yield server


@pytest.fixture
def visit(browser):
    """Open a link on a device of its own. Any uncaught error or CSP violation fails the test."""
    contexts, errors = [], []

    def visit(link, takes_robot=True, **device):
        """`takes_robot` hides the game that an earlier test has left on a shared robot."""
        # Without animation a piece is on its square as soon as it is drawn.
        context = browser.new_context(reduced_motion="reduce", **device)
        context.on("weberror", lambda error: errors.append(error.error))
        context.add_init_script(THROW_ON_VIOLATION)
        if takes_robot:
            context.add_init_script(ROBOTS_SEEM_FREE)
        contexts.append(context)
        return Player.open(context, link)

    yield visit
    for context in contexts:
        context.close()
    assert errors == []
