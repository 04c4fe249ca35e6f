import { computed, effect, signal } from "@preact/signals";
import { settings } from "./settings";

function preference(query: string) {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => (matches.value = media.matches));
  return matches;
}

const still = preference("(prefers-reduced-motion: reduce)");

export const wantsStillness = computed(() => settings.value.reducedMotion || still.value);

/** Put the settings, or else the system's preferences, where the style sheets see them. */
export function applyAppearance(): void {
  const dark = preference("(prefers-color-scheme: dark)");
  const contrast = preference("(prefers-contrast: more)");
  const root = document.documentElement;
  effect(() => {
    const { theme } = settings.value;
    const automatic = contrast.value ? "contrast" : dark.value ? "dark" : "light";
    root.dataset.theme = theme === "auto" ? automatic : theme;
    root.toggleAttribute("data-reduced-motion", wantsStillness.value);
  });
}
