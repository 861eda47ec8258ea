import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";

const POLICY = [
  "default-src 'self'",
  // HiGHS is WebAssembly. This allows compiling it, and not `eval`.
  "script-src 'self' 'wasm-unsafe-eval'",
  // The zip library behind workbooks starts its workers from blobs.
  "worker-src 'self' blob:",
  // A chart becomes a PNG by way of an image.
  "img-src 'self' blob: data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** In the page itself, so that it holds on any static host. The dev server needs inline code. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    {
      tag: "meta",
      attrs: { "http-equiv": "Content-Security-Policy", content: POLICY },
      injectTo: "head-prepend",
    },
  ],
};

export default defineConfig({
  base: "./",
  cacheDir: ".cache/vite",
  plugins: [react(), contentSecurityPolicy],
  worker: { format: "es" },
  build: { outDir: "dist/app", reportCompressedSize: false },
});
