"""Nobody loses their only input by accident. The page's own tests have the rest of the rule."""

from playwright.sync_api import expect

from .hands import Dwell, OneSwitch, Voice
from .touch import Touch, middle

TRIAL_MS = 15_000


def test_switches_that_are_turned_off_come_back_at_a_press_or_by_themselves(server, visit):
    hand = OneSwitch(visit, server.url)
    question = hand.page.get_by_role("dialog", name="Keep switches off?")
    hand.press("Settings")
    for undo in (lambda: hand.page.keyboard.press("Enter"), lambda: None):
        hand.press("No switches")
        hand.select()
        expect(question).to_be_visible()
        undo()
        hand.page.clock.fast_forward(TRIAL_MS)
        expect(hand.control("One switch")).to_be_checked()
    hand.press("No switches")
    hand.player.button("Keep").click()
    hand.page.reload()
    hand.control("Settings")
    expect(hand.page.locator(".access-bar")).to_have_count(0)


def test_dwell_is_not_turned_off_beside_its_name_and_its_pause_outlasts_a_reload(server, visit):
    hand = Dwell(visit, server.url)
    hand.press("Settings")
    row = hand.page.locator(".option", has=hand.page.get_by_label("Dwell", exact=True))
    row.scroll_into_view_if_needed()
    box = row.bounding_box()
    hand.page.mouse.move(box["x"] + box["width"] - 20, box["y"] + 20)
    hand.page.clock.run_for(1000)
    expect(hand.page.get_by_role("dialog")).to_have_accessible_name("Settings")
    hand.press("Pause dwell")
    hand.page.reload()
    expect(hand.player.button("Resume dwell")).to_be_visible()


def test_saying_voice_does_not_turn_it_off_for_good(server, visit):
    hand = Voice(visit, server.new_game().link("white"))
    hand.press("Voice")
    expect(hand.page.get_by_role("dialog", name="Keep voice off?")).to_be_visible()
    hand.page.reload()
    expect(hand.player.button("Voice")).to_have_attribute("aria-pressed", "true")


def test_scanning_that_a_finger_pauses_starts_again_unless_that_is_confirmed(server, visit):
    hand = Touch(visit, server.url, settings="switches=one")
    hand.tap(middle(hand.control("Pause scanning")))
    hand.control("Resume scanning")
    hand.page.clock.fast_forward(2 * TRIAL_MS)
    expect(hand.player.button("Pause scanning")).to_be_visible()


def test_escape_cancels_a_change_of_key_and_another_tab_follows_the_settings(server, visit):
    first = visit(server.url)
    older = first.open_tab(server.url)
    first.button("Settings").click()
    first.page.get_by_text("Change keys").click()
    first.button("Up: ArrowUp").click()
    expect(first.button("Up: Press it now…")).to_be_visible()
    first.page.keyboard.press("Escape")
    expect(first.button("Up: ArrowUp")).to_be_visible()
    first.page.get_by_role("radio", name="Dark").check()
    expect(older.page.locator("html")).to_have_attribute("data-theme", "dark")
