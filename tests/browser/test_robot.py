"""From two browsers, through the server and the firmware, to the simulated pieces."""

import itertools
from collections import Counter

import chess
import pytest
from playwright.sync_api import expect

from .glass import at_rest, pieces_show

# En passant, castling by both sides, and promotion to a knight that was captured earlier.
GAME = "e4 Nf6 e5 d5 exd6 Bf5 Nf3 Nc6 dxc7 Qd7 Bb5 e6 O-O Be7 Ne5 Nxe5 c8=N Qxb5 Nxa7 Nc6 d3 O-O"


def stop_and_resume_on_a_phone(player, spectator):
    player.page.set_viewport_size({"width": 320, "height": 568})
    player.page.get_by_role("figure").scroll_into_view_if_needed()
    expect(player.button("Stop robot")).to_be_in_viewport(ratio=1)
    player.button("Resign").click()
    player.page.get_by_role("dialog").get_by_role("button", name="Stop robot").click()
    player.button("Keep playing").click()
    expect(player.page.locator(".announcements")).to_contain_text("The robot has stopped.")
    for watcher in (player, spectator):
        expect(watcher.status).to_contain_text("The robot was stopped")
    expect(spectator.button("Stop robot")).to_be_hidden()
    spectator.page.close()
    player.button("Resume").click()
    at_rest(player)
    player.page.set_viewport_size({"width": 1280, "height": 720})


def test_two_browsers_play_after_a_stop_and_the_robot_shows_the_position(club_demo, visit):
    demo = club_demo
    white = visit(demo.operator_link)
    expect(white.page.get_by_text("Robot “demo”")).to_be_visible()
    white.play_a_friend("White")
    black = visit(white.shared_link("Link to play Black"))
    watch_link = white.page.url.partition("#")[0]
    stop_and_resume_on_a_phone(white, spectator=visit(watch_link))

    board, played = chess.Board(), []
    for san, player in zip(GAME.split(), itertools.cycle([white, black])):
        player.sees(*played)
        player.click_move(board.push_san(san).uci())
        played.append(san)
    for player in (white, black):
        player.sees(*played)
        pieces_show(demo, player, *played)
        expect(player.page.get_by_role("figure")).to_contain_text("simulated")

    table = demo.first_event(white.game_id, "table")
    assert table["simulated"]
    whole_set = Counter(piece.symbol() for piece in chess.Board().piece_map().values())
    whole_set.update("Qq")
    assert Counter(letter for letter, _, _ in table["pieces"]) == whole_set
    expect(white.page.locator(".glass piece")).to_have_count(34)
    king, pawn = (white.page.locator(f".glass piece.{kind}").first for kind in ("king", "pawn"))
    assert pawn.bounding_box()["width"] / king.bounding_box()["width"] == pytest.approx(
        28 / 38, 0.02
    )
