"""Builds the wheel, installs it in a clean environment, and plays a move outside the checkout."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
import venv
import zipfile
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx

CHECKOUT = Path(__file__).parent.parent.resolve()
KEY = "wheel-check"


def install(folder):
    # `build` goes by way of the sdist, so this also finds a file that the sdist lacks.
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, CHECKOUT], check=True)
    [wheel] = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {f"chessbot_firmware/{name}.py" for name in ("boot", "loader", "main")} <= set(
            archive.namelist()
        )
    venv.create(folder / "venv")
    pip = [sys.executable, "-m", "pip", "--python", folder / "venv", "install", "--quiet"]
    subprocess.run([*pip, "--no-compile", "-c", CHECKOUT / "constraints.txt", wheel], check=True)
    return folder / "venv/bin/chessbot"


def wait_until(what, demo, condition):
    deadline = time.monotonic() + 90
    while time.monotonic() < deadline and demo.poll() is None:
        with suppress(httpx.ConnectError):
            if condition():
                return
        time.sleep(0.2)
    sys.exit(f"The installed demo never got this far: {what}.")


def play(client, demo):
    wait_until("answering", demo, lambda: client.get("/api/health", timeout=60).is_success)
    page = client.get("/").raise_for_status().text
    script = re.search(r'<script[^>]* src="([^"]+)"', page)[1]
    assert "javascript" in client.get(script).raise_for_status().headers["content-type"]

    def post(path, token, **body):
        headers = {"Authorization": f"Bearer {token}"}
        return client.post(path, json=body, headers=headers).raise_for_status().json()

    game = post("/api/games", KEY, robot="demo")
    path = f"/api/games/{game['id']}"
    assert post(f"{path}/moves", game["seats"]["white"], move="e4")["moves"] == ["e2e4"]
    wait_until("the robot in sync", demo, lambda: client.get(path).json()["robot"]["in_sync"])


def check(folder):
    chessbot = install(folder)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [chessbot, "demo", f"--port={port}", "--data=data", "--speed=10", "--no-browser"]
    environment = {"PATH": os.defpath, "CHESSBOT_OPERATOR_KEY": KEY}
    with (
        subprocess.Popen(command, cwd=folder, env=environment) as demo,
        httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False) as client,
    ):
        try:
            play(client, demo)
            demo.send_signal(signal.SIGINT)
            assert demo.wait(timeout=10) == 0
        finally:
            demo.terminate()
    print("The wheel works.")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        check(Path(scratch))
