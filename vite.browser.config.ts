// The library for a bundler. Its worker and HiGHS's WebAssembly stay files of their own, named in
// the `new URL("…", import.meta.url)` form that bundlers follow.
import { defineConfig, type Plugin } from "vite";

const WASM = 'new URL("../cli/highs.wasm", import.meta.url)';

/** By module: what to replace in it. */
const REWRITES: readonly (readonly [file: string, from: RegExp, to: string])[] = [
  ["solver-client.ts", /solver\.worker\.ts/, "solver-worker.js"],
  ["solver.worker.ts", /import (\w+) from "highs\/runtime\?url"/, `const $1 = ${WASM}.href`],
  ["highs.mjs", /new URL\("highs\.wasm",\s*import\.meta\.url\)/, WASM],
  // Never reached in a browser, but a bundler would try to resolve it.
  ["highs.mjs", /await import\("node:module"\)/, "{}"],
];

const portableUrls: Plugin = {
  name: "portable-urls",
  enforce: "pre",
  transform(source, id): string | undefined {
    const rewrites = REWRITES.filter(([file]) => id.endsWith(`/${file}`));
    if (rewrites.length === 0) return undefined;
    return rewrites.reduce(
      (code, [, from, to]) => (from.test(code) ? code.replace(from, to) : this.error(`No ${from}`)),
      source,
    );
  },
};

export default defineConfig({
  cacheDir: ".cache/vite",
  publicDir: false,
  plugins: [portableUrls],
  // A server build leaves such URLs alone; the conditions still pick each package's browser code.
  ssr: { noExternal: true, target: "webworker", resolve: { conditions: ["browser", "module"] } },
  build: {
    ssr: true,
    outDir: "dist/browser",
    reportCompressedSize: false,
    rolldownOptions: {
      input: {
        library: "src/library/browser.ts",
        "solver-worker": "src/solve/workers/solver.worker.ts",
      },
      output: { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" },
    },
  },
});
