// The solver's thread for Node, as one CommonJS script: a thread starts on that sooner than on modules.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { defineConfig, type Plugin } from "vite";
import cli from "./vite.cli.config.ts";

const { resolve } = createRequire(import.meta.url);

/** HiGHS looks for its WebAssembly beside the script that holds its loader. */
const solverBinary: Plugin = {
  name: "solver-binary",
  generateBundle(): void {
    const source = readFileSync(resolve("highs/runtime"));
    this.emitFile({ type: "asset", fileName: "highs.wasm", source });
  },
};

export default defineConfig({
  ...cli,
  plugins: [solverBinary],
  resolve: { alias: { highs: resolve("highs") } },
  build: {
    ...cli.build,
    emptyOutDir: false,
    rolldownOptions: {
      input: "src/solve/workers/solver-thread.worker.ts",
      output: { format: "cjs", entryFileNames: "solver-thread.cjs" },
    },
  },
});
