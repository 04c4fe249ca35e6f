"""The server's side of the robot's protocol, with the test in the robot's place."""

import asyncio
from contextlib import asynccontextmanager

from chessbot.game import Game
from chessbot.profile import Profile
from chessbot.robots import commands
from chessbot.robots.state import Routine
from support import in_virtual_time, profile_with
from support.routes import serving


class Caller:
    def __init__(self, client, token):
        self.client, self.token = client, token

    async def ask(self, **report):
        return await self.client.get(
            "/api/robot/move",
            params={"protocol": 1, "boot": 7, "homed": 1, "received": 1, "done": 1} | report,
            headers={"Authorization": f"Bearer {self.token}"},
        )

    async def order(self, **report):
        answer = await self.ask(**report)
        return answer.json()["order"] if answer.status_code == 200 else None

    async def homed(self, fleet, name="one"):
        await fleet.change(name, lambda robot: commands.start_errand(robot, Routine("home")))
        assert (await self.order(homed=0, received=0, done=0))["kind"] == "home"
        await self.order(received=1, done=1)
        return self


@asynccontextmanager
async def server(url="sqlite://"):
    async with serving(url) as client:
        yield client.services.store, client.services.fleet, client


async def view(client):
    return await client.services.view_of(await client.services.fleet.get("one"))


async def playing(store, fleet, *moves):
    game = Game.new()
    await store.games.create(game)
    await fleet.show("one", game)
    for move in moves:
        game = await store.games.update(game.id, lambda game, m=move: game.play(game.turn, m))
    return game


@in_virtual_time
async def test_an_order_is_repeated_until_it_arrives_and_outlives_the_server(tmp_path):
    url = f"sqlite:///{tmp_path}/db"
    async with server(url) as (store, fleet, client):
        robot = await Caller(client, await fleet.add("one", profile_with())).homed(fleet)
        await playing(store, fleet, "e4")
        order = await robot.order()
        assert order["path"] == [[280, 100, 0], [280, 220, 0]]
    async with server(url) as (store, fleet, robot.client):
        assert await robot.order() == order
        assert await robot.order(received=2) is None
        await robot.order(received=2, done=2)
        assert not (await view(robot.client)).in_sync
        for report in ({"done": 2, "checked": 2}, {"done": 2, "checked": 2}, {}):
            await robot.order(received=2, **report)
            assert (await view(robot.client)).in_sync


@in_virtual_time
async def test_a_held_poll_is_answered_by_the_next_move():
    async with server() as (store, fleet, client):
        robot = await Caller(client, await fleet.add("one", profile_with())).homed(fleet)
        poll = asyncio.create_task(robot.order(hold_ms=25_000))
        await asyncio.sleep(0.1)
        await playing(store, fleet, "d4")
        assert (await poll)["path"][0] == [220, 100, 0]


@in_virtual_time
async def test_a_robot_gets_only_its_own_work_and_a_stranger_none():
    async with server() as (store, fleet, client):
        await fleet.add("one", profile_with())
        other = await Caller(client, await fleet.add("other", profile_with())).homed(fleet, "other")
        await playing(store, fleet, "e4")
        assert (await other.ask()).status_code == 204
        assert (await Caller(client, "key").ask()).status_code == 401


@in_virtual_time
async def test_another_protocol_is_refused_by_name():
    async with server() as (_, fleet, client):
        answer = await Caller(client, await fleet.add("one", profile_with())).ask(protocol=9)
        assert answer.status_code == 409
        assert "speaks protocol 9" in answer.json()["detail"]


@in_virtual_time
async def test_a_robot_that_falls_silent_is_shown_as_offline():
    async with server() as (_, fleet, client):
        await Caller(client, await fleet.add("one", profile_with())).homed(fleet)
        assert (await view(client)).activity == "idle"
        await asyncio.sleep(10)
        assert (await view(client)).activity == "offline"


@in_virtual_time
async def test_a_robots_token_and_no_other_gets_its_setup():
    async with server() as (store, fleet, client):

        def setup(token):
            return client.get("/api/robot/setup", headers={"Authorization": f"Bearer {token}"})

        token = await fleet.add("one", profile := profile_with())
        new = (await setup(token)).json()
        assert (new["name"], new["online"], new["boot"]) == ("one", False, 0)
        assert Profile.model_validate(new["profile"]) == profile
        assert new["settings"] == profile.for_firmware()

        robot = await Caller(client, token).homed(fleet)
        await playing(store, fleet, "e4")
        await robot.order()
        await robot.order(received=2, done=2, checked=2)
        later = (await setup(token)).json()
        assert (later["online"], later["boot"]) == (True, 7)
        assert [each for each in later["pieces"] if each not in new["pieces"]] == [["P", 280, 220]]
        assert (await setup("operator")).status_code == 401
