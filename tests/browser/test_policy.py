"""The policy is in force. Every other test here fails if the page ever breaks it."""

INJECT = """() => new Promise(resolve => {
    // Ahead of the listener that would fail the test.
    addEventListener("securitypolicyviolation", event => {
        event.stopImmediatePropagation();
        resolve(event.effectiveDirective);
    }, { capture: true });
    window.ran = () => resolve("it ran");
    document.body.append(Object.assign(document.createElement("script"), { text: "ran()" }));
})"""


def test_an_injected_script_does_not_run_and_no_request_names_a_secret(server, visit):
    game = server.new_game()
    white = visit(game.link("white"))
    requests = []
    white.page.on("request", lambda request: requests.append(request))
    white.page.reload()
    white.click_move("e2e4")
    white.sees("e4")
    assert any(request.url.endswith("/moves") for request in requests)
    for request in requests:
        assert request.url.startswith(server.url)
        assert game.seats["white"] not in request.url.partition("#")[0]
        assert not request.headers.get("referer")
    assert white.page.evaluate(INJECT) == "script-src-elem"
