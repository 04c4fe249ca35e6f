"""Three unsteady ways of pressing. Each does its best to do just what it is asked."""

import math
import re

from ..hands import TwoSwitches
from ..player import PAUSE_MS
from ..touch import Finger, middle

REACH_MS = 300
IN_SIGHT = """element => {
    (element.closest(".board") ?? element).scrollIntoView({ block: "nearest" });
    const { x, y, width, height } = element.getBoundingClientRect();
    const top = document.elementFromPoint(x + width / 2, y + height / 2);
    return element.matches("[data-square]") ? !!top.closest("cg-board") : element.contains(top);
}"""
IS_BLANK = """([x, y]) => [-12, 0, 12].every(right => [-12, 0, 12].every(down =>
    !document.elementFromPoint(x + right, y + down)
        ?.closest("button, a, label, summary, .board")))"""


class OvertakenError(Exception):
    """News changed the page, and the player thinks again."""


class Body:
    def __init__(self, page, world, random):
        self.page, self.world, self.random = page, world, random
        self.guard_ms = 0

    def draw_settings(self):
        self.guard_ms = self.random.choice([0, 0, 1000])
        return {"repeatMs": self.guard_ms}

    def pause(self):
        self.world.wait(max(PAUSE_MS, self.guard_ms) + self.random.randint(0, 200))
        self.world.wait_for_calm()

    def shake(self, down, up):
        """One meant press, which may be held too long and may come two or three times."""
        for count in range(self.random.choice([1, 2, 2, 3])):
            if count:
                self.world.wait(self.random.randint(30, 400))
            down()
            self.world.wait(self.random.choice([60, 60, 150, 1015, 1600]))
            up()

    def idle(self):
        self.world.wait(1000)


class Pointing(Body):
    def aim(self, target):
        self.pause()
        if not target.count():
            raise OvertakenError
        assert target.evaluate(IN_SIGHT), f"{target} is covered."
        return middle(target)

    def near(self, spot, px):
        return tuple(each + self.random.uniform(-px, px) for each in spot)

    def move(self, uci):
        for square in (uci[:2], uci[2:]):
            self.press(self.page.locator(f"[data-square={square}]"))


class Toucher(Pointing):
    def __init__(self, page, world, random):
        super().__init__(page, world, random)
        self.finger = Finger(page)

    def draw_settings(self):
        self.slip_px = self.random.choice([0, 40, 40])
        return super().draw_settings() | {"slipPx": self.slip_px}

    def press(self, target):
        aimed = self.aim(target)

        def down():
            x, y = self.near(aimed, 6)
            self.finger.down((x, y))
            if self.random.random() < 0.5:
                px = self.random.uniform(0, max(self.slip_px - 2, 5))
                angle = self.random.uniform(0, math.tau)
                self.finger.slide((x + px * math.cos(angle), y + px * math.sin(angle)))

        self.world.wait(REACH_MS)
        self.world.perhaps_news(0.15)
        self.shake(down, self.finger.up)


class Dweller(Pointing):
    DWELL_MS = 600
    CORNER = (10, 10)
    spot = CORNER

    def draw_settings(self):
        return {"dwell": "true", "dwellMs": self.DWELL_MS}

    def rest(self, spot, ms):
        self.spot = spot
        for _ in range(ms // 200):
            self.page.mouse.move(*self.near(spot, 8))
            self.world.wait(200)

    def press(self, target):
        aimed = self.aim(target)
        # What is under the pointer already has to be left and come back to.
        if math.dist(aimed, self.spot) < 50:
            self.rest(self.CORNER, 200)
        self.rest(aimed, self.DWELL_MS + self.random.choice([200, 200, 1400]))

    def idle(self):
        """Rest on nothing, in the part of the window where offers and questions come."""
        size = self.page.viewport_size
        for _ in range(20):
            spot = size["width"] - self.random.uniform(20, 200), self.random.uniform(60, 300)
            if size["width"] < size["height"]:
                spot = spot[0], size["height"] - self.random.uniform(60, 110)
            self.world.wait_for_calm()
            if self.page.evaluate(IS_BLANK, spot):
                self.rest(spot, 200)
                self.world.perhaps_news(1)
                self.rest(spot, 1600)
                return


class Switcher(Body):
    SCAN_MS = 600
    label = TwoSwitches.label
    leads_to = TwoSwitches.leads_to

    def __init__(self, page, world, random):
        super().__init__(page, world, random)
        self.finger = Finger(page)

    def draw_settings(self):
        self.by_touch = self.random.random() < 0.5
        return super().draw_settings() | {"switches": "one", "scanMs": self.SCAN_MS}

    def select(self):
        self.world.perhaps_news(0.05)
        if self.by_touch:
            self.shake(lambda: self.finger.down((2, 200)), self.finger.up)
        else:
            self.shake(lambda: self.page.keyboard.down("1"), lambda: self.page.keyboard.up("1"))
        self.world.wait(max(PAUSE_MS, self.guard_ms))

    def scan(self, leads_there, is_there, otherwise):
        self.pause()
        for _ in range(120):
            self.world.wait_for_calm()
            label = self.label()
            if leads_there() or label in otherwise:
                self.select()
                if is_there(label):
                    return
            else:
                self.world.wait(self.SCAN_MS)
        raise AssertionError("The highlight never gets there.")

    def press(self, target):
        def is_lit():
            lit = target.evaluate_all("all => all.map(each => !!each.closest('[data-scanned]'))")
            if not lit:
                raise OvertakenError
            return lit[0]

        is_lit()
        name = target.evaluate("each => each.ariaLabel ?? each.textContent.trim()")
        self.scan(is_lit, name.__eq__, ("Other controls", "Back"))

    def move(self, uci):
        def is_lit():
            return re.search("[a-h][1-8]", self.label()) and self.leads_to(uci[:2], uci[2:])

        self.scan(is_lit, lambda label: label.endswith(f"{uci[:2]} to {uci[2:]}"), ("Back",))


BODIES = {"touch": Toucher, "one switch": Switcher, "dwell": Dweller}
