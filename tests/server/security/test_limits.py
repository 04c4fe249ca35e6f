"""A request's address is given as a proxy on the same computer gives it."""

import asyncio
from contextlib import AsyncExitStack, asynccontextmanager, closing

import pytest

from chessbot.api import application
from chessbot.api.middleware import allowances, body_limit
from chessbot.api.middleware.allowances import LOOPBACK, TooMany, address_of
from chessbot.api.middleware.limits import Limits
from chessbot.app.settings import Settings, trusted_proxies
from chessbot.errors import CommandError
from chessbot.store import Store
from support import in_virtual_time, stockfish
from support.club import open_club

ANNA, BORIS, CARLA = ({"X-Forwarded-For": f"192.0.2.{number}"} for number in (1, 2, 3))


@pytest.fixture
async def tight(tmp_path, monkeypatch):
    """A server that allows an address two of everything, and three in all."""

    def small(store):
        limits = Limits(store)
        limits.new_games.at_once, limits.new_games.every_s = 8, 1000
        for capacity in (limits.streams, limits.uploaded_mb, limits.self_play):
            capacity.each, capacity.in_all = 2, 3
        return limits

    monkeypatch.setattr(application, "Limits", small)
    monkeypatch.setenv("CHESSBOT_TRUSTED_PROXIES", "127.0.0.1")
    return lambda: open_club(tmp_path)


def refusal(response):
    assert response.status_code == 429
    assert f"Try again in {int(response.headers['Retry-After'])} s." in response.json()["detail"]
    return response.json()["detail"]


async def eventually(expected, request):
    """The server learns of a closed connection a moment later."""
    async with asyncio.timeout(30):
        while await request() != expected:
            await asyncio.sleep(0.01)


async def start(club, who, **body):
    return await club.client.post("/api/games", headers=who, json=body)


@pytest.mark.anyio
async def test_new_games_are_counted_by_address_however_they_are_started(tight):
    async with tight() as club:
        assert [(await start(club, ANNA)).status_code for _ in range(8)] == [201] * 8
        assert "Too many new games" in refusal(await start(club, ANNA))
        # A proxy adds the true address after whatever the caller has claimed.
        refusal(await start(club, {"X-Forwarded-For": "192.0.2.9, 192.0.2.1"}))
        refusal(await club.client.post("/api/pgn/watch", headers=ANNA, content="1. e4 *"))
        resigned = await club.ask("white", "POST", f"{club.game}/resign", headers=ANNA)
        assert resigned.status_code == 200
        rematch = {"json": {"kind": "rematch"}, "headers": ANNA}
        refusal(await club.ask("white", "POST", f"{club.game}/offers", **rematch))
        assert (await start(club, BORIS)).status_code == 201


@pytest.mark.anyio
async def test_an_address_is_believed_only_from_a_trusted_proxy(tight, monkeypatch):
    monkeypatch.setenv("CHESSBOT_TRUSTED_PROXIES", "192.0.2.0/24, ::1")
    monkeypatch.setattr(allowances, "LOOPBACK_SHARES", 1)
    async with tight() as club:
        for number in range(6):  # the club has started two
            await start(club, {"X-Forwarded-For": f"198.51.100.{number}"})
        refusal(await start(club, BORIS))
    with pytest.raises(CommandError, match=r"CHESSBOT_TRUSTED_PROXIES, 'proxy'.*such as"):
        trusted_proxies(Settings(trusted_proxies="proxy"))


@pytest.mark.anyio
async def test_streams_are_limited_while_open_and_stop_is_never_refused(tight):
    async with tight() as club, AsyncExitStack() as streams:
        events = f"{club.game}/events"

        async def follow(who):
            return await streams.enter_async_context(club.client.stream("GET", events, headers=who))

        async def status_for_carla():
            return (await follow(CARLA)).status_code

        first, _ = await follow(ANNA), await follow(ANNA)
        assert "Your address" in refusal(await club.client.get(events, headers=ANNA))
        assert (await follow(BORIS)).status_code == 200
        assert "This server" in refusal(await club.client.get(events, headers=CARLA))
        stopped = await club.ask("white", "POST", f"{club.game}/robot/stop", headers=ANNA)
        assert stopped.status_code == 200
        await first.aclose()
        await eventually(200, status_for_carla)


@asynccontextmanager
async def stalled_upload(club, length):
    """Anna's, which sends nothing after its head. Gives the first line of the answer."""
    url = club.client.base_url
    reader, writer = await asyncio.open_connection(url.host, url.port)
    with closing(writer):
        writer.write(
            f"POST /api/pgn/list HTTP/1.1\r\nHost: club\r\nX-Forwarded-For: 192.0.2.1\r\n"
            f"Expect: 100-continue\r\nContent-Length: {length}\r\n\r\n".encode()
        )
        assert b" 100 " in await reader.readuntil(b"\r\n\r\n")
        yield reader.readline


@pytest.mark.anyio
async def test_uploads_are_limited_by_their_size_and_none_holds_its_place_for_ever(
    tight, monkeypatch
):
    async with tight() as club:

        async def upload(who=ANNA):
            return await club.client.post("/api/pgn/list", headers=who, content="1. e4 *")

        async def status():
            return (await upload()).status_code

        async with stalled_upload(club, 2_000_000):
            assert "PGN files" in refusal(await upload())
            assert (await upload(BORIS)).status_code == 200
        await eventually(200, status)

        monkeypatch.setattr(body_limit, "LONGEST_S", 0.05)
        async with stalled_upload(club, 1) as answer:
            assert b" 408 " in await answer()


@pytest.mark.anyio
async def test_games_of_the_computer_against_itself_count_until_they_end(tight, monkeypatch):
    monkeypatch.setenv("CHESSBOT_ENGINE", stockfish())
    both = {"computer": {"white": 1, "black": 1}}
    async with tight() as club:
        answers = await asyncio.gather(*(start(club, ANNA, **both) for _ in range(3)))
        first, _, last = sorted(answers, key=lambda answer: answer.status_code)
        assert "against itself" in refusal(last)
        assert (await start(club, ANNA, computer={"black": 1})).status_code == 201
        await club.server.services.store.games.update(
            first.json()["id"], lambda game: game.resign("white")
        )
        assert (await start(club, ANNA, **both)).status_code == 201
        refusal(await start(club, ANNA, **both))


@pytest.mark.anyio
async def test_a_large_body_is_refused_whether_or_not_its_length_is_declared(club):
    async def chunks():
        yield b" " * 100_001

    for content in (b" " * 100_001, chunks()):
        response = await club.client.post("/api/games", content=content)
        assert (response.status_code, response.json()["detail"][-7:]) == (413, "100 kB.")


@pytest.fixture
def limits():
    with closing(Store("sqlite://")) as store:
        yield Limits(store)


@pytest.mark.parametrize(("address", "games"), [("192.0.2.1", 500), (LOOPBACK, 2000)])
@in_virtual_time
async def test_a_large_club_and_a_load_test_meet_no_limit(limits, address, games):
    for _ in range(games):
        limits.new_games.spend(address)
        limits.streams.take(address, 2)
    for _ in range(50):
        limits.self_play.take(address)
        limits.uploaded_mb.take(address)


@in_virtual_time
async def test_a_refused_address_may_go_on_after_the_time_that_it_was_told(limits):
    for _ in range(1000):
        limits.new_games.spend("192.0.2.1")
    for _ in range(3):
        with pytest.raises(TooMany) as refused:
            limits.new_games.spend("192.0.2.1")
        await asyncio.sleep(int(refused.value.headers["Retry-After"]))
        limits.new_games.spend("192.0.2.1")


@in_virtual_time
async def test_the_counts_stay_small_however_many_addresses_ask(limits):
    for address in map(str, range(2 * allowances.MOST_ADDRESSES)):
        limits.new_games.spend(address)
        with limits.streams.holding(address):
            pass
    assert len(limits.new_games._full_at) == allowances.MOST_ADDRESSES
    assert not limits.streams._held


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("2001:db8::1", "2001:db8::ffff:2", True),
        ("2001:db8::1", "2001:db8:0:1::1", False),
        ("::ffff:192.0.2.1", "192.0.2.1", True),
        ("::ffff:192.0.2.1", "::ffff:192.0.2.2", False),
        ("::1", "127.0.0.9", True),
        ("rubbish", "other rubbish", True),
    ],
)
def test_what_counts_as_one_address(one, other, same):
    assert (address_of({"client": (one, 1)}) == address_of({"client": (other, 2)})) == same
