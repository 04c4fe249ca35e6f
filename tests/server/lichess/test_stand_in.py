"""The stand-in must satisfy Lichess's own client, and must spring the traps that it promises."""

import base64
import hashlib
import json
import time
from concurrent.futures import ThreadPoolExecutor

import berserk
import httpx
import pytest

from support.lichess import StandIn


@pytest.fixture
def site():
    with StandIn() as site:
        yield site


@pytest.fixture
def ada(site):
    headers = {"Authorization": f"Bearer {site.add_user('Ada')}"}
    with httpx.Client(base_url=site.url, headers=headers, trust_env=False) as client:
        yield client


def follow(client, path, method="GET", **options):
    response = client.send(client.build_request(method, path, **options), stream=True)
    return (json.loads(line) for line in response.raise_for_status().iter_lines() if line)


def first(lines, kind, **fields):
    wanted = {"type": kind, **fields}.items()
    return next(line for line in lines if wanted <= line.items())


def wait_for(condition):
    deadline = time.monotonic() + 5
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def play(site, game_id, moves):
    for uci in moves.split():
        site.move(game_id, uci)


def test_berserk_plays_from_a_seek_to_mate():
    with ThreadPoolExecutor() as pool, StandIn() as site:
        site.split_lines = True
        session = berserk.TokenSession(site.add_user("Ada"))
        session.trust_env = False
        client = berserk.Client(session, base_url=site.url)
        assert client.account.get()["username"] == "Ada"
        events = client.board.stream_incoming_events()
        next(events)
        seeking = pool.submit(client.board.seek, 10, 5)
        wait_for(site.seeks)
        game_id = site.pair("Bob", color="white")
        seeking.result(5)
        assert first(events, "gameStart")["game"]["gameId"] == game_id

        lines = client.board.stream_game_state(game_id)
        assert next(lines)["clock"] == {"initial": 600_000, "increment": 5000}
        for ours, theirs in (("e2e4", "e7e5"), ("f1c4", "b8c6"), ("d1h5", "g8f6")):
            client.board.make_move(game_id, ours)
            assert first(lines, "gameState")["moves"].endswith(ours)
            site.move(game_id, theirs)
            assert first(lines, "gameState")["moves"].endswith(theirs)
        client.board.post_message(game_id, "Grüße")
        assert first(lines, "chatLine")["text"] == "Grüße"
        assert client.board.get_game_chat(game_id) == [{"text": "Grüße", "user": "Ada"}]
        site.act(game_id, "Bob", "draw/yes")
        assert first(lines, "gameState")["bdraw"]
        client.board.decline_draw(game_id)
        assert "bdraw" not in first(lines, "gameState")
        client.board.make_move(game_id, "h5f7")

        assert list(lines)[-1]["status"] == "mate"
        assert first(events, "gameFinish")["game"]["winner"] == "white"
        assert client.games.export(game_id)["moves"].endswith("Qxf7#")
        assert "4. Qxf7# 1-0" in client.games.export(game_id, as_pgn=True)
        against_ai = client.challenges.create_ai(level=1, color="black")
        assert site.game(against_ai["id"]).moves == ["a2a3"]


def test_a_code_is_traded_only_with_its_verifier(site, ada):
    site.consenting = "Bob"
    digest = base64.urlsafe_b64encode(hashlib.sha256(b"v" * 43).digest()).decode().rstrip("=")
    app = {"client_id": "test", "redirect_uri": f"{site.url}/back"}
    query = app | {"response_type": "code", "code_challenge_method": "S256"}
    query |= {"code_challenge": digest, "state": "s"}
    assert "Authorize" in ada.get("/oauth", params=query).text

    def trade(verifier):
        code = httpx.URL(ada.post("/oauth", params=query).headers["location"]).params["code"]
        form = app | {"grant_type": "authorization_code", "code": code, "code_verifier": verifier}
        return ada.post("/api/token", data=form).json()

    assert trade("w" * 43)["error"] == "invalid_grant"
    token = trade("v" * 43)["access_token"]
    assert ada.post("/api/token/test", content=token).json()[token]["userId"] == "bob"
    ada.headers["Authorization"] = f"Bearer {token}"
    assert ada.get("/api/stream/event").status_code == 403
    assert ada.delete("/api/token").status_code == 204
    assert ada.get("/api/account").status_code == 401


def test_a_second_event_stream_replays_and_closes_the_first(site, ada):
    earlier = follow(ada, "/api/stream/event")
    site.start_game(clock=(60, 0))
    site.challenge("Bob", "Ada")
    later = follow(ada, "/api/stream/event")
    assert list(earlier)[-1]["type"] == "challenge"
    assert next(later)["game"]["compat"]["board"] is False
    assert next(later)["challenge"]["challenger"]["id"] == "bob"


def test_a_challenge_lapses_unless_it_is_kept_alive(site, ada):
    site.add_user("Bob")
    site.challenge_lapse_s = 0.01
    form = {"clock.limit": 300, "clock.increment": 0}
    kept = follow(ada, "/api/challenge/Bob", "POST", data=form | {"keepAliveStream": True})
    ada.post("/api/challenge/Bob", data=form)
    wait_for(lambda: site.challenges()[1]["status"] == "offline")
    site.accept(next(kept)["id"])
    assert list(kept) == [{"done": "accepted"}]


def test_seeks_are_limited_in_speed_and_number(ada):
    assert ada.post("/api/board/seek", data={"time": 5, "increment": 0}).status_code == 400
    answers = [ada.post("/api/board/seek", data={"days": 3}).status_code for _ in range(6)]
    assert answers == [200] * 5 + [429]


def test_castling_takebacks_and_an_untimed_clock(site, ada):
    game_id = site.start_game(clock=None, fen="r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 0 1")
    play(site, game_id, "e1g1 e8a8")
    assert site.game(game_id).moves == ["e1g1", "e8c8"]
    lines = follow(ada, f"/api/board/game/stream/{game_id}")
    state = next(lines)["state"]
    assert (state["moves"], state["wtime"]) == ("e1h1 e8a8", 2147483647)
    site.castling = "two-squares"
    site.act(game_id, "Bob", "takeback/yes")
    ada.post(f"/api/board/game/{game_id}/takeback/yes")
    assert first(lines, "gameState", moves="e1g1")


@pytest.mark.parametrize(
    ("fen", "moves", "action", "status"),
    [
        (None, "e2e4", "resign", "aborted"),
        (None, "", "draw/yes", "started"),
        (None, "g1f3 g8f6 f3g1 f6g8 " * 2, "draw/yes", "draw"),
        ("4k3/8/8/8/8/8/8/R3K3 w - - 99 80", "a1a2", "takeback/yes", "draw"),
        (None, "e2e4 e7e5", "claim-victory", "timeout"),
    ],
)
def test_what_an_action_comes_to(site, ada, fen, moves, action, status):
    game_id = site.start_game(fen=fen)
    play(site, game_id, moves)
    site.gone(game_id, "Bob")
    assert ada.post(f"/api/board/game/{game_id}/{action}").json() == {"ok": True}
    assert site.game(game_id).status == status


def test_faults_of_the_network(site, ada):
    game_id = site.start_game()
    site.fail_next(502)
    assert ada.get("/api/account/playing").status_code == 502
    site.drop_next_answer("/api/board")
    with pytest.raises(httpx.TransportError):
        ada.post(f"/api/board/game/{game_id}/move/e2e4")
    assert ada.get("/api/account/playing").json()["nowPlaying"][0]["lastMove"] == "e2e4"

    lines = follow(ada, f"/api/board/game/stream/{game_id}")
    site.silence(True)
    site.move(game_id, "e7e5")
    site.silence(False)
    site.move(game_id, "g1f3")
    assert first(lines, "gameState")["moves"] == "e2e4 e7e5 g1f3"
    site.cut_streams()
    with pytest.raises(httpx.TransportError):
        list(lines)
    assert site.open_streams() == []


def test_spectators_see_every_move(site, ada):
    game_id = site.start_game("Bob", "Eve")
    site.feature(game_id)
    tv, watched = follow(ada, "/api/tv/feed"), follow(ada, f"/api/stream/game/{game_id}")
    play(site, game_id, "e2e4 e7e5 g1f3 b8c6")
    site.flag(game_id)
    assert next(tv)["d"]["id"] == ada.get("/api/tv/channels").json()["best"]["gameId"]
    assert next(line for line in tv if line["t"] == "fen")["d"]["lm"] == "e2e4"
    _, *positions, last = watched
    assert [line.get("lm") for line in positions] == [None, "e2e4", "e7e5", "g1f3", "b8c6"]
    assert last["status"] == {"id": 35, "name": "outoftime"}
