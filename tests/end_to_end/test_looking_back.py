import asyncio

import pytest

from chessbot.harness.inspection import placing_error_mm
from chessbot.harness.rig import RigError, open_rig
from support import in_virtual_time, play, profile_with
from support.at_the_board import Table


@in_virtual_time
async def test_the_robot_goes_straight_to_an_earlier_position_but_only_after_the_game():
    async with open_rig(profile_with()) as rig:
        table = await Table.after(rig, "f3 e5 g4", sides=())
        with pytest.raises(RigError, match="once the game is over"):
            await table.post("show", ply=1)
        await play(rig, table.game, table.seats, "Qh4")
        await table.at_rest()
        game = await rig.store.games.get(table.game.id)
        for ply in (0, 3, 1, 2):
            await table.post("show", ply=ply)
        await asyncio.sleep(30)
        assert placing_error_mm(rig.world, game.fen_at(2)) < 1
        view = await rig.view()
        assert (view.shows_ply, view.activity, view.in_sync) == (2, "idle", False)
        await table.post("show", ply=None)
        assert await table.at_rest() == "f3 e5 g4 Qh4#"
