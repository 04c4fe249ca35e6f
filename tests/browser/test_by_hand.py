"""A seat at the board: the demo's pieces are moved on the page, and read by the robot's sensor."""

import chess
import pytest
from playwright.sync_api import expect

from support import stockfish

from .glass import PROMPT, at_rest, awaited, drag, pieces_show, slide, spot, standing
from .hands import Dwell, Keyboard, OneSwitch, TwoSwitches, Typing, Voice

OPENING = ["c4", "b5", "a3", "d5"]


def heard(player, words):
    expect(player.page.locator(".announcements")).to_contain_text(words)


def test_a_pawn_that_could_take_on_b5_or_d5_is_asked_about(demo, visit):
    white = visit(demo.operator_link)
    white.button("Options").click()
    white.page.get_by_role("radio", name="White").check()
    white.button("Done").click()
    white.play_a_friend("White")
    black = visit(white.shared_link("Link to play Black"))
    expect(black.bar("White")).to_contain_text("At the board")
    awaited(white)
    slide(white, "c2", "c4", off_centre=0.45)
    off_mm = {square: mm for square, _, mm in standing(demo, white)}
    assert off_mm[chess.C4] == pytest.approx(11, abs=0.5)
    white.button("Done").click()
    black.sees("c4")
    black.click_move("b7b5")
    heard(white, f"Your move. {PROMPT}")
    white.click_move("a2a3")
    black.sees(*OPENING[:3])
    black.click_move("d7d5")
    white.sees(*OPENING)
    awaited(white)

    slide(white, "c4", "d5")
    white.button("Done").click()
    heard(white, "has gone. Where did it go? 1: b5. 2: d5. 3: Nowhere.")
    for player in (white, black):
        expect(player.status).to_contain_text("Marked: b5, d5")
        expect(player.page.locator("cg-board .asked")).to_have_count(2)
    expect(black.button("Nowhere")).to_be_hidden()
    answer = white.status.get_by_role("button", name="d5", exact=True)
    expect(answer).to_have_attribute("data-number", "2")
    answer.click()
    for player in (white, black):
        player.sees(*OPENING, "cxd5")
    pieces_show(demo, black, *OPENING, "cxd5")


def test_with_both_seats_an_illegal_move_is_put_back_and_a_lost_piece_asked_for(demo, visit):
    player = visit(demo.new_game(robot="demo").link("white", "black"))
    page = player.page
    for side in ("White", "Black"):
        player.button(f"{side} at the board").click()
        expect(player.bar(side)).to_contain_text("at the board")
    awaited(player)
    slide(player, "e1", "e2")
    expect(player.status.get_by_role("alert")).to_contain_text("Another piece is in the way")
    slide(player, "e2", "e5")
    player.button("Done").click()
    expect(player.status).to_contain_text("nothing on e2, but something on e5")
    player.button("Put the pieces back").click()
    awaited(player)
    pieces_show(demo, player)
    player.sees()

    for square in ("e2", "e4"):
        page.mouse.click(*spot(player, square))
    heard(player, "The white pawn is on e4.")
    player.button("Done").click()
    player.sees("e4")
    awaited(player)
    drag(player, spot(player, "b8"), (5, 5))
    player.button("Check the board").click()
    player.button("Put the pieces back").click()
    expect(player.status).to_contain_text("Put the black knight on b8")
    box = page.locator(".tray").get_by_role("img", name="black knight").bounding_box()
    drag(player, (box["x"] + 9, box["y"] + 9), spot(player, "b8"))
    player.button("Done").click()
    awaited(player)
    for name in ("Move a piece", "g8, black knight"):
        page.get_by_role("figure").get_by_role("button", name=name).click()
    page.get_by_role("dialog").get_by_role("button", name="f6, empty").click()
    heard(player, "The black knight is on f6.")
    player.button("Done").click()
    player.sees("e4", "Nf6")
    pieces_show(demo, player, "e4", "Nf6")


def test_a_player_at_the_board_checks_it_and_plays_the_computer(demo, visit):
    stockfish()
    player = visit(demo.operator_link)
    player.button("Play the computer").click()
    player.page.get_by_role("checkbox", name="At the board").check()
    player.page.get_by_role("dialog").get_by_role("button", name="Play as Black").click()
    awaited(player)
    at_rest(player)
    player.status.get_by_role("button", name="Check the board").click()
    heard(player, "Every square is as it should be.")
    awaited(player)
    slide(player, "h7", "h6")
    player.button("Done").click()
    expect(player.moves.nth(1)).to_have_text("h6")
    player.button("At the board").click()
    expect(player.button("Done")).to_be_hidden()


def test_done_and_the_answers_work_by_every_input(server, visit):
    """The robot's side is played by an edited state, since only the page is in question."""
    game = server.new_game(robot="unplugged", at_board=["white"])
    state = server.state(game.id)
    state["robot"] |= {"awaits_hand": True, "activity": "idle"}
    question = {"id": 7, "text": "Where?", "choices": ["b5", "d5"], "squares": ["b5", "d5"]}
    asking = state | {"robot": state["robot"] | {"question": question}, "version": 1 << 30}
    for kind in (Keyboard, Typing, OneSwitch, TwoSwitches, Dwell, Voice):
        hand = kind(visit, game.link("white"), state=state)
        hand.page.route("**/robot/done", lambda route: route.fulfill(json=asking))
        hand.page.route("**/robot/answer", lambda route: route.abort())
        hand.press("Done")
        with hand.page.expect_event("requestfailed", lambda sent: "/answer" in sent.url) as sent:
            hand.press("d5")
        assert sent.value.post_data_json == {"question_id": 7, "choice": 1}
        hand.page.close()
