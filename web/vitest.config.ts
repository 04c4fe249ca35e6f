import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/*.test.ts"],
    environment: "happy-dom",
    pool: "threads",
    restoreMocks: true,
    unstubGlobals: true,
  },
});
