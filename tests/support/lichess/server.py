"""Serves the routes from a thread, and spoils the answers that a test asks it to."""

import asyncio
import socket
import threading
import time

import uvicorn
from starlette.responses import HTMLResponse
from starlette.routing import Router

from . import account_routes, board_routes, lobby_routes, public_routes
from .routing import route


class Server:
    def __init__(self, site):
        self.requests = []
        # Each is (path prefix, status) and is used once. No status means no answer.
        self.faults = []
        modules = (account_routes, lobby_routes, board_routes, public_routes)
        routes = [route(site, *entry) for module in modules for entry in module.ROUTES]
        self._router = Router(routes, redirect_slashes=False)
        config = uvicorn.Config(
            self._answer,
            interface="asgi3",
            http="h11",
            ws="none",
            lifespan="off",
            log_config=None,
            access_log=False,
            timeout_keep_alive=75,
        )
        self._uvicorn = uvicorn.Server(config)
        self._ready = threading.Event()

    def start(self):
        # Naming the protocol is what makes asyncio turn Nagle's algorithm off.
        listener = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
        listener.bind(("127.0.0.1", 0))
        listener.listen()
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        self._thread = threading.Thread(
            target=lambda: asyncio.run(self._serve(listener)), name="lichess", daemon=True
        )
        self._thread.start()
        self._ready.wait()
        return url

    async def _serve(self, listener):
        self._loop = asyncio.get_running_loop()
        self._ready.set()
        await self._uvicorn.serve([listener])

    def stop(self):
        async def hang_up_on_everyone():
            while not self._uvicorn.started:
                await asyncio.sleep(0.005)
            for listening in self._uvicorn.servers:
                listening.close()
            # Connections that were just accepted take a moment to be listed.
            await asyncio.sleep(0.01)
            for connection in list(self._uvicorn.server_state.connections):
                connection.transport.abort()
            self._uvicorn.should_exit = self._uvicorn.force_exit = True

        asyncio.run_coroutine_threadsafe(hang_up_on_everyone(), self._loop).result(10)
        self._thread.join(10)

    def call(self, function):
        async def on_the_loop():
            return function()

        return asyncio.run_coroutine_threadsafe(on_the_loop(), self._loop).result(10)

    def _hang_up(self, client):
        for connection in list(self._uvicorn.server_state.connections):
            if connection.client == client:
                connection.transport.close()

    async def _answer(self, scope, receive, send):
        self.requests.append((time.monotonic(), scope["method"], scope["path"]))
        scope["hang_up"] = lambda: self._hang_up(scope["client"])
        fault = next((each for each in self.faults if scope["path"].startswith(each[0])), None)
        if fault is None:
            await self._router(scope, receive, send)
            return
        self.faults.remove(fault)
        if status := fault[1]:
            page = HTMLResponse(f"<html><body><h1>Error {status}</h1></body></html>", status)
            await page(scope, receive, send)
            return

        async def hang_up_instead(message):
            scope["hang_up"]()

        await self._router(scope, receive, hang_up_instead)
        while (await receive())["type"] != "http.disconnect":
            pass
