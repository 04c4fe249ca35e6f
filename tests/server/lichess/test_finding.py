"""Seeks, challenges, rematches and watching."""

import asyncio

import pytest

from support.linked import until

pytestmark = pytest.mark.anyio

RAPID = {"minutes": 15, "increment_s": 10}


async def test_a_seek_waits_for_the_pieces_and_its_game_gets_the_robot(ada, site, monkeypatch):
    monkeypatch.setattr(ada.client.services.connections, "is_online", lambda name: True)
    room = await ada.wish("seek", **RAPID, robot="Ada", at_board=True)
    await ada.sees(room, lambda it: "setting the pieces up" in it["remote"]["note"])
    await asyncio.sleep(0.5)
    assert site.seeks() == []
    seat = (await ada.ask("POST", "/api/me/lichess/waiting-room")).json()["token"]
    await ada.client.post(
        f"/api/games/{room}/lichess/wish/hurry", headers={"Authorization": f"Bearer {seat}"}
    )
    [seek] = await until(site.seeks)
    assert (seek["time"], seek["increment"]) == (15, 10)
    site.pair("Bob", color="black")
    here = await ada.new_game()
    assert (await ada.sees(room, lambda it: it["rematch"]))["rematch"] == here
    assert (await ada.sees(here, bool))["robot"]["at_board"] == ["black"]
    assert (await ada.ask("POST", "/api/me/lichess/wish", kind="seek", **RAPID)).status_code == 409


async def test_a_second_wish_takes_the_place_of_the_first_and_unlinking_ends_it(ada, site):
    await ada.wish("seek", **RAPID)
    await until(site.seeks)
    await ada.wish("challenge", opponent="Bob", **RAPID)
    await until(lambda: site.challenges() and not site.seeks())
    await ada.ask("DELETE", "/api/me/lichess")
    await until(lambda: not site.open_streams())


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ({"kind": "seek", "minutes": 5, "increment_s": 3}, "at least 8 minutes"),
        ({"kind": "computer", "level": 1, "minutes": 1}, "at least 3 minutes"),
        ({"kind": "challenge", "opponent": "../ai", "days": 1}, "opponent"),
        ({"kind": "seek"}, "minutes or days"),
    ],
)
async def test_what_lichess_would_refuse_is_not_sent(ada, terms, cause):
    refusal = await ada.ask("POST", "/api/me/lichess/wish", **terms)
    assert refusal.status_code == 422
    assert cause in refusal.text


async def test_a_friend_declines_and_a_slow_seek_stays_on_lichess(ada, site):
    room = await ada.wish("challenge", opponent="Bob", **RAPID)
    site.decline((await until(site.challenges))[0]["id"])
    ended = await ada.sees(room, lambda it: not it["remote"]["wishing"])
    assert ended["remote"]["note"] == "Bob has declined."
    await ada.wish("seek", days=3)
    await ada.sees(room, lambda it: "It is on Lichess" in it["remote"]["note"])
    assert [seek["days"] for seek in site.seeks()] == [3]


async def test_the_computer_has_no_id_and_gives_a_rematch(ada, site):
    await ada.wish("computer", level=3, side="black", **RAPID)
    here = await ada.new_game()
    state = await ada.sees(here, lambda game: game["moves"])
    assert state["names"]["white"] == "Lichess computer, level 3"
    await ada.post(here, "resign")
    assert (await ada.post(here, "offers", kind="rematch")).is_success
    again = (await ada.sees(here, lambda game: game["rematch"]))["rematch"]
    seat = (await ada.post(here, "rematch")).json()
    assert (seat["id"], seat["side"], len(site.games())) == (again, "white", 2)


async def test_challenges_are_declined_or_accepted_and_a_variant_is_declined_by_name(ada, site):
    site.challenge("Bob", "Ada", variant="crazyhouse")
    assert "Crazyhouse" in (await ada.news(lambda news: news["notice"]))["notice"]
    bullet, rapid = site.challenge("Bob", "Ada", clock=(60, 0)), site.challenge("Bob", "Ada")
    news = await ada.news(lambda news: len(news["challenges"]) == 2)
    assert [each["too_fast"] for each in news["challenges"]] == [True, False]
    await ada.ask("DELETE", f"/api/me/lichess/challenges/{bullet}")
    await ada.wish("accept", challenge=rapid)
    await ada.new_game()
    assert [each["status"] for each in site.challenges()] == ["declined", "declined", "accepted"]


async def test_the_opponent_s_rematch_is_an_offer_in_the_game_before(ada, site):
    there, here = await ada.begins("e2e4 e7e5")
    await ada.post(here, "resign")
    site.challenge("Bob", "Ada", rematch_of=there)
    offer = (await ada.sees(here, lambda game: game["offer"]))["offer"]
    assert (offer["kind"], offer["by"]) == ("rematch", "black")
    await ada.post(here, f"offers/{offer['id']}/accept")
    again = (await ada.sees(here, lambda game: game["rematch"]))["rematch"]
    assert (await ada.sees(again, bool))["robot"]["name"] == "Ada"


@pytest.mark.parametrize("link", ["tv", "https://lichess.org/{}/black#4", "{}abcd"])
async def test_a_game_is_watched_live_on_the_robot(ada, site, link):
    site.add_user("Eve")
    there = site.start_game(white="Bob", black="Eve")
    site.feature(there)
    opened = await ada.ask("POST", "/api/lichess/watch", link=link.format(there), robot="Ada")
    here = opened.json()["id"]
    await ada.sees(here, lambda game: game["robot"] and not game["remote"]["trouble"])
    for move in ("e2e4", "e7e5", "g1f3", "b8c6", "f1c4", "f8c5", "e1g1", "g8f6", "d2d3", "d7d6"):
        site.move(there, move)
    state = await ada.sees(here, lambda game: "O-O" in game["san"])
    assert (state["names"]["black"], state["san"][0], state["legal"]) == ("Eve", "e4", [])
    assert (await ada.post(here, "moves", move="a3")).status_code == 403


async def test_a_finished_game_is_a_recording_and_a_bad_link_takes_no_robot(ada, site):
    there, _ = await ada.begins("f2f3 e7e5 g2g4 d8h4")
    here = (await ada.ask("POST", "/api/lichess/watch", link=there)).json()["id"]
    assert (await ada.sees(here, bool))["script"]["san"] == ["f3", "e5", "g4", "Qh4#"]
    for link, cause in (
        ("abcdefgh", "no such game"),
        ("https://lichess.org/@/bob", "not the link"),
    ):
        assert cause in (await ada.ask("POST", "/api/lichess/watch", link=link, robot="Ada")).text
