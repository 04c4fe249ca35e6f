"""The demo's pieces: where they stand, and moving them in the view through the glass."""

import math

import chess
from playwright.sync_api import expect

PROMPT = "Move a piece, then press Done."
CENTRED_WITHIN_MM = 2


def awaited(player):
    expect(player.status).to_contain_text(PROMPT, timeout=60_000)


def at_rest(player):
    expect(player.page.get_by_text("Pieces are in place")).to_be_visible(timeout=180_000)


def spot(player, square, off_centre=0.0):
    """The window's point over a square, `off_centre` squares to the right of its middle."""
    player.page.locator(".glass").scroll_into_view_if_needed()
    box = player.page.locator(f".glass [data-place={square}]").bounding_box()
    return box["x"] + (0.5 + off_centre) * box["width"], box["y"] + box["height"] / 2


def drag(player, start, end):
    mouse, dragged = player.page.mouse, player.page.locator(".dragged")
    mouse.move(*start)
    mouse.down()
    mouse.move(*end, steps=2)
    expect(dragged).to_be_visible()
    mouse.up()
    expect(dragged).to_be_hidden()


def slide(player, start, end, off_centre=0.0):
    drag(player, spot(player, start), spot(player, end, off_centre))


def standing(demo, player):
    """The simulator's pieces on the board: each one's square, letter and distance off centre."""
    found, machine = [], demo.first_event(player.game_id, "machine")
    (a1_mm, _), square_mm = machine["a1_mm"], machine["square_mm"]
    for letter, *point in demo.first_event(player.game_id, "table")["pieces"]:
        file, rank = (round((mm - a1_mm) / square_mm) for mm in point)
        if max(file, rank) < 8:
            centre = (a1_mm + file * square_mm, a1_mm + rank * square_mm)
            found.append((chess.square(file, rank), letter, math.dist(point, centre)))
    return found


def pieces_show(demo, player, *san):
    """Once the robot rests, the simulated pieces stand centred where these moves lead."""
    at_rest(player)
    board, found = chess.Board(), standing(demo, player)
    for move in san:
        board.push_san(move)
    wanted = sorted((square, piece.symbol()) for square, piece in board.piece_map().items())
    assert sorted((square, letter) for square, letter, _ in found) == wanted
    assert max(off_mm for *_, off_mm in found) <= CENTRED_WITHIN_MM
    return board
