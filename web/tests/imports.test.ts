// @vitest-environment node

import { Signal } from "@preact/signals";
import { expect, test, vi } from "vitest";

const OUTSIDE_WORLD = `window self document location history navigator localStorage sessionStorage
  matchMedia speechSynthesis fetch addEventListener setTimeout setInterval requestAnimationFrame
  MutationObserver AudioContext`.split(/\s+/);

const { uses, note } = vi.hoisted(() => {
  const uses: string[] = [];
  /** Libraries look for a browser as they load, so only the page's own uses count. */
  function note(what: string) {
    const place = new Error().stack?.match(/^\s*at (?!async ).*\/web\/(src\/[^)\n]+)/m)?.[1];
    if (place) uses.push(`${place} uses ${what}`);
  }
  return { uses, note };
});

vi.mock("@preact/signals", async (original) => ({
  ...(await original()),
  effect: () => note("effect"),
}));

// Importing every module takes a while on a busy machine.
test("importing a module starts nothing and reads nothing", { timeout: 60_000 }, async () => {
  vi.spyOn(Signal.prototype, "subscribe").mockImplementation(() => {
    note("subscribe");
    return () => {};
  });
  // A use is noted and not refused, because a module could catch the error.
  for (const name of OUTSIDE_WORLD) {
    let real = Reflect.get(globalThis, name);
    vi.stubGlobal(name, real);
    Object.defineProperty(globalThis, name, {
      get() {
        note(name);
        return real;
      },
      set: (value) => (real = value),
    });
  }

  const modules = import.meta.glob(["../src/**/*.{ts,tsx}", "!../src/main.tsx", "!**/*.d.ts"]);
  await Promise.all(Object.values(modules).map((load) => load()));

  expect(Object.keys(modules)).toContain("../src/screens/GameScreen.tsx");
  expect(uses).toEqual([]);
});
