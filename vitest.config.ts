import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These change stores or globals, so each file needs its own copy of the modules. */
const WITH_STATE = [
  "src/{state,ui}/**/*.test.ts",
  "src/solve/{solve,workers/*}.test.ts",
  "test/{page-simulation,two-tabs.property,study-files,help,saved-runs}.test.ts",
];

export default defineConfig({
  cacheDir: ".cache/vitest",
  test: {
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    projects: [
      {
        extends: true,
        // Sharing the modules spares each file importing and compiling the solver again.
        test: {
          name: "unit",
          include: ["src/**/*.test.ts", "test/*.test.ts"],
          exclude: WITH_STATE,
          isolate: false,
        },
      },
      { extends: true, test: { name: "unit-state", include: WITH_STATE } },
      // These read the reference material in a `shared` folder beside the checkout.
      { extends: true, test: { name: "shared", include: ["test/shared/*.test.ts"] } },
    ],
  },
});
