from playwright.sync_api import expect


def test_a_friend_joins_by_link_and_a_reload_restores_both(server, visit):
    black = visit(server.url)
    black.play_a_friend("Black")
    white = visit(black.shared_link("Link to play White"))
    white.click_move("e2e4")
    black.sees("e4")
    for player in (white, black):
        player.page.reload()
        player.sees("e4")
    black.button("Share").click()
    black.page.get_by_role("radio", name="Play White").check()
    assert black.shared_link("Link to play White") == white.page.url
    black.button("Close").click()
    black.click_move("c7c5")
    white.sees("e4", "c5")


def test_tabs_of_one_browser_hold_different_seats(server, visit):
    game = server.new_game()
    white = visit(game.link("white"))
    black = white.open_tab(game.link("black"))
    spectator = white.open_tab(game.watch_link)
    white.page.reload()
    expect(white.status).to_contain_text("You play White")
    expect(black.status).to_contain_text("You play Black")
    expect(spectator.status).to_contain_text("You are watching")
    spectator.page.get_by_role("link", name="Play as Black").click()
    expect(spectator.status).to_contain_text("You play Black")


def test_a_spectator_follows_the_game_but_cannot_play(server, visit):
    game = server.new_game()
    spectator = visit(game.watch_link)
    spectator.drag_move("e2e4")
    spectator.sees()
    server.play(game, "d4")
    spectator.sees("d4")
    expect(spectator.button("Resign")).to_be_hidden()
    spectator.button("Share").click()
    expect(spectator.page.get_by_role("radio")).to_have_count(0)
    assert spectator.shared_link("Link to watch") == game.watch_link


def test_a_link_is_copied_without_the_clipboard_api(server, visit):
    game = server.new_game()
    player = visit(game.watch_link, permissions=["clipboard-read"])
    # As on plain http, anywhere but on this computer.
    player.page.evaluate("clipboard = navigator.clipboard; delete Navigator.prototype.clipboard")
    player.button("Share").click()
    player.button("Copy link").click()
    expect(player.page.get_by_text("Copied")).to_be_visible()
    assert player.page.evaluate("clipboard.readText()") == game.watch_link


def test_a_seat_link_that_was_cut_short_is_explained(server, visit):
    player = visit(server.new_game().link("white")[:-3])
    expect(player.status).to_contain_text("This link does not hold a seat")
    expect(player.status).to_contain_text("You are watching")
    player.sees()


def test_a_wrong_operator_link_is_explained_and_games_still_start(server, visit):
    player = visit(server.operator_link[:-3])
    expect(player.page.get_by_role("alert")).to_contain_text("does not know that operator")
    assert "operator" not in player.page.url
    player.button("Play both sides").click()
    player.sees()
