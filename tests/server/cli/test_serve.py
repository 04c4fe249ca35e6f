import os
import re
import signal
import socket
import stat
import subprocess
import sys
from contextlib import contextmanager

import httpx
import pytest

from chessbot.app.settings import Settings, load_operator_key, open_store
from chessbot.errors import CommandError

SERVE = [sys.executable, "-m", "chessbot", "serve"]


@contextmanager
def serving(data):
    command = [*SERVE, "--port=0", f"--data={data}"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        try:
            greeting = process.stdout.readline() + process.stdout.readline()
            url, key = re.search(r"(http://\S+)/#operator=(\S+)", greeting).groups()
            with httpx.Client(base_url=url, trust_env=False) as client:
                yield process, client, key
        finally:
            process.kill()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_killed_server_loses_nothing_and_a_stopped_one_ends_cleanly(tmp_path, stop):
    data = tmp_path / "odd ?%20# name"
    with serving(data) as (_, client, first_key):
        game = client.post("/api/games").json()
        path = f"/api/games/{game['id']}"
        white, black = ({"Authorization": f"Bearer {seat}"} for seat in game["seats"].values())
        client.post(f"{path}/moves", json={"move": "e4"}, headers=white)
    assert (data / "chessbot.db").is_file()
    assert stat.S_IMODE((data / "operator-key").stat().st_mode) == 0o600

    with serving(data) as (process, client, key):
        assert key == first_key
        state = client.post(f"{path}/moves", json={"move": "e5"}, headers=black).json()
        assert state["san"] == ["e4", "e5"]
        with socket.create_connection((client.base_url.host, client.base_url.port)) as stalled:
            stalled.sendall(b"POST /api/games HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\n\r\n{")
            with client.stream("GET", f"{path}/events") as stream:
                process.send_signal(stop)
                assert process.wait(timeout=10) == 0
                stream.read()
        assert process.stderr.read() == ""


def test_a_busy_port_is_one_line(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        command = [*SERVE, f"--port={port}", f"--data={tmp_path}"]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert done.returncode == 1
    assert re.fullmatch(rf"chessbot: Port {port} is in use\..*--port\.\n", done.stderr)


def test_it_waits_for_a_database_that_is_starting_and_links_to_its_public_url(tmp_path, postgres):
    environment = os.environ | {"CHESSBOT_DATABASE_URL": postgres.new_database()}
    command = [*SERVE, "--port=0", f"--data={tmp_path}", "--public-url=https://chess.example/"]
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    postgres.stop()
    with (
        subprocess.Popen(command, env=environment, **output) as patient,
        subprocess.Popen(command, env=environment, **output) as interrupted,
    ):
        try:
            try:
                assert "Waiting" in patient.stdout.readline()
                assert "Waiting" in interrupted.stdout.readline()
                interrupted.send_signal(signal.SIGINT)
                assert interrupted.wait(timeout=10) == 0
            finally:
                postgres.start()
            assert patient.stdout.readline() == "ChessBot is at https://chess.example\n"
            assert " https://chess.example/#operator=" in patient.stdout.readline()
        finally:
            patient.kill()
            interrupted.kill()
    assert not (tmp_path / "chessbot.db").exists()


@pytest.mark.parametrize(
    "url",
    [
        "rubbish",
        "unknown://me:secret@/games",
        "sqlite:///{}/no/x.db",
        "postgresql://me:secret@/games?host={}",
        "postgresql://me:secret@/games?host={}&nonsense=1",
        "postgresql://me:top@secret@/games?host={}",
    ],
)
def test_a_bad_database_url_is_named_but_not_shown(tmp_path, url):
    with pytest.raises(CommandError, match="CHESSBOT_DATABASE_URL") as refusal:
        open_store(Settings(database_url=url.format(tmp_path)), tmp_path)
    assert "secret" not in str(refusal.value)


def test_a_bad_data_folder_is_refused_and_left_alone(tmp_path):
    file = tmp_path / "chessbot.db"
    file.write_text("Something else entirely.")
    with pytest.raises(CommandError, match=r"not a database.*--data"):
        open_store(Settings(), tmp_path)
    with pytest.raises(CommandError, match=r"data folder.*--data"):
        open_store(Settings(), file / "below")
    assert file.read_text() == "Something else entirely."


def test_an_empty_key_file_is_refused(tmp_path):
    (tmp_path / "operator-key").touch()
    with pytest.raises(CommandError, match="Delete the file"):
        load_operator_key(Settings(), tmp_path)
