"""Every screen, in every theme, meets WCAG 2.2 AA as far as a program can tell."""

import gzip

from .looks import AXE, flaws
from .screens import every_screen

MOST_SCRIPT_BYTES = 150_000


def test_no_screen_has_a_violation_a_small_control_or_a_sideways_scroll(demo, visit):
    player = visit("about:blank")
    page = player.page
    page.add_init_script(path=AXE)
    found = [(screen, *flaw) for screen in every_screen(player, demo) for flaw in flaws(page)]
    assert found == []


def test_the_script_is_small(server, visit):
    page = visit(server.url).page
    links = page.locator("script[src], link[rel=modulepreload]").evaluate_all(
        "tags => tags.map(tag => tag.src ?? tag.href)"
    )
    size = sum(len(gzip.compress(page.request.get(link).body())) for link in links)
    assert 0 < size < MOST_SCRIPT_BYTES
