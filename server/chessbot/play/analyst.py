"""The engine at study: one process of its own, at the lowest priority, so no game waits for it."""

import chess
import chess.engine

from chessbot.game.outcome import side_to_move
from chessbot.game.review import MISTAKE, Verdict, chances
from chessbot.play.engines import MATE_CP, Engines

# A position gets so many nodes, or on a slow computer so much time: 81 of them fit in 20 s.
_A_POSITION = chess.engine.Limit(nodes=100_000, time=0.2)
_EVERY_MOVE = chess.engine.Limit(depth=10, time=1.0)
_LINE_PLIES = 6


class Analyst:
    def __init__(self, engines: Engines) -> None:
        self._engines = engines

    async def judge(self, board: chess.Board) -> Verdict:
        if not any(board.legal_moves):
            return Verdict(0 if not board.is_check() else -MATE_CP if board.turn else MATE_CP, ())
        return (await self._verdicts(board, _A_POSITION, 1))[0]

    async def good_moves(self, board: chess.Board) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The best line, and each move that loses well under what a mistake does."""
        side = side_to_move(board)
        verdicts = await self._verdicts(board, _EVERY_MOVE, board.legal_moves.count())
        least = chances(verdicts[0].white_cp, side) - 0.7 * MISTAKE
        good = (each.line[0] for each in verdicts if chances(each.white_cp, side) >= least)
        return verdicts[0].line, tuple(good)

    async def _verdicts(
        self, board: chess.Board, limit: chess.engine.Limit, lines: int
    ) -> list[Verdict]:
        async def ask(uci: chess.engine.UciProtocol) -> list[Verdict]:
            most = uci.options["MultiPV"].max or 1 if "MultiPV" in uci.options else 1
            found = await uci.analyse(board, limit, multipv=min(lines, most))
            verdicts = [
                Verdict(
                    info["score"].white().score(mate_score=MATE_CP),
                    tuple(move.uci() for move in info["pv"][:_LINE_PLIES]),
                )
                for info in found
                if "score" in info and info.get("pv")
            ]
            if not verdicts:
                raise chess.engine.EngineError("it gave no evaluation")
            return verdicts

        return await self._engines.run(ask, limit.time or 0)
