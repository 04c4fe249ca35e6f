"""A game on a rig, with a hand at the board."""

import asyncio

import chess

from chessbot.game import Game
from chessbot.harness.hand import Hand
from chessbot.harness.inspection import placing_error_mm
from chessbot.harness.rig import ROBOT
from support import in_sync, play


class Table:
    """White sits at the board, after these moves were made on the page."""

    @classmethod
    async def after(cls, rig, moves="", fen=chess.STARTING_FEN, sides=("white",)):
        table, machine = cls(), (await rig.fleet.get(ROBOT)).machine
        table.rig, table.hand, table.game = rig, Hand(rig, machine, seed=3), Game.new(fen)
        table.within_mm = 1 if machine.sensor.measures else 2.5
        table.seats = await rig.start(table.game)
        for move in moves.split():
            await play(rig, table.game, table.seats, move)
        await in_sync(rig)
        for side in sides:
            await table.post("at-board", side, at_board=True)
        await table.at_rest()
        return table

    def slide(self, start, end):
        self.hand.put(self.hand.lift(chess.parse_square(start)), chess.parse_square(end))

    async def post(self, action, side="white", **body):
        route = f"/api/games/{self.game.id}/robot/{action}"
        return await self.rig.post(route, self.seats[side], **body)

    async def at_rest(self):
        await asyncio.sleep(1)
        await self.rig.until(lambda robot: robot.settled and not robot.link.job)
        await asyncio.sleep(3)
        await in_sync(self.rig)
        game = await self.rig.store.games.get(self.game.id)
        assert placing_error_mm(self.rig.world, game.fen) < self.within_mm
        return " ".join(ply.san for ply in game.plies)

    async def question(self):
        await asyncio.sleep(0.1)
        return (await self.rig.until(lambda robot: robot.activity.question)).activity.question

    async def choose(self, choice):
        question = await self.question()
        await self.post("answer", question_id=question.id, choice=question.choices.index(choice))
