// Limits of the machine and of model files, on the built command line.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { explainFailure } from "../src/solve/failures.ts";
import { example, OPTIMUM, workspace } from "./command.ts";

test.runIf(process.platform === "linux")("a case is solved under ulimit -v", () => {
  const script = 'ulimit -v 8000000 && exec "$0" dist/cli/main.js solve "$1" --json --quiet';
  const words = ["-c", script, process.execPath, workspace().path("a.json")];
  const { stdout } = spawnSync("sh", words, { encoding: "utf8" });
  expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", objective: OPTIMUM });
});

test("a lack of memory names its cause", () => {
  const refused = "WebAssembly.instantiate(): Out of memory: Cannot allocate Wasm memory";
  expect(explainFailure(refused, 1.024e9)).toContain("limit of 1.0 GB of address space");
  expect(explainFailure(refused)).toContain("could not start");
  expect(explainFailure("Aborted()", 16e9)).toContain("WebAssembly has 2 GB");
});

test.each(["convert big.json m.mps", "solve big.json --write-model m.lp"])(
  "%s refuses 5,000 buses by 110,000 steps",
  async (command) => {
    const big = example();
    big.Parameters["Time horizon (h)"] = 110_000;
    big.Buses = Object.fromEntries(
      Array.from({ length: 5000 }, (_, b) => [`b${b}`, { "Load (MW)": 1 }]),
    );
    const { Parameters, Buses } = big;
    const { status, stderr } = await workspace({ "big.json": { Parameters, Buses } }).run(command);
    expect(status).toBe(2);
    expect(stderr).toContain("too large to write: it has over 20 million combinations of bus");
  },
);
