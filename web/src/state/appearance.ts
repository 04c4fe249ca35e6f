import { computed, effect, signal } from "@preact/signals";
import { settings } from "./settings";

function follow(query: string, matches = signal(false)) {
  const media = matchMedia(query);
  matches.value = media.matches;
  media.addEventListener("change", () => (matches.value = media.matches));
  return matches;
}

const systemWantsStillness = signal(false);

export const wantsStillness = computed(
  () => settings.value.reducedMotion || systemWantsStillness.value,
);

/** Put the settings, or else the system's preferences, where the style sheets see them. */
export function applyAppearance(): void {
  follow("(prefers-reduced-motion: reduce)", systemWantsStillness);
  const dark = follow("(prefers-color-scheme: dark)");
  const contrast = follow("(prefers-contrast: more)");
  const root = document.documentElement;
  effect(() => {
    const { theme } = settings.value;
    const automatic = contrast.value ? "contrast" : dark.value ? "dark" : "light";
    root.dataset.theme = theme === "auto" ? automatic : theme;
    root.toggleAttribute("data-reduced-motion", wantsStillness.value);
  });
}
