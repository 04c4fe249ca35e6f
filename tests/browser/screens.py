"""Tours that between them open every screen and dialog, and yield its name at each."""

from playwright.sync_api import expect

from .glass import at_rest, awaited, drag, slide, spot
from .hands import RECOGNISER, with_settings

# White can then promote, and two of its pieces can reach f3.
OPENING = ["e4", "Nf6", "e5", "d5", "exd6", "Nc6", "dxc7", "e6"]


def dialog(player, opener, closer):
    player.button(opener).click()
    expect(player.page.get_by_role("dialog")).to_be_visible()
    yield f"{opener} dialog"
    player.button(closer).click()


def starting(player, server):
    page = player.page
    page.goto(server.operator_link)
    expect(page.get_by_text("Robot “demo”")).to_be_visible()
    yield "home"
    yield from dialog(player, "Play the computer", "Close")
    yield from dialog(player, "Play a friend", "Close")
    player.button("Options").click()
    page.get_by_role("radio", name="60 min", exact=True).check()
    page.get_by_role("checkbox", name="Different time for Black").check()
    yield "game options"
    player.button("Done").click()
    player.play_a_friend("White")
    at_rest(player)
    yield "invitation"
    yield from dialog(player, "Share", "Close")
    yield from dialog(player, "Your name", "Cancel")
    yield from dialog(player, "Resign", "Keep playing")
    player.button("Stop robot").click()
    expect(player.button("Resume")).to_be_visible()
    yield "robot stopped"
    player.button("Resume").click()
    expect(player.button("Resume")).to_be_hidden()


def by_hand(player, server):
    player.page.goto(server.new_game(robot="demo", at_board=["white"]).link("white", "black"))
    awaited(player)
    player.button("Done").click()
    expect(player.status).to_contain_text("Nothing has moved")
    awaited(player)
    drag(player, spot(player, "e2"), (5, 5))
    yield "a turn at the board"
    player.button("Move a piece").click()
    player.button("white pawn").click()
    yield "the simulated hand"
    player.page.get_by_role("dialog").get_by_role("button", name="e5, empty").click()
    expect(player.page.locator(".tray [data-piece]")).to_have_count(0)
    player.button("Done").click()
    expect(player.button("Look again")).to_be_visible()
    yield "the robot's question"
    slide(player, "e5", "e4")
    player.button("Look again").click()
    player.sees("e4")
    at_rest(player)
    yield "waiting at the board"


def playing(player, server):
    page = player.page
    game = server.new_game()
    server.play(game, *OPENING)
    page.goto(with_settings(game.link("white"), "oneClick=true&confirm=true"))
    player.sees(*OPENING)
    page.mouse.click(*player.centre("f3"))
    expect(player.button("knight g1")).to_be_visible()
    yield "which piece"
    player.button("Cancel").click()
    player.click_move("c7d8")
    expect(player.button("queen")).to_be_visible()
    yield "promotion"
    player.button("queen").click()
    expect(player.button("Confirm")).to_be_visible()
    yield "confirmation"
    player.button("Confirm").click()
    player.sees(*OPENING, "cxd8=Q+")
    server.act(game, "black", "offers", kind="draw")
    expect(player.button("Accept draw")).to_be_visible()
    yield "offer"
    player.button("Accept draw").click()
    expect(player.button("Rematch")).to_be_visible()
    yield "game over"


def hands_free(player, server):
    page = player.page
    page.add_init_script(RECOGNISER)
    link = server.new_game().link("white")
    page.goto(with_settings(link, "switches=two&dwell=true&dwellMs=4000&voice=true"))
    expect(page.locator(".scan-label")).to_contain_text("pawn a2")
    yield "scanning"
    page.mouse.move(0, 0)
    player.button("Pause scanning").click()
    player.button("Pause dwell").click()
    player.button("Settings").click()
    page.get_by_text("Change keys").click()
    yield "settings"
    page.evaluate("localStorage.removeItem('chessbot.settings')")


def computer_and_watching(player, server):
    page = player.page
    page.goto(f"{server.url}/?fen=4k3/8/8/8/8/8/4P3/4K2R")
    yield from dialog(player, "Set up a position", "Cancel")
    player.button("Watch a game").click()
    page.get_by_role("textbox", name="Paste PGN").fill("1. e4 e5 1-0\n" * 6)
    yield "pasted PGN"
    player.button("Watch").click()
    expect(player.button("Next games")).to_be_visible()
    yield "list of games"
    page.get_by_role("list", name="Games").get_by_role("button").first.click()
    expect(player.status).to_be_visible()
    yield "playback"


def trouble(player, server):
    page = player.page
    page.goto(server.url)
    expect(page.get_by_role("link", name="Your move").first).to_be_visible()
    yield "home with games"
    page.get_by_role("link", name="All your games").click()
    expect(player.button("Delete 1")).to_be_visible()
    yield "all games"
    page.goto(server.new_game().link("white")[:-3])
    expect(player.status).to_contain_text("This link does not hold a seat")
    yield "watching by a bad link"
    page.goto(f"{server.url}/game/unknown")
    expect(page.get_by_role("heading")).to_have_text("There is no such game")
    yield "unknown game"
    page.add_init_script("fetch = () => Promise.reject(new TypeError())")
    page.reload()
    expect(page.get_by_text("Offline")).to_be_visible()
    yield "offline"


def every_screen(player, demo):
    for tour in (starting, by_hand, playing, hands_free, computer_and_watching, trouble):
        yield from tour(player, demo)
