"""Players who each have one way of working the page, and use no other."""

import json
import re
import time
from functools import reduce
from urllib.parse import urlencode

import chess
from playwright.sync_api import Locator, expect

from .player import PAUSE_MS

ROLES = ("button", "link", "radio", "checkbox")
RECOGNISER = """
window.SpeechRecognition = class {
    start() { window.recogniser = this; }
    abort() { window.recogniser = null; }
};
window.say = (transcript, isFinal = true) => {
    const result = Object.assign([{ transcript }], { isFinal });
    recogniser.onresult({ resultIndex: 0, results: [result] });
};
"""
ONE_EVENT = """{
    const realFetch = fetch;
    const start = stream => stream.enqueue(new TextEncoder().encode(%s));
    window.fetch = async (path, options) => path.endsWith("/events")
        ? new Response(new ReadableStream({ start }))
        : realFetch(path, options);
}"""
# The page's timers run only when a test moves the clock, however busy the machine is.
STILL_TIMERS = ("2030-01-01T00:00:00", "2030-01-01T01:00:00")
# A press sooner than this after the last, or after a change in the page, is taken for a stray.


def with_settings(link, settings):
    return link + ("&" if "#" in link else "#") + urlencode({"settings": settings})


class Hand:
    settings = ""
    holds_time = False

    def __init__(self, visit, link, state=None, settings=None, **device):
        """With a `state`, the game's event stream brings that alone.

        With `settings` false, the link itself must bring them.
        """
        self.player = visit("about:blank", **device)
        self.page = self.player.page
        self.page.add_init_script(RECOGNISER)
        if state:
            self.page.add_init_script(ONE_EVENT % json.dumps(f"data: {json.dumps(state)}\n\n"))
        if self.holds_time:
            self.page.clock.install(time=STILL_TIMERS[0])
            self.page.clock.pause_at(STILL_TIMERS[1])
        settings = self.settings if settings is None else settings
        self.page.goto(link if settings is False else with_settings(link, settings))

    def pause(self):
        if self.holds_time:
            self.page.clock.run_for(PAUSE_MS)
        else:
            self.page.wait_for_timeout(PAUSE_MS)

    def control(self, name):
        named = [self.page.get_by_role(role, name=name, exact=True) for role in ROLES]
        control = reduce(Locator.or_, named).last
        expect(control).to_be_visible()
        return control

    def sees(self, *san):
        """The board is drawn, and a lost server looked for, only as the page's time passes."""
        deadline = time.monotonic() + 60
        while self.player.moves.all_inner_texts() != list(san) and time.monotonic() < deadline:
            self.page.wait_for_timeout(50)
            self.pause()
        self.pause()
        self.player.sees(*san)

    def square(self, name):
        return self.page.locator(f"[data-square={name}]")

    def move(self, uci):
        self.choose_square(uci[:2])
        self.choose_square(uci[2:4])
        self.promote(uci)

    def promote(self, uci):
        if uci[4:]:
            self.press(chess.piece_name(chess.PIECE_SYMBOLS.index(uci[4])))


class Pointer(Hand):
    def press(self, name):
        self.control(name).click()

    def choose_square(self, square):
        self.page.mouse.click(*self.player.centre(square))


class Keyboard(Hand):
    def tab_to(self, target):
        element = target.element_handle()
        for _ in range(80):
            if element.evaluate("element => element === document.activeElement"):
                return
            self.page.keyboard.press("Tab")
        raise AssertionError(f"Tab never reaches {target}.")

    def press(self, name):
        control = self.control(name)
        if control.evaluate("element => element.matches('.places *')"):  # arrows lead to these
            self.tab_to(control.locator("xpath=../*[@tabindex='0']"))
            while not control.evaluate("element => element === document.activeElement"):
                self.page.keyboard.press("ArrowRight")
        self.tab_to(control)
        self.page.keyboard.press("Enter" if control.get_attribute("href") else "Space")

    def choose_square(self, square):
        cursor = self.page.locator("[data-square][tabindex='0']")
        self.tab_to(cursor)
        start = cursor.get_attribute("data-square")
        # Two arrows are enough, because the edges wrap around.
        for axis, key in enumerate(("ArrowRight", "ArrowUp")):
            for _ in range((ord(square[axis]) - ord(start[axis])) % 8):
                self.page.keyboard.press(key)
        expect(self.square(square)).to_be_focused()
        self.page.keyboard.press("Enter")


class Typing(Keyboard):
    def enter(self, text):
        self.tab_to(self.page.get_by_role("textbox", name="Type a move"))
        self.page.keyboard.type(text + "\n")

    def press(self, name):
        self.control(name)
        if self.page.locator("body:not(:has(dialog)) .move-entry").count():
            self.enter(name)
        else:
            super().press(name)

    def move(self, uci):
        self.enter(uci)


class TwoSwitches(Hand):
    settings = "switches=two"
    holds_time = True

    def advance(self):
        self.page.keyboard.press("Space")

    def click_switch(self):
        self.page.keyboard.press("Enter")

    def select(self):
        self.click_switch()
        self.pause()

    def label(self):
        return self.page.evaluate("document.querySelector('.scan-label').textContent")

    def scan_to(self, wanted):
        for _ in range(30):
            if wanted():
                return
            self.advance()
        raise AssertionError("The highlight never gets there.")

    def press(self, name):
        control = self.control(name).element_handle()
        self.pause()
        lit = "element => element.closest('[data-scanned]') !== null"
        for _ in range(6):
            self.scan_to(
                lambda: control.evaluate(lit) or self.label() in ("Other controls", "Back")
            )
            arrived = self.label() == name
            self.select()
            if arrived:
                return
        raise AssertionError(f"Scanning never reaches {name}.")

    def move(self, uci):
        self.pause()
        self.scan_to(lambda: re.search(f"(?<!to ){uci[:2]}", self.label()))
        while not self.label().endswith(f"{uci[:2]} to {uci[2:4]}"):
            self.select()
            self.scan_to(lambda: self.leads_to(uci[:2], uci[2:4]))
        self.select()
        self.promote(uci)

    def leads_to(self, origin, target):
        pieces, to, targets = self.label().partition("to ")
        return target in targets and (origin in pieces or not pieces) if to else origin in pieces


class OneSwitch(TwoSwitches):
    settings = "switches=one&scanMs=200"

    def advance(self):
        self.page.clock.run_for(200)

    def click_switch(self):
        self.page.mouse.click(2, 200)


class Dwell(Hand):
    settings = "dwell=true&dwellMs=400"
    holds_time = True

    def rest_on(self, target, ms=480):
        self.page.mouse.move(1, 1)
        self.pause()
        target.evaluate("element => element.scrollIntoView({ block: 'center' })")
        box = target.bounding_box()
        self.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        self.page.clock.run_for(ms)

    def press(self, name):
        self.rest_on(self.control(name))

    def choose_square(self, square):
        self.rest_on(self.square(square))


class Voice(Hand):
    settings = "voice=true"

    def say(self, words):
        self.page.wait_for_function("() => window.recogniser")
        self.page.evaluate("words => say(words)", words)

    def press(self, name):
        self.control(name)
        self.say(name.lower())

    def move(self, uci):
        self.say(f"{uci[:2]} to {uci[2:4]}")
        self.promote(uci)
