import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react()],
  resolve: { tsconfigPaths: true },
  build: { outDir: "../app/marketday/web", emptyOutDir: true, reportCompressedSize: false },
  server: { proxy: { "/api": { target: process.env.DEV_API_URL ?? "http://127.0.0.1:8000", ws: true } } },
});
