"""Where the carriage waits while the players think, in virtual time."""

import asyncio
from contextlib import asynccontextmanager
from dataclasses import dataclass

import pytest

from chessbot.game import Game
from chessbot.harness.inspection import placing_error_mm
from chessbot.harness.rig import ROBOT, Rig, open_rig
from support import in_virtual_time, profile_with


@dataclass
class Table:
    rig: Rig
    game: Game
    seats: dict

    async def ask(self, action, side=None, **body):
        headers = {"Authorization": f"Bearer {self.seats[side or self.game.turn]}"}
        path = f"/api/games/{self.game.id}/{action}"
        answer = await self.rig.client.post(path, json=body, headers=headers)
        self.game = await self.rig.store.games.get(self.game.id)
        return answer.status_code

    async def play(self, moves):
        for move in moves.split():
            assert await self.ask("moves", move=move) == 200

    async def waits_under(self):
        await self.rig.until(lambda robot: robot.carriage.homed)
        await asyncio.sleep(40)
        await self.rig.until(lambda robot: robot.settled and not robot.link.job)
        assert placing_error_mm(self.rig.world, self.game.fen) < 0.25
        report = self.rig.server.services.connections.report(ROBOT)
        return (await self.rig.fleet.get(ROBOT)).machine.square_name((report.x, report.y))


@asynccontextmanager
async def sit_down(**options):
    async with open_rig(profile_with()) as rig:
        game = Game.new(**options)
        yield Table(rig, game, await rig.start(game))


@in_virtual_time
async def test_it_waits_among_the_movers_pieces_or_where_a_recapture_is_due():
    async with sit_down() as table:
        assert (await table.waits_under())[1] in "12"
        await table.play("e4")
        assert (await table.waits_under())[1] in "78"
        await table.play("d5 exd5")
        assert await table.waits_under() == "d5"
        assert await table.ask("pickup", square="g8") == 409


@in_virtual_time
async def test_it_follows_a_pickup_until_the_piece_is_put_down_or_a_move_is_made():
    async with sit_down(anticipate=True) as table:
        guess = await table.waits_under()
        assert await table.ask("pickup", square="a2") == 204
        assert await table.waits_under() == "a2"
        assert await table.ask("pickup", square=None) == 204
        assert await table.waits_under() == guess
        await table.ask("pickup", square="a2")
        await table.play("e4")
        assert (await table.waits_under())[1] in "78"


@pytest.mark.parametrize(
    ("moves", "held", "start"),
    [("e4 d5", "e4", "e4"), ("e4 e5 d4 d6 f4", "h7", "h7"), ("e4 e6 e5 d5", "e5", "d5")],
)
@in_virtual_time
async def test_a_pickup_waits_for_the_carries_and_leads_to_a_certain_victim(moves, held, start):
    async with sit_down(anticipate=True) as table:
        await table.play(moves)
        await table.ask("pickup", square=held)
        assert await table.waits_under() == start


@pytest.mark.parametrize("held", [None, "h7"])
@in_virtual_time
async def test_only_a_pickup_sets_off_before_the_delivery_is_checked(held):
    async with sit_down(anticipate=True) as table:
        await table.play("e4")
        await table.ask("pickup", square=held)
        await table.rig.until(lambda robot: robot.link.unchecked)
        await table.rig.until(lambda robot: robot.link.job)
        robot = await table.rig.fleet.get(ROBOT)
        assert (robot.link.job.order.kind, robot.settled) == ("park", held is None)


@in_virtual_time
async def test_a_pickup_is_refused_unless_it_is_the_movers_own_piece():
    async with sit_down(anticipate=True) as table:
        assert await table.ask("pickup", "black", square="e7") == 409
        for square in ("e7", "e4", "e9", "", 12):
            assert await table.ask("pickup", square=square) == 422
        await table.ask("resign")
        assert await table.ask("pickup", square="e2") == 409
        assert (await table.rig.fleet.get(ROBOT)).seating.pickup is None
