"""Reviews and puzzles, with the real engine and the stand-in for Lichess."""

from contextlib import aclosing

import pytest

from chessbot.play import Engines
from chessbot.robots import commands
from support import stockfish
from support.club import bearer
from support.lichess import StandIn
from support.linked import Linked, until
from support.routes import Table, add_robot, serving

pytestmark = pytest.mark.anyio

SCHOLAR = "e4 e5 Bc4 Nc6 Qh5 Nf6 Qxf7#"
BACK_RANK = "6k1/5ppp/8/8/8/8/1Q6/R3K3 w - - 0 1"
TWO_ROOKS = "7k/8/8/8/8/8/R7/1R2K3 w - - 0 1"
NEARLY_THE_START = "rnbqkbnr/pppp1ppp/8/4p3/6P1/5P2/PPPPP2P/RNBQKBNR b KQkq - 0 2"
FORK = {
    "game": {"pgn": "e4 e5 Nf3 Nc6 Bc4 Nd4 Nxe5 Qg5 Nxf7"},
    "puzzle": {"id": "abc12", "rating": 900, "solution": ["g5g2", "h1f1", "g2e4"]},
}


@pytest.fixture
async def engines():
    async with aclosing(Engines([stockfish()])) as engines:
        yield engines


class Student(Linked):
    @classmethod
    async def of(cls, client):
        await add_robot(client, "hall")
        return await cls.new(client, "Ada", robot="hall")

    async def reviewed(self, game_id):
        async def look():
            review = (await self.post(game_id, "review")).raise_for_status().json()
            return all(it["white_chances"] is not None for it in review["points"]) and review

        return await until(look)

    async def puzzle(self, source, **more):
        return self.at(await self.ask("POST", "/api/me/puzzles", source=source, **more))

    def at(self, answer):
        seat = answer.raise_for_status().json()
        table = Table(self.client, seat["id"], {"me": seat["token"]})
        table.move = lambda text: table.post("me", "moves", move=text)
        return table

    async def add(self, *games):
        pgn = "\n\n".join(f'[Event "Set"]\n[FEN "{fen}"]\n\n{moves} *' for fen, moves in games)
        answer = await self.client.post("/api/pgn/puzzles", content=pgn, headers=bearer(self.token))
        return answer.raise_for_status().json()

    async def progress(self):
        return (await self.ask("GET", "/api/me/puzzles")).json()


async def test_a_mistake_is_found_kept_tried_again_and_becomes_a_puzzle(engines, tmp_path):
    url = f"sqlite:///{tmp_path}/db"
    async with serving(url, study_engines=engines) as client:
        ada = await Student.of(client)
        game = await ada.start("e4", side="black", robot="hall")
        assert (await ada.post(game.id, "review")).status_code == 409
        await game.play(SCHOLAR.removeprefix("e4"))
        review = await ada.reviewed(game.id)
        assert [it["played"] for it in review["mistakes"] if it["side"] == "black"] == ["3...Nf6"]
        again = ada.at(await ada.post(game.id, "retry", ply=6))
        state = (await again.move("d6")).json()
        assert (state["moves"], state["exercise"]["last_wrong"]) == ([], "d6")
        state = (await again.move("Qe7")).json()
        assert (state["exercise"]["state"], state["robot"]["name"]) == ("solved", "hall")
        assert [each["id"] for each in await ada.games()] == [game.id]

    async with serving(url) as ada.client:  # with no engine
        assert await ada.reviewed(game.id) == review
        puzzle = await ada.puzzle("own")
        await puzzle.post("me", "solution")
        shown = await ada.sees(puzzle.id, lambda it: it["moves"])
        assert shown["san"][0] in ("g6", "Qe7", "Qf6")
        assert await ada.progress() == {
            "own_waiting": 0,
            "file_waiting": 0,
            "solved": 0,
            "missed": 1,
        }


async def test_with_no_engine_and_no_network_each_says_what_is_missing():
    async with serving() as client:
        ada = await Student.of(client)
        game = await ada.start(SCHOLAR)
        assert "needs a chess engine" in (await ada.post(game.id, "review")).text
        refusal = await ada.ask("POST", "/api/me/puzzles", source="daily")
        assert "need no network" in refusal.text
        await ada.add((BACK_RANK, ""))
        assert "no engine" in (await ada.ask("POST", "/api/me/puzzles", source="file")).text


async def test_a_file_s_puzzles_come_quickest_first_and_any_mate_is_right():
    async with serving() as client:
        ada = await Student.of(client)
        illegal = "7k/8/8/8/8/8/8/RK6 w - - 0 1"
        games = [(BACK_RANK, "1. Ra8#"), (NEARLY_THE_START, "2... Qh4#"), (illegal, "1. Ke8")]
        added = await ada.add(*games)
        assert (added["added"], len(added["passed_over"])) == (2, 1)
        assert (await ada.add(*games))["known"] == 2
        first = await ada.puzzle("file", robot="hall")
        assert (await ada.sees(first.id, bool))["fen"] == NEARLY_THE_START
        second = await ada.puzzle("file", robot="hall", after=first.id)
        assert (await second.move("Qb8")).json()["exercise"]["state"] == "solved"
        assert (await ada.progress())["solved"] == 1


async def test_a_puzzle_that_the_set_cannot_show_is_passed_over_with_the_reason():
    async with serving() as client:
        ada = await Student.of(client)
        few = [("K", "e1"), ("k", "h8"), ("R", "a2"), ("R", "b1")]
        await client.services.fleet.change("hall", lambda it: commands.set_pieces(it, few))
        await ada.add((BACK_RANK, "1. Ra8#"), (TWO_ROOKS, "1. Rb7 Kg8 2. Ra8#"))
        puzzle = await ada.puzzle("file", robot="hall")
        refusal = await ada.ask(
            "POST", "/api/me/puzzles", source="file", robot="hall", after=puzzle.id
        )
        assert "passed over. The robot's set cannot show" in refusal.text


async def test_a_lichess_puzzle_has_its_replies_played_and_a_broken_one_is_passed_over():
    with StandIn() as site:
        site.puzzles += [FORK, FORK | {"puzzle": {"id": "bad", "solution": ["a1a8"]}}]
        async with serving(lichess_url=site.url) as client:
            ada = await Student.of(client)
            puzzle = await ada.puzzle("lichess", theme="fork")
            assert "bad has a move" in (await puzzle.move("Qxg2")).json()["exercise"]["note"]
            await ada.sees(puzzle.id, lambda it: it["san"] == ["Qxg2", "Rf1"])
            assert (await puzzle.move("Qxe4")).json()["exercise"]["state"] == "solved"
            assert (await puzzle.move("a6")).status_code == 409


async def test_the_computer_alone_gives_a_hint_and_takes_its_mate_back(engines):
    async with serving(engines=engines) as client:
        ada = await Student.of(client)
        assert (await ada.post((await ada.start()).id, "hint")).status_code == 409
        fen = "rnbqkbnr/pppp1ppp/8/4p3/8/5P2/PPPPP1PP/RNBQKBNR w KQkq - 0 2"
        game = await ada.start(fen=fen, computer={"black": 7})
        assert (await ada.post(game.id, "hint")).json()["uci"] in (await ada.sees(game.id, bool))[
            "legal"
        ]
        await ada.post(game.id, "moves", move="g4")
        await ada.sees(game.id, lambda it: it["result"] == "0-1")
        state = (await ada.post(game.id, "offers", kind="takeback")).json()
        assert (state["moves"], state["result"]) == ([], "*")
        assert len(await ada.games(unfinished=True)) == 2


async def test_a_file_s_comments_are_shown_move_by_move_and_exported():
    pgn = "{Begin.} 1. e4 {[%clk 0:05:00] The <best>\nby test.} (1. d4 {No.}) e5 ; Solid.\n2. Nf3 *"
    async with serving() as client:
        opened = (await client.post("/api/pgn/watch", content=pgn)).json()
        table, comments = Table(client, opened["id"], {"me": opened["token"]}), []
        for ply in range(4):
            state = await table.post("me", "playback", ply=ply, playing=False)
            comments.append(state.json()["comment"])
        assert comments == ["Begin.", "The <best> by test.", "Solid.", None]
        assert "{ Solid. }" in (await client.get(f"{table.path}/pgn")).text
