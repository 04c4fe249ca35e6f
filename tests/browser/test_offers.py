"""What two players agree on: takebacks, draws and rematches."""

from playwright.sync_api import expect


def test_two_players_take_back_draw_and_swap_sides(server, visit):
    game = server.new_game()
    server.play(game, "e4")
    white, black = visit(game.link("white")), visit(game.link("black"))

    white.button("Take back").click()
    expect(white.button("Take back")).to_be_disabled()
    black.button("Decline takeback").click()
    white.button("Take back").click()
    expect(black.status).to_contain_text("White asks to take back")
    white.button("Withdraw").click()
    expect(black.button("Accept takeback")).to_be_hidden()
    black.sees("e4")
    white.button("Take back").click()
    black.button("Accept takeback").click()
    for player in (white, black):
        player.sees()
    expect(white.status).to_contain_text("Your move")

    server.play(game, "d4", "d5")
    black.button("Offer draw").click()
    white.button("Accept draw").click()
    expect(black.status).to_contain_text("Draw by agreement")

    white.button("Rematch").click()
    black.button("Accept rematch").click()
    expect(white.status).to_contain_text("You play Black")
    expect(black.status).to_contain_text("You play White")
    black.click_move("c2c4")
    white.sees("c4")


def test_when_a_takeback_is_accepted_and_withdrawn_at_once_both_screens_agree(server, visit):
    game = server.new_game()
    server.play(game, "e4")
    server.act(game, "white", "offers", kind="takeback")
    white, black = visit(game.link("white")), visit(game.link("black"))
    held = []
    white.page.route("**/withdraw", lambda route: held.append(route))
    white.button("Withdraw").click()
    black.button("Accept takeback").click()
    for player in (black, white):
        player.sees()
    held[0].continue_()
    expect(white.status.get_by_role("alert")).not_to_be_empty()
    expect(black.status).to_contain_text("White to move")
    white.click_move("d2d4")
    black.sees("d4")


def test_one_person_with_both_seats_accepts_nothing(server, visit):
    game = server.new_game()
    server.play(game, "e4", "e5", "Nf3")
    player = visit(game.link("white", "black"))
    player.button("Take back").click()
    player.sees("e4", "e5")
    player.button("Agree a draw").click()
    player.button("End in a draw").click()
    player.button("Rematch").click()
    player.sees()
    expect(player.status).to_contain_text("You play both sides")
