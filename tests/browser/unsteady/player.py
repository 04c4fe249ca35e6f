"""Chooses what to do, does it unsteadily, and checks that the page asked for that and no more."""

from collections import Counter
from contextlib import suppress
from random import Random
from urllib.parse import urlencode

from ..hands import with_settings
from ..touch import SCREENS
from .bodies import BODIES, OvertakenError
from .world import CHOICES, World

ACTIONS_IN_A_GAME = 15
STORED = "localStorage['chessbot.settings'] + localStorage['chessbot.dwellPaused']"


class UnsteadyPlayer:
    def __init__(self, server, visit, body, screen, seed):
        self.player = visit("about:blank", viewport=SCREENS[screen], has_touch=True)
        self.page = self.player.page
        self.random = Random(f"{seed} {body} {screen}")
        self.world = World(server, self.page, self.random)
        self.body = BODIES[body](self.page, self.world, self.random)
        self.tally = Counter()

    def play(self, actions):
        for count in range(actions):
            if count % ACTIONS_IN_A_GAME == 0 or self.world.state["termination"]:
                self._sit_down()
            action = self._choose_action()
            self.world.requests.clear()
            meant = []
            with suppress(OvertakenError):
                action(meant)
            self.body.pause()
            where = f"Action {count}, {action.__name__}, with {self.settings}"
            assert self.world.requests == meant, f"{where}: {self.world.requests} for {meant}"
            assert self.page.evaluate(STORED) == self.stored, where
            assert self.page.get_by_role("dialog").count() == 0, where
            assert self.page.get_by_text("earlier position").count() == 0, where
            self.tally[action.__name__] += 1
        self.tally["news"] = self.world.news_count

    def _sit_down(self):
        self.confirms = self.random.random() < 0.5
        self.settings = self.body.draw_settings() | {"confirm": str(self.confirms).lower()}
        carried = urlencode(self.settings)
        self.world.open_game(lambda link: self.page.goto(with_settings(link, carried)))
        self.stored = self.page.evaluate(STORED)

    def _choose_action(self):
        state = self.world.state
        if state["robot"]["fault"]:
            return self.resume
        actions = [self.move] * 5 + [self.almost_resign, self.open_settings, self.stop]
        actions += [self.idle] * 2
        if state["offer"]:
            actions += [self.decline] * 6
        elif len(state["moves"]) >= 2:
            actions += [self.take_back] * 2
        if state["robot"]["question"]:
            actions += [self.answer] * 4
        return self.random.choice(actions)

    def _press(self, name, happened):
        """Only news at that very moment excuses a press that did nothing. It is then made again."""
        scope = self.page.locator("dialog[open], body:not(:has(dialog[open]))")
        target = scope.get_by_role("button", name=name, exact=True, disabled=False)
        while True:
            news = self.world.news_count
            self.body.press(target)
            self.world.carry_requests()
            if happened():
                return
            assert self.world.news_count > news, f"A press on {name} was lost."

    def _request(self, meant, name, request):
        self._press(name, lambda: self.world.requests)
        meant.append(request)

    def _in_dialog(self):
        return self.page.get_by_role("dialog").count() > 0

    def _open_and_close(self, opener, closer):
        self._press(opener, self._in_dialog)
        self._press(closer, lambda: not self._in_dialog())

    def move(self, meant):
        uci = self.random.choice(sorted(self.world.state["legal"]))
        if uci[4:]:
            return
        meant.append(f"moves {uci}")
        self.body.move(uci)
        if self.confirms:
            assert self._in_dialog(), f"The move {uci} was lost, or played without a question."
            self._press("Confirm", lambda: self.world.requests)

    def almost_resign(self, _):
        self._open_and_close("Resign", "Keep playing")

    def open_settings(self, _):
        self._open_and_close("Settings", "Done")

    def idle(self, _):
        self.body.idle()

    def stop(self, meant):
        self._request(meant, "Stop robot", "robot/stop")

    def resume(self, meant):
        self._request(meant, "Resume", "robot/resume")

    def take_back(self, meant):
        self._request(meant, "Take back", "offers takeback")

    def decline(self, meant):
        self._request(meant, "Decline draw", "decline")

    def answer(self, meant):
        choice = self.random.randrange(len(CHOICES))
        self._request(meant, CHOICES[choice], f"robot/answer {choice}")
