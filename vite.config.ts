import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  cacheDir: ".cache/vite",
  plugins: [react()],
  worker: { format: "es" },
  build: { outDir: "dist/app" },
});
