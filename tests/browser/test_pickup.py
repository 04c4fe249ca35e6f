"""Choosing a piece on the page gives the robot a head start."""

from playwright.sync_api import expect


def test_a_chosen_or_dragged_piece_is_reported_and_a_failure_is_not_shown(server, visit):
    player = visit(server.operator_link)
    page, reported = player.page, []
    page.on("request", lambda sent: "/pickup" in sent.url and reported.append(sent.post_data_json))
    player.button("Options").click()
    page.get_by_role("checkbox", name="Give the robot a head start").check()
    player.button("Done").click()
    player.button("Play both sides").click()
    player.sees()

    with page.expect_response("**/pickup") as answer:
        page.mouse.click(*player.centre("e2"))
    assert answer.value.status == 204
    page.mouse.click(*player.centre("e4"))
    player.sees("e4")

    page.route("**/pickup", lambda route: route.abort())
    with page.expect_event("requestfailed", lambda sent: "/pickup" in sent.url):
        page.mouse.move(*player.centre("g8"))
        page.mouse.down()
    expect(page.get_by_text("did not answer")).to_have_count(0)
    page.mouse.move(*player.centre("f6"), steps=4)
    page.mouse.up()
    player.sees("e4", "Nf6")
    assert reported == [{"square": "e2"}, {"square": "g8"}]
