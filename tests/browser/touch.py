"""Real touch events, on a page whose clock moves only when it is told to."""

from .hands import Hand

SCREENS = {
    "small phone": {"width": 360, "height": 560},
    "phone": {"width": 360, "height": 640},
    "upright tablet": {"width": 820, "height": 1180},
    "desktop": {"width": 1280, "height": 800},
}


def middle(target):
    box = target.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


class Finger:
    def __init__(self, page):
        self._page = page
        self._session = page.context.new_cdp_session(page)

    def _send(self, kind, *spots):
        points = [{"x": x, "y": y} for x, y in spots]
        self._session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def down(self, spot):
        self._send("touchStart", spot)

    def slide(self, spot):
        self._send("touchMove", spot)

    def up(self):
        self._send("touchEnd")
        # The click follows the release by itself. Input keeps its order, so this waits for it.
        self._page.keyboard.up("Shift")


class Touch(Hand):
    holds_time = True

    def __init__(self, visit, link, screen="phone", **options):
        super().__init__(visit, link, viewport=SCREENS[screen], has_touch=True, **options)
        self.finger = Finger(self.page)

    def aim(self, name):
        control = self.control(name)
        control.evaluate("element => element.scrollIntoView({ block: 'nearest' })")
        self.pause()
        return middle(control)

    def tap(self, spot, hold_ms=60, slide_px=0, then_ms=140):
        self.finger.down(spot)
        if slide_px:
            self.finger.slide((spot[0], spot[1] - slide_px))
        self.page.clock.run_for(hold_ms)
        self.finger.up()
        self.page.clock.run_for(then_ms)

    def press(self, name):
        self.tap(self.aim(name))

    def choose_square(self, square):
        self.tap(middle(self.square(square)))
