// The command line and the library for Node, with everything bundled so that neither needs a dependency.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { defineConfig, type Plugin } from "vite";

/** HiGHS looks for its WebAssembly beside the script that holds its loader. */
const solverBinary: Plugin = {
  name: "solver-binary",
  generateBundle(): void {
    const source = readFileSync(createRequire(import.meta.url).resolve("highs/runtime"));
    this.emitFile({ type: "asset", fileName: "highs.wasm", source });
  },
};

export default defineConfig({
  cacheDir: ".cache/vite",
  publicDir: false,
  plugins: [solverBinary],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: "node20",
    outDir: "dist/cli",
    reportCompressedSize: false,
    rolldownOptions: {
      input: {
        main: "src/cli/main.ts",
        library: "src/cli/library.ts",
        "solver-thread": "src/solve/solver-thread.ts",
      },
      output: { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" },
    },
  },
});
