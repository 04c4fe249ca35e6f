"""Does what `docker compose --profile simulated up` would, with folders in place of Docker.

The build stage's commands come from the Dockerfile, and the start commands and the health check
from docker-compose.yml. Left out are the base images, and the last stage's `apt-get` and `useradd`.
"""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx

from support.deployment import CHECKOUT, compose_services, instructions
from support.postgres import throwaway_postgres


def copy_context(target):
    rules = (CHECKOUT / ".dockerignore").read_text().splitlines()
    unwanted = [path for rule in rules if "/" in rule for path in CHECKOUT.glob(rule)]

    def ignored(folder, names):
        if Path(folder) == CHECKOUT:
            return [name for name in names if f"!{name}" not in rules]
        return [name for name in names if Path(folder, name) in unwanted]

    shutil.copytree(CHECKOUT, target, ignore=ignored)


def build(folder):
    """Returns the folder of the image's programs."""
    copy_context(folder / "src")
    path = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    environment = os.environ | {"PATH": path, "PYTHONPATH": "", "PIP_COMPILE": "false"}
    for command in instructions(stage=0)["RUN"]:
        command = command.replace("/opt/", f"{folder}/opt/")
        subprocess.run(command, shell=True, check=True, cwd=folder / "src", env=environment)
    shutil.rmtree(folder / "src")
    return folder / "opt/chessbot/bin"


class Container:
    def __init__(self, service, programs, volumes):
        mounts = {
            path: volumes[name] for name, path, _ in (v.split(":") for v in service["volumes"])
        }

        def outside(text):
            text = text.replace("//server:", "//127.0.0.1:").replace("0.0.0.0", "127.0.0.1")
            return re.sub(f"(?<==)({'|'.join(mounts)})", lambda path: str(mounts[path[0]]), text)

        [entrypoint] = instructions(stage=-1)["ENTRYPOINT"]
        self._service = service
        self._command = [*json.loads(entrypoint), *map(outside, service["command"])]
        settings = {name: outside(text) for name, text in service.get("environment", {}).items()}
        self._place = {"cwd": "/", "env": {"PATH": f"{programs}:{os.defpath}", **settings}}

    @contextmanager
    def running(self):
        """Gives its log."""
        with subprocess.Popen(
            self._command, stdout=subprocess.PIPE, text=True, **self._place
        ) as process:
            try:
                yield process.stdout
                process.terminate()
                assert process.wait(timeout=10) == 0
            finally:
                process.kill()

    def healthy(self):
        _, *command = self._service["healthcheck"]["test"]
        return subprocess.run(command, capture_output=True, **self._place).returncode == 0


@contextmanager
def up(server, robot):
    """Gives a client that has followed the operator's link in the log."""
    assert not server.healthy()
    with server.running() as log:
        url, key = re.search(r"(\S+)/#operator=(\S+)", log.readline() + log.readline()).groups()
        assert server.healthy()
        headers = {"Authorization": f"Bearer {key}"}
        with (
            robot.running() as robot_log,
            httpx.Client(base_url=url, headers=headers, trust_env=False) as operator,
        ):
            assert "Simulating" in robot_log.readline()
            yield operator


def play(operator, game, side, move):
    path, seat = f"/api/games/{game['id']}", {"Authorization": f"Bearer {game['seats'][side]}"}
    operator.post(f"{path}/moves", json={"move": move}, headers=seat).raise_for_status()
    deadline = time.monotonic() + 120
    while not (robot := operator.get(path).json()["robot"])["in_sync"]:
        assert not robot["fault"], robot
        assert time.monotonic() < deadline, robot
        time.sleep(0.2)


def check(folder, postgres):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    services, programs = compose_services(CHESSBOT_PORT=str(port)), build(folder)
    postgres.new_database(services["database"]["environment"]["POSTGRES_USER"])
    volumes = {"server": folder / "server", "robot": folder / "robot", "socket": postgres.folder}
    server, robot = (Container(services[name], programs, volumes) for name in ("server", "robot"))

    with up(server, robot) as operator:
        assert operator.base_url.port == port
        assert "<script" in operator.get("/").text
        game = operator.post("/api/games", json={"robot": "simulated"}).raise_for_status().json()
        play(operator, game, "white", "Nf3")
    postgres.stop()
    postgres.start()
    with up(server, robot) as operator:
        play(operator, game, "black", "e5")
        play(operator, game, "white", "Nxe5")
    assert [file.name for file in volumes["server"].iterdir()] == ["operator-key"]
    print("The image's commands work.")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch, throwaway_postgres() as database:
        check(Path(scratch), database)
