"""A capture that is cut short, with the test in the robot's place."""

from support import in_virtual_time
from support.routes import Table, serving

D5, E4, D7, E2 = [220, 280], [280, 220], [220, 400], [280, 100]


class Obedient:
    """Does each order at once, and keeps its progress while the server is away."""

    def __init__(self, token):
        self.headers = {"Authorization": f"Bearer {token}"}
        self.report = {"protocol": 1, "boot": 7, "homed": 0}

    async def carries(self, client, most=10):
        """Where each began and ended. The last is not yet reported if there were `most`."""
        made = []
        while len(made) < most:
            answer = await client.get("/api/robot/move", params=self.report, headers=self.headers)
            if answer.status_code == 204:
                break
            order = answer.json()["order"]
            self.report |= dict.fromkeys(("received", "done", "checked"), order["id"])
            self.report["homed"] = 1
            if order["kind"] == "carry":
                made.append((order["path"][0][:2], order["path"][-1][:2]))
        return made


@in_virtual_time
async def test_only_the_unfinished_carry_is_run_and_the_victim_is_found_again(tmp_path):
    url = f"sqlite:///{tmp_path}/db"
    async with serving(url) as client:
        operator = {"Authorization": "Bearer operator"}
        added = await client.post("/api/robots", json={"name": "one"}, headers=operator)
        robot = Obedient(added.json()["token"])
        table = await Table.new(client, robot="one")
        for move in ("", "e4", "d5"):
            await table.play(move)
            await robot.carries(client)
        await table.play("exd5")
        [(victim, slot)] = await robot.carries(client, most=1)
        assert victim == D5
    # The link is cut before the robot can say that the victim is parked.
    async with serving(url) as table.client:
        assert await robot.carries(table.client) == [(E4, D5)]
        state = await table.state()
        assert (state["san"], state["robot"]["in_sync"]) == (["e4", "d5", "exd5"], True)
    async with serving(url) as client:
        table = await Table.new(client, robot="one")
        assert sorted(await robot.carries(client)) == sorted([(D5, E2), (slot, D7)])
        assert (await table.state())["robot"]["in_sync"]


@in_virtual_time
async def test_an_order_to_resume_that_was_lost_is_not_sent_again_after_a_stop():
    async with serving() as client:
        operator = {"Authorization": "Bearer operator"}
        added = await client.post("/api/robots", json={"name": "one"}, headers=operator)
        robot = Obedient(added.json()["token"])
        table = await Table.new(client, robot="one")
        await robot.carries(client)

        async def poll(**news):
            report = robot.report | {"fault": "switch_hit"} | news
            return await client.get("/api/robot/move", params=report, headers=robot.headers)

        order = (await poll()).json()["order"]
        assert order["resume"]
        assert (await poll(stops=1)).status_code == 204
        await table.post("white", "robot/resume")
        assert (await poll(stops=1)).json()["order"] == order
