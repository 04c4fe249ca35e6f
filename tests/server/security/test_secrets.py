"""Where tokens and game ids must never be found."""

import re
import secrets

import pytest

from chessbot.store.tokens import hash_token
from support.club import open_club

pytestmark = pytest.mark.anyio


async def test_tokens_are_long_distinct_and_stored_only_as_hashes(club, tmp_path):
    tokens = list(club.tokens.values())
    assert len(set(tokens)) == len(tokens) == 12
    assert all(re.fullmatch("[0-9a-f]{32}", token) for token in tokens)
    stored = b"".join(file.read_bytes() for file in tmp_path.glob("chessbot.db*"))
    for who, token in club.tokens.items():
        assert token.encode() not in stored
        assert (hash_token(token).encode() in stored) == (who != "operator")
        # Whoever steals the database cannot use what is in it.
        club.tokens[who] = hash_token(token)
        assert (await club.ask(who, "POST", f"{club.game}/robot/stop")).status_code == 401


async def test_the_operator_key_is_compared_in_constant_time(club, monkeypatch):
    monkeypatch.setattr(secrets, "compare_digest", lambda *_: False)
    assert (await club.ask("operator", "GET", "/api/robots")).status_code == 401


async def test_the_log_has_a_crash_but_none_of_the_secrets_that_it_quotes(capsys, tmp_path):
    async def crash(*_):
        raise RuntimeError(f"It broke at {hidden}")

    async with open_club(tmp_path) as club:
        hidden = [club.game_id, *club.tokens.values()]
        await club.client.get(f"/game/{club.game_id}")
        await club.ask("white", "POST", f"{club.game}/moves", json={"move": "e4"})
        await club.ask("other player", "POST", f"{club.game}/resign")
        club.server.services.fleet.change = crash
        answer = await club.ask("white", "POST", f"{club.game}/robot/stop")
    assert answer.status_code == 500
    log = "".join(capsys.readouterr())
    assert "RuntimeError: It broke at ['[secret]'" in log
    assert [secret for secret in hidden if secret in log + answer.text] == []


async def test_no_answer_is_cached_framed_or_named_as_a_referrer(club):
    for path in ("/", f"/game/{club.game_id}", "/operator", "/nowhere", club.game, "/api/robots"):
        headers = (await club.client.get(path)).headers
        policy = headers["Content-Security-Policy"]
        assert {"default-src 'none'", "frame-ancestors 'none'"} <= set(policy.split("; "))
        assert "unsafe" not in policy
        assert headers["Referrer-Policy"] == "no-referrer"
        assert headers["X-Content-Type-Options"] == "nosniff"
        assert (headers.get("Cache-Control") == "no-store") == path.startswith("/api/")
