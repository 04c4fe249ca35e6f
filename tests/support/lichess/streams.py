"""Long answers of one JSON value a line, and the ways in which they go wrong."""

import asyncio
import json


class Stream:
    """An ASGI response. Its `topic` says which lines it is sent, such as ("game", id)."""

    def __init__(self, site, request, topic, token=None, on_close=None):
        self.path = request.url.path
        self.topic = topic
        self.token = token
        self.silent = False
        self._site = site
        self._on_close = on_close
        self._queue = asyncio.Queue()
        site.streams.append(self)

    def send(self, value):
        if not self.silent:
            self._queue.put_nowait(json.dumps(value, ensure_ascii=False).encode() + b"\n")

    def close(self):
        """A silent stream stands for a dead link, which does not carry the closing either."""
        if not self.silent:
            self._queue.put_nowait("close")
            self._forget()

    def cut(self):
        self._queue.put_nowait("cut")
        self._forget()

    def _forget(self):
        if self in self._site.streams:
            self._site.streams.remove(self)
            if self._on_close:
                self._on_close()

    async def __call__(self, scope, receive, send):
        writing = asyncio.create_task(self._write(scope, send))
        try:
            while (await receive())["type"] != "http.disconnect":
                pass
        finally:
            writing.cancel()
            self._forget()

    async def _write(self, scope, send):
        async def chunk(data, more=True):
            await send({"type": "http.response.body", "body": data, "more_body": more})

        headers = [(b"content-type", b"application/x-ndjson")]
        await send({"type": "http.response.start", "status": 200, "headers": headers})
        while True:
            try:
                async with asyncio.timeout(self._site.settings.keep_alive_s):
                    item = await self._queue.get()
            except TimeoutError:
                if not self.silent:
                    await chunk(b"\n")
                continue
            if item == "close":
                await chunk(b"", more=False)
                return
            if item == "cut":
                await chunk(b'{"type":"gam')
                scope["hang_up"]()
                return
            if self._site.settings.split_lines:
                middle = _awkward_middle(item)
                await chunk(item[:middle])
                # The pause keeps the halves from arriving in one read.
                await asyncio.sleep(0.005)
                item = item[middle:]
            await chunk(item)


def _awkward_middle(line):
    inside_a_character = (index for index, byte in enumerate(line) if byte & 0xC0 == 0x80)
    return next(inside_a_character, len(line) // 2)
