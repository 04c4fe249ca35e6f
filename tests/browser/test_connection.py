import json

from playwright.sync_api import expect


def test_a_move_made_while_the_server_restarts_is_played(server, visit):
    game = server.new_game()
    server.play(game, "e4")
    black = visit(game.link("black"))
    black.sees("e4")
    offline = black.page.get_by_text("Offline")
    server.stop()
    try:
        expect(offline).to_be_visible()
        black.click_move("e7e5")
        expect(black.status).to_contain_text("Still sending your move")
    finally:
        server.start()
    expect(offline).to_be_hidden()
    black.sees("e4", "e5")
    server.play(game, "Nf3")
    black.sees("e4", "e5", "Nf3")


def test_a_stream_that_fails_or_is_refused_says_why_and_mends_itself(server, visit):
    game = server.new_game()
    spectator = visit("about:blank")
    page, answer = spectator.page, {"status": 502}
    page.route("**/events", lambda route: route.fulfill(**answer))
    page.goto(game.watch_link)
    toasts = page.locator(".toasts")
    expect(toasts).to_contain_text("Offline")
    answer |= {"status": 429, "json": {"detail": "This server has too many games open."}}
    expect(toasts).to_contain_text("This server has too many games open.")
    server.play(game, "e4")
    page.unroute("**/events")
    spectator.sees("e4")
    expect(toasts).to_be_empty()


def test_a_move_whose_answer_is_lost_is_sent_again_and_played_once(server, visit):
    game = server.new_game()
    white = visit("about:blank")
    # The stream ends after its first state, so only an answer can tell of the move.
    state = white.page.request.get(f"{server.url}/api/games/{game.id}").text()
    white.page.route("**/events", lambda route: route.abort())
    white.page.route(
        "**/events",
        lambda route: route.fulfill(content_type="text/event-stream", body=f"data: {state}\n\n"),
        times=1,
    )
    white.page.goto(game.link("white"))
    sent = []

    def lose_the_first_answer(route):
        sent.append(route.request.post_data_json)
        answer = route.fetch()
        if len(sent) == 1:
            route.abort()
        else:
            route.fulfill(response=answer)

    white.page.route("**/moves", lose_the_first_answer)
    white.click_move("e2e4")
    white.sees("e4")
    assert sent == [{"move": "e2e4", "ply": 1, "version": json.loads(state)["version"]}] * 2
    assert server.state(game.id)["moves"] == ["e2e4"]


def test_a_stream_that_falls_silent_is_noticed_and_replaced(server, visit):
    game = server.new_game()
    spectator = visit("about:blank")
    page = spectator.page
    page.clock.install()
    page.goto(game.watch_link)
    spectator.sees()
    with page.expect_request("**/events"):
        page.clock.fast_forward("01:00")
    server.play(game, "e4")
    spectator.sees("e4")
