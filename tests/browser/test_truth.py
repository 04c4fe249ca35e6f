"""The page says what is so, when it is so."""

import re
import sys

import pytest
from playwright.sync_api import expect

from support import stockfish
from support.routes import clock

from .player import PAUSE_MS
from .server import Server

CASTLING = "r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 0 1"
# It passes the server's check at the start, which asks about the first position.
CRASHING_ENGINE = """
import sys
for line in sys.stdin:
    if "moves" in line or " fen " in line:
        sys.exit(3)
    answers = {"uci": "uciok", "isready": "readyok", "go": "bestmove e2e4"}
    print(answers.get(line.split()[0], ""), flush=True)
"""


def test_the_clocks_pause_with_the_server_and_its_silence_is_forgotten(server, visit):
    game = server.new_game(clock=clock((600, 0), (600, 0)))
    server.play(game, "e4", "e5")
    white = visit("about:blank")
    white.page.clock.install()
    white.page.goto(game.link("white"))
    white.sees("e4", "e5")
    server.stop()
    try:
        expect(white.status).to_contain_text("The clocks are paused")
        white.page.clock.fast_forward("20:00")
        white.button("Offer draw").click()
        expect(white.status).to_contain_text("did not answer")
        expect(white.bar("White").get_by_role("timer")).to_have_text(re.compile("Paused (9|10):"))
    finally:
        server.start()
    expect(white.status).not_to_contain_text(re.compile("did not answer|paused"))


def test_an_offer_that_is_declined_or_lapses_leaves_a_word(server, visit):
    game = server.new_game()
    black = visit(game.link("black"))
    for answer, word in [
        (lambda offer: server.act(game, "white", f"offers/{offer}/decline"), "White declined"),
        (lambda offer: server.play(game, "e4"), "The offer of a draw has lapsed."),
    ]:
        server.act(game, "black", "offers", kind="draw")
        expect(black.button("Withdraw")).to_be_visible()
        answer(server.state(game.id)["offer"]["id"])
        expect(black.status).to_contain_text(word)


def test_an_engine_that_keeps_crashing_is_named_as_the_cause(browser, visit, tmp_path):
    (engine := tmp_path / "engine").write_text(f"#!{sys.executable}{CRASHING_ENGINE}")
    engine.chmod(0o755)
    with Server(tmp_path, "serve", CHESSBOT_ENGINE=str(engine)) as server:
        game = server.new_game(computer={"black": 1})
        server.play(game, "e4")
        white = visit(game.link("white"))
        expect(white.status).to_contain_text(re.compile("engine keeps failing: .*exit code: 3"))
        expect(white.status).not_to_contain_text("thinking")


def test_closing_the_dialog_cancels_the_reading_of_a_file(server, visit):
    player, held = visit(server.url), []
    player.page.route("**/api/pgn/watch*", lambda route: held.append(route))
    player.button("Watch a game").click()
    player.page.get_by_role("textbox", name="Paste PGN").fill("1. e4 *")
    with player.page.expect_request("**/api/pgn/watch*"):
        player.button("Watch").click()
    with player.page.expect_event("requestfailed"):
        player.button("Close").click()
    assert player.page.url == f"{server.url}/"


def test_a_position_is_judged_as_soon_as_it_is_set_up(server, visit):
    player = visit(f"{server.url}/?fen=7k/5Q2/6K1/8/8/8/8/8_b")
    expect(player.page.get_by_role("alert")).to_contain_text("already over, by stalemate")
    player.button("Set up a position").click()
    dialog = player.page.get_by_role("dialog")
    for fen, words in {
        "8/8/8/8/8/8/8/K7 w": "a king is missing",
        "R6k/8/6K1/8/8/8/8/8 b": "already over, by checkmate",
        "4k3/8/8/8/8/8/4P3/4K3 w KQ": "castling",
    }.items():
        dialog.get_by_role("textbox").fill(fen)
        player.button("Use this position").click()
        expect(dialog.get_by_role("alert")).to_contain_text(words)
        player.page.wait_for_timeout(PAUSE_MS)
    dialog.get_by_role("textbox").fill(CASTLING.replace("KQkq", "Kkq"))
    player.button("Use this position").click()
    expect(player.page.get_by_role("main")).to_contain_text("forbids castling: White queenside")
    player.page.wait_for_timeout(PAUSE_MS)
    player.button("Allow castling").click()
    player.page.wait_for_timeout(PAUSE_MS)
    player.button("Play both sides").click()
    player.sees(fen=CASTLING)
    assert server.state(player.game_id)["fen"] == CASTLING


def test_a_watched_game_keeps_its_tags_and_ends_with_its_result(server, visit):
    tags = [
        '[Event "A \\"B\\""]',
        '[Site "Hull"]',
        '[Date "1990.01.02"]',
        '[Round "3"]',
        '[ECO "B"]',
    ]
    player = visit(server.url)
    player.button("Watch a game").click()
    player.page.get_by_role("textbox", name="Paste PGN").fill("\n".join([*tags, "1. e4 1-0"]))
    player.button("Watch").click()
    expect(player.status.get_by_role("heading")).to_have_text("White wins")
    pgn = player.page.request.get(f"{server.url}/api/games/{player.game_id}/pgn").text()
    assert set(tags) <= set(pgn.splitlines())


@pytest.mark.parametrize("way", ["click_move", "drag_move"])
def test_a_king_put_on_its_rook_castles(server, visit, way):
    player = visit(server.new_game(CASTLING).link("white", "black"))
    player.sees(fen=CASTLING)
    getattr(player, way)("e1h1")
    player.sees("O-O", fen=CASTLING)
    getattr(player, way)("e8a8")
    player.sees("O-O", "O-O-O", fen=CASTLING)


def test_a_guests_list_has_the_computer_against_itself_and_a_game_lost_meanwhile(server, visit):
    stockfish()
    game = server.new_game(clock=clock((1, 0), (1, 0)))
    guest = visit(game.link("white"))
    guest.sees()
    guest.page.goto(server.url)
    server.play(game, "e4", "e5")
    guest.button("Play the computer").click()
    guest.button("Let it play itself").click()
    expect(guest.moves.nth(1)).to_be_visible()
    guest.page.goto(f"{server.url}/games")
    expect(guest.page.get_by_role("listitem")).to_contain_text(["Computer", "You lost on time"])
