"""Everything around the board: players, clocks, the record of the game, sounds."""

import re

import chess.pgn
from playwright.sync_api import expect

NAME = '<img src=x> "Q" \\'

COUNT_NOTES = """() => {
    window.notes = 0;
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function (when) { notes++; start.call(this, when); };
}"""


def test_options_give_each_side_a_clock_and_a_name_stays_text(server, visit):
    white = visit(server.url)
    page = white.page
    white.button("Options").click()
    page.get_by_role("textbox", name="Your name").fill(NAME)
    page.get_by_role("radio", name="10 min", exact=True).check()
    page.get_by_role("checkbox", name="Different time for Black").check()
    page.get_by_role("radio", name="Black 60 min").check()
    white.button("Done").click()
    white.play_a_friend("White")
    expect(page.get_by_role("timer")).to_have_text(["1:00:00", "10:00"])
    expect(white.bar("Black")).to_contain_text("Away")

    black = visit(white.shared_link("Link to play Black"))
    expect(white.bar("Black")).to_contain_text("Online")
    expect(black.bar("White")).to_contain_text(NAME)
    black.button("Your name").click()
    black.page.get_by_role("textbox", name="Your name").fill("Second")
    black.button("Save name").click()
    expect(white.bar("Black")).to_contain_text("Second")
    white.click_move("e2e4")
    black.sees("e4")
    black.click_move("e7e5")
    expect(black.bar("White").get_by_role("timer")).to_have_text(re.compile(r"^9:\d\d"))
    black.page.close()
    expect(white.bar("Black")).to_contain_text("Away")

    white.button("Share").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PGN").click()
    with download.value.path().open() as file:
        record = chess.pgn.read_game(file)
    assert (record.headers["Black"], record.end().san()) == ("Second", "e5")

    page.goto(server.url)
    page.get_by_role("link", name="White against Second").click()
    expect(white.status).to_contain_text("You play White")
    expect(white.button("Resign")).to_be_visible()


def test_stepping_back_shows_earlier_positions_until_a_move_is_made(server, visit):
    game = server.new_game()
    moves = [
        "e4",
        "Nf6",
        "e5",
        "d5",
        "exd6",
        "Nc6",
        "dxc7",
        "e6",
        "cxd8=Q+",
        "Kxd8",
        "Nf3",
        "Be7",
        "Bc4",
        "a6",
        "O-O",
    ]
    server.play(game, *moves)
    player = visit(game.watch_link)
    player.sees(*moves)
    taken = {side: player.bar(side).get_by_role("img") for side in ("White", "Black")}
    expect(taken["White"]).to_have_accessible_name("Captured: queen, pawn, pawn")
    expect(taken["Black"]).to_have_accessible_name("Captured: queen")
    expect(player.bar("White")).to_contain_text("+10")

    player.button("Step back").click()
    player.shows(*moves[:-1])
    expect(player.status).to_contain_text("earlier position")
    player.button("First position").click()
    player.button("Flip board").click()
    expect(player.page.locator(".orientation-black")).to_be_visible()
    player.button("Step forward").click()
    player.shows("e4")
    expect(taken["White"]).to_be_hidden()
    player.button("exd6").click()
    player.page.keyboard.press("ArrowLeft")
    player.shows(*moves[:4])

    player.page.evaluate(COUNT_NOTES)
    server.play(game, "h6")
    player.sees(*moves, "h6")
    assert player.page.evaluate("notes") == 1
