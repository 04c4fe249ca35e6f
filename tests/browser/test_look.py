"""Every screen, in every theme, meets WCAG 2.2 AA as far as a program can tell."""

import gzip
from pathlib import Path

from .screens import every_screen

AXE = Path(__file__).parents[2] / "web/node_modules/axe-core/axe.min.js"
MOST_SCRIPT_BYTES = 150_000
THEMES = {
    "light": {"color_scheme": "light", "contrast": "no-preference"},
    "dark": {"color_scheme": "dark", "contrast": "no-preference"},
    "contrast": {"contrast": "more"},
}
SIZES = {
    "small phone": {"width": 320, "height": 568},
    "200% zoom": {"width": 640, "height": 400},
    "desktop": {"width": 1280, "height": 800},
}

VIOLATIONS = """async () => {
    const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
    const { violations } = await axe.run({ runOnly, resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}"""
MISFITS = """async () => {
    // The board takes its new size in the frame after the window does.
    await new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const all = selector => [...document.querySelectorAll(selector)];
    const small = all("a, button:not([data-square]), input, summary").filter(
        control => control.checkVisibility()
            && Math.min(control.offsetWidth, control.offsetHeight) < 44);
    const wide = all("html, dialog").filter(box => box.scrollWidth > box.clientWidth);
    return [
        ...small.map(control => `under 44 px: ${control.outerHTML}`),
        ...wide.map(box => `scrolls sideways: ${box.tagName}`),
    ];
}"""


def test_no_screen_has_a_violation_a_small_control_or_a_sideways_scroll(demo, visit):
    player = visit("about:blank")
    page = player.page
    page.add_init_script(path=AXE)
    found = []
    for screen in every_screen(player, demo):
        for size, viewport in SIZES.items():
            page.set_viewport_size(viewport)
            found += [(screen, size, misfit) for misfit in page.evaluate(MISFITS)]
        for theme, media in THEMES.items():
            page.emulate_media(**media)
            page.wait_for_selector(f"html[data-theme={theme}]")
            found += [(screen, theme, violation) for violation in page.evaluate(VIOLATIONS)]
    assert found == []


def test_the_script_is_small(server, visit):
    page = visit(server.url).page
    links = page.locator("script[src], link[rel=modulepreload]").evaluate_all(
        "tags => tags.map(tag => tag.src ?? tag.href)"
    )
    size = sum(len(gzip.compress(page.request.get(link).body())) for link in links)
    assert 0 < size < MOST_SCRIPT_BYTES
