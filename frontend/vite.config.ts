import { lingui } from "@lingui/vite-plugin";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [lingui({ macroTransform: true, failOnCompileError: true }), react()],
  resolve: { tsconfigPaths: true },
  build: {
    outDir: "../app/marketday/web",
    emptyOutDir: true,
    reportCompressedSize: false,
    // Waiting for the catalogue with a top-level await would otherwise split the first load into dozens of files.
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: "app", tags: ["$initial"] }] } } },
  },
  server: { proxy: { "/api": { target: process.env.DEV_API_URL ?? "http://127.0.0.1:8000", ws: true } } },
});
