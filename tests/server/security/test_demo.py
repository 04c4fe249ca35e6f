import re
import socket
import subprocess
import sys

import httpx


def test_the_demo_listens_on_loopback_and_answers_to_no_other_name(tmp_path):
    command = [sys.executable, "-m", "chessbot", "demo", "--no-browser", "--port=0"]
    with subprocess.Popen([*command, f"--data={tmp_path}"], stdout=subprocess.PIPE) as demo:
        try:
            port = int(re.search(rb"http://127.0.0.1:(\d+)/", demo.stdout.readline())[1])
            if sys.platform == "linux":
                # This would be refused if the demo held the port on every address.
                with socket.socket() as beside:
                    beside.bind(("127.0.0.2", port))
            url = f"http://127.0.0.1:{port}"
            with httpx.Client(base_url=url, trust_env=False, timeout=60) as client:
                for host in (f"127.0.0.1:{port}", "LocalHost:9000", "localhost", "[::1]"):
                    assert client.get("/api/health", headers={"Host": host}).status_code == 200
                for host in (f"chess.example:{port}", "localhost.example", "localhost:x.example"):
                    for path in ("/", "/api/health"):
                        refused = client.get(path, headers={"Host": host})
                        assert refused.status_code == 421
                        assert "chessbot serve" in refused.json()["detail"]
                game = client.post("/api/games").json()["id"]
                hand = f"/api/games/{game}/robot/simulated-hand"
                assert client.post(hand, json={"take": "Q", "put": None}).status_code == 401
        finally:
            demo.terminate()
