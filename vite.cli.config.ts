// The command line and the library for Node, with everything bundled so that neither needs a dependency.
import { defineConfig } from "vite";

export default defineConfig({
  cacheDir: ".cache/vite",
  publicDir: false,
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
      },
      output: { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" },
    },
  },
});
