import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { manual } from "./scripts/manual.ts";

const POLICY = [
  "default-src 'self'",
  // HiGHS is WebAssembly. This allows compiling it, and not `eval`.
  "script-src 'self' 'wasm-unsafe-eval'",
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

const offline = VitePWA({
  // See src/state/offline.ts.
  injectRegister: false,
  registerType: "prompt",
  manifest: {
    name: "UC Studio",
    short_name: "UC Studio",
    theme_color: "#1f5fc4",
    icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
  },
  workbox: {
    // Only the built files are kept. A file that the page is told to open is always fetched.
    globPatterns: ["**/*.{html,js,css,wasm,woff2,png,json}"],
    maximumFileSizeToCacheInBytes: 16 * 2 ** 20,
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  base: "./",
  cacheDir: ".cache/vite",
  plugins: [react(), manual(), contentSecurityPolicy, offline],
  worker: { format: "es" },
  build: { outDir: "dist/app", reportCompressedSize: false },
});
