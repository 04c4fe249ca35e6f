"""What a program can find wrong with a screen. Add `AXE` to the page as a script first."""

from pathlib import Path

AXE = Path(__file__).parents[2] / "web/node_modules/axe-core/axe.min.js"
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

# A theme changes only colours, so the rules of other kinds are run in one theme.
VIOLATIONS = """async coloursOnly => {
    const runOnly = axe.getRules(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
        .filter(({ tags }) => !tags.includes("experimental") && !tags.includes("deprecated"))
        .filter(({ tags }) => !coloursOnly || tags.includes("cat.color"))
        .map(({ ruleId }) => ruleId);
    const options = { runOnly, resultTypes: ["violations"], selectors: false };
    const { violations } = await axe.run(options);
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}"""
MISFITS = """async () => {
    // The board takes its new size in the frame after the window does.
    await new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const all = selector => [...document.querySelectorAll(selector)];
    const small = all("a, button:not([data-square], .places *), input, summary").filter(
        control => control.checkVisibility()
            && Math.min(control.offsetWidth, control.offsetHeight) < 44);
    const scrolls = box => box.matches("html") || getComputedStyle(box).overflowX === "auto";
    const wide = all("*").filter(box => box.scrollWidth > box.clientWidth && scrolls(box));
    return [
        ...small.map(control => `under 44 px: ${control.outerHTML}`),
        ...wide.map(box => `scrolls sideways: ${box.tagName}`),
    ];
}"""


def flaws(page):
    found = []
    for size, viewport in SIZES.items():
        page.set_viewport_size(viewport)
        found += [(size, misfit) for misfit in page.evaluate(MISFITS)]
    # A link that is scrolled half under the header would count as too small.
    page.evaluate("scrollTo(0, 0)")
    for theme, media in THEMES.items():
        page.emulate_media(**media)
        page.wait_for_selector(f"html[data-theme={theme}]")
        found += [(theme, violation) for violation in page.evaluate(VIOLATIONS, theme != "light")]
    return found
