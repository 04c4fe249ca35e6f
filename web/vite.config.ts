import { defineConfig } from "vite";

export default defineConfig({
  build: { outDir: "../server/chessbot/page", emptyOutDir: true, assetsInlineLimit: 0 },
});
