"""The opponent, the robot and the passing of time.

The page's requests and the server's news are carried by hand, so a seed decides when each arrives.
The games are a real server's. Only the robot's questions are made up.
"""

import re

from ..player import PAUSE_MS

# Playwright's own clock idles between one timer and the next, which makes a long run slow.
CLOCK = """{
    const timers = new Map();
    let [nowMs, lastId] = [0, 0];
    const starter = repeats => (run, ms = 0) => {
        timers.set(++lastId, { run, dueMs: nowMs + ms, everyMs: repeats && ms });
        return lastId;
    };
    [window.setTimeout, window.setInterval] = [starter(false), starter(true)];
    window.clearTimeout = window.clearInterval = id => timers.delete(id);
    performance.now = () => nowMs;
    Object.defineProperty(Event.prototype, "timeStamp", { get: () => nowMs });
    window.passTime = async ms => {
        const endMs = nowMs + ms;
        for (;;) {
            const [id, timer] = [...timers].sort((a, b) => a[1].dueMs - b[1].dueMs)[0] ?? [];
            if (!timer || timer.dueMs > endMs) break;
            nowMs = timer.dueMs;
            if (timer.everyMs) timer.dueMs += timer.everyMs;
            else timers.delete(id);
            timer.run();
            await scheduler.yield();
        }
        nowMs = endMs;
    };
}"""
RELAY = """{
    const realFetch = fetch;
    const unanswered = [];
    const asked = [];
    const stream = Promise.withResolvers();
    window.fetch = async (path, options) => {
        if (path.endsWith("/events")) {
            return new Response(new ReadableStream({ start: stream.resolve }));
        }
        if (options.method !== "POST") return realFetch(path, options);
        asked.push([path.split("/").slice(4).join("/"), JSON.parse(options.body ?? "{}")]);
        return new Promise(answer => unanswered.push(answer));
    };
    window.takeRequests = () => asked.splice(0);
    window.tell = async state => {
        (await stream.promise).enqueue(new TextEncoder().encode(`data: ${state}\\n\\n`));
        for (const answer of unanswered.splice(0)) answer(new Response(state));
        await scheduler.postTask(() => {}, { priority: "background" });
    };
}"""
MEAN_MS_BETWEEN_NEWS = 5000
CHOICES = ["Look again", "Put the pieces back", "Nowhere"]


def in_short(action, body):
    details = [str(body[key]) for key in ("move", "kind", "choice") if key in body]
    return " ".join([re.sub(r"offers/\w+/", "", action), *details])


class World:
    def __init__(self, server, page, random):
        self._server, self._page, self._random = server, page, random
        self._now_ms = 0
        self._news_at_ms = -PAUSE_MS
        self._version = 0
        self._question = None
        self.news_count = 0
        self.requests = []
        page.add_init_script(CLOCK + RELAY)

    def open_game(self, open_link):
        self.game = self._server.new_game(robot="unplugged")
        self._question = None
        open_link(self.game.link("white"))
        self._tell()
        self._page.wait_for_selector("cg-board piece")

    def free_robot(self):
        """Other tests share it."""
        if self._server.state(self.game.id)["robot"]["fault"]:
            self._server.act(self.game, "white", "robot/resume")

    def _tell(self):
        self.state = self._server.state(self.game.id)
        self._version += 1
        self.state["version"] = self._version
        self.state["robot"]["question"] = self._question
        self._page.evaluate("state => tell(JSON.stringify(state))", self.state)

    def _black(self, action, **body):
        self._server.act(self.game, "black", action, **body)

    def carry_requests(self, after_ms=0):
        """Black answers a move or an offer at once, as the computer does."""
        requests = self._page.evaluate("ms => passTime(ms).then(takeRequests)", after_ms)
        for action, body in requests:
            # Stop may be asked for twice, because nothing may keep it from working.
            if action != "robot/stop" or "robot/stop" not in self.requests:
                self.requests.append(in_short(action, body))
            if action == "robot/answer":
                self._question = None
            elif not self._is_stale(action):
                body = {key: value for key, value in body.items() if key != "version"}
                self._server.act(self.game, "white", action, **body)
            now = self._server.state(self.game.id)
            if action == "offers" and now["offer"]:
                self._black(f"offers/{now['offer']['id']}/accept")
            elif now["turn"] == "black" and now["legal"]:
                self._black("moves", move=self._random.choice(sorted(now["legal"])))
        if requests:
            self._tell()

    def _is_stale(self, action):
        return action.startswith("offers/") and not self.state["offer"]

    def _bring_news(self):
        self.carry_requests()
        if self.state["termination"]:
            return
        if self._random.random() < 0.5:
            offer = self.state["offer"]
            if offer:
                self._black(f"offers/{offer['id']}/withdraw")
            else:
                self._black("offers", kind="draw")
        elif self._question:
            self._question = None
        else:
            text = "Something stands on e5 that should not. " * self._random.randint(1, 4)
            self._question = {"id": self._version, "text": text, "choices": CHOICES, "squares": []}
        self._news_at_ms = self._now_ms
        self.news_count += 1
        self._tell()

    def perhaps_news(self, chance):
        if self._random.random() < chance:
            self._bring_news()

    def wait(self, ms):
        """Let time pass, at the end of which there may be news."""
        self._now_ms += ms
        self.carry_requests(after_ms=ms)
        self.perhaps_news(ms / MEAN_MS_BETWEEN_NEWS)

    def wait_for_calm(self):
        """Until the page has been still for long enough to be read."""
        while self._now_ms - self._news_at_ms < PAUSE_MS:
            self.wait(PAUSE_MS)
