import asyncio
from contextlib import AsyncExitStack
from urllib.parse import parse_qsl, urlsplit

import httpx
import pytest

from support.linked import Linked, until
from support.routes import Player, serving

pytestmark = pytest.mark.anyio

MINE = "/api/me/lichess"


async def consent(player, site):
    page = await player.ask("POST", f"{MINE}/consent-page", redirect_uri="http://pi.local:8000/")
    async with httpx.AsyncClient(trust_env=False) as browser:
        back = await browser.post(page.json()["url"])
    return dict(parse_qsl(urlsplit(back.headers["location"]).query))


async def test_nothing_contacts_lichess_until_someone_links(client, site):
    ada = await Player.new(client, "Ada")
    await ada.start("e4")
    assert (await ada.ask("GET", MINE)).json()["username"] is None
    assert site.requests == []


async def test_oauth_links_only_the_player_who_asked_and_unlinking_revokes(client, site):
    ada, eve = await Player.new(client, "Ada"), await Player.new(client, "Eve")
    site.consenting, before = "Bob", site.tokens("Bob")
    answer = await consent(ada, site)
    assert (await eve.ask("POST", f"{MINE}/consent", **answer)).status_code == 422
    assert (await ada.ask("POST", f"{MINE}/consent", **answer)).status_code == 204
    assert (await ada.ask("GET", MINE)).json()["username"] == "Bob"
    await until(site.open_streams)
    assert (await ada.ask("DELETE", MINE)).status_code == 204
    assert site.tokens("Bob") == before
    await until(lambda: not site.open_streams())


@pytest.mark.parametrize(
    ("user", "cause"),
    [(None, "does not know"), ({"scopes": ("puzzle:read",)}, "board:play"), ({"bot": True}, "BOT")],
)
async def test_a_token_that_cannot_play_is_refused_with_the_cause(client, site, user, cause):
    ada = await Player.new(client, "Ada")
    token = site.add_user("Ada", **user) if user else "lip_unknown"
    refusal = await ada.ask("PUT", MINE, token=token)
    assert refusal.status_code == 422
    assert cause in refusal.text
    assert token not in refusal.text
    assert (await ada.ask("GET", MINE)).json()["username"] is None


async def test_a_token_that_expires_is_said_to_and_a_new_one_mends_the_game(ada, site):
    there, here = await ada.begins("e2e4")
    site.expire(ada.secret)
    assert "expired" in (await ada.news(lambda news: news["needs_link"]))["trouble"]
    site.move(there, "e7e5")
    await ada.ask("PUT", MINE, token=f" {site.add_user('Ada')}\n")
    await ada.sees(here, lambda game: game["san"] == ["e4", "e5"] and not game["remote"]["trouble"])


async def test_the_database_alone_does_not_give_the_token(site, tmp_path):
    url = f"sqlite:///{tmp_path}/chessbot.db"
    async with serving(url, lichess_url=site.url, secret="one key") as client:
        ada = await Linked.to(site, client)
        assert ada.secret not in (await ada.ask("GET", MINE)).text
    assert all(ada.secret.encode() not in file.read_bytes() for file in tmp_path.iterdir())
    site.requests.clear()
    async with serving(url, lichess_url=site.url, secret="another") as ada.client:
        assert "key has changed" in (await ada.news(lambda news: news["needs_link"]))["trouble"]
    assert site.requests == []


async def test_one_of_two_processes_holds_the_streams_and_the_other_takes_over(site, postgres):
    options = {"url": postgres.new_database(), "lichess_url": site.url, "secret": "key"}
    async with AsyncExitStack() as outer:
        async with serving(**options) as first:
            ada = await Linked.to(site, first)
            there, here = await ada.begins("e2e4 e7e5")
            ada.client = await outer.enter_async_context(serving(**options))
            await asyncio.sleep(3)
            assert (await ada.post(here, "moves", move="Nf3")).json()["remote"]["trouble"] is None
            assert [path for *_, path in site.requests].count("/api/stream/event") == 1
        site.move(there, "b8c6")
        await ada.sees(here, lambda game: game["san"][-1] == "Nc6")
        assert len(site.open_streams()) == 2
