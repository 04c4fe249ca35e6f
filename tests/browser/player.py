"""What a person can do and see on the page."""

import chess
from playwright.sync_api import expect

SHOWS_PIECES = """wanted => {
    const board = document.querySelector("cg-board");
    if (!board) return false;
    const { x, y, width } = board.getBoundingClientRect();
    const flipped = board.closest(".orientation-black");
    const shown = [...board.querySelectorAll("piece")].map(piece => {
        const box = piece.getBoundingClientRect();
        const [column, row] = [box.x - x, box.y - y].map(px => Math.round(8 * px / width));
        const square = flipped ? "hgfedcba"[column] + (row + 1) : "abcdefgh"[column] + (8 - row);
        return `${square} ${piece.className}`;
    });
    return shown.sort().join() === wanted.sort().join();
}"""
PAUSE_MS = 500


class Player:
    last_move = ""

    def __init__(self, page):
        self.page = page
        self.status = page.get_by_role("region", name="Status")
        self.moves = page.locator(".moves .move")

    @classmethod
    def open(cls, context, link):
        page = context.new_page()
        page.goto(link)
        return cls(page)

    @property
    def game_id(self):
        return self.page.url.partition("#")[0].rpartition("/")[2]

    def open_tab(self, link):
        return self.open(self.page.context, link)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def play_a_friend(self, side):
        self.button("Play a friend").click()
        self.button(f"Play as {side}").click()

    def bar(self, side):
        return self.page.get_by_role("region", name=f"{side} player")

    def shared_link(self, label):
        return self.page.get_by_role("textbox", name=label).input_value()

    def centre(self, square):
        board = self.page.locator("cg-board")
        board.scroll_into_view_if_needed()
        box = board.bounding_box()
        column, row = "abcdefgh".index(square[0]), 8 - int(square[1])
        if self.page.locator(".orientation-black").count():
            column, row = 7 - column, 7 - row
        side = box["width"] / 8
        return box["x"] + (column + 0.5) * side, box["y"] + (row + 0.5) * side

    def pause_before(self, uci):
        """A test is quicker than a person: a press where its last move ended would be a double."""
        if self.last_move[2:4] == uci[:2] or self.last_move[4:]:
            self.page.wait_for_timeout(PAUSE_MS)
        self.last_move = uci

    def click_move(self, uci):
        self.pause_before(uci)
        self.page.mouse.click(*self.centre(uci[:2]))
        self.page.mouse.click(*self.centre(uci[2:4]))
        if uci[4:]:
            self.button(chess.piece_name(chess.PIECE_SYMBOLS.index(uci[4]))).click()

    def drag_move(self, uci):
        self.pause_before(uci)
        self.page.mouse.move(*self.centre(uci[:2]))
        self.page.mouse.down()
        self.page.mouse.move(*self.centre(uci[2:4]), steps=4)
        self.page.mouse.up()

    def sees(self, *san, fen=chess.STARTING_FEN):
        """Wait until the move list holds just these moves and the board shows where they lead."""
        expect(self.moves).to_have_text(list(san))
        self.shows(*san, fen=fen)

    def shows(self, *san, fen=chess.STARTING_FEN):
        board = chess.Board(fen)
        for move in san:
            board.push_san(move)
        pieces = [
            f"{chess.square_name(square)} {chess.COLOR_NAMES[piece.color]} "
            + chess.piece_name(piece.piece_type)
            for square, piece in board.piece_map().items()
        ]
        self.page.wait_for_function(SHOWS_PIECES, arg=pieces)
