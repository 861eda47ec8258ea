import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
  existsSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { findOnPath } from "../scripts/browser.mjs";
import { workspace } from "./command.ts";
import { PAGES, readersEnvironment, runShell, samplesOf, usesNpm, usesPage } from "./samples.ts";

/** Programs that a reader may not have. `.ci/run` installs them, and sets REQUIRE_TOOLS. */
const TOOLS = ["highs", "parallel"];

/** Runs a job array's script for each of its tasks at once, as Slurm would. */
const SBATCH = `#!/bin/bash
script=$(cat)
[[ $script =~ --array=([0-9]+)-([0-9]+) ]] || exit 1
for id in $(seq "\${BASH_REMATCH[1]}" "\${BASH_REMATCH[2]}"); do
  SLURM_ARRAY_TASK_ID=$id bash -ec "$script" & tasks+=($!)
done
for task in "\${tasks[@]}"; do wait "$task" || exit 1; done`;

describe.skipIf(process.platform === "win32").each(PAGES)("%s", (page) => {
  const folder = mkdtempSync(join(tmpdir(), "uc-studio-docs-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const bin = join(folder, "node_modules/.bin");
  mkdirSync(bin, { recursive: true });
  for (const to of [".", "public/examples"])
    cpSync("public/examples", join(folder, to), { recursive: true });
  for (const path of ["dist", "node_modules/uc-studio"])
    symlinkSync(resolve(path === "dist" ? path : "."), join(folder, path));
  symlinkSync(resolve("dist/cli/main.js"), join(bin, "uc-studio"));
  writeFileSync(join(bin, "sbatch"), SBATCH, { mode: 0o755 });
  writeFileSync(join(bin, "open"), "#!/bin/sh\n", { mode: 0o755 });
  const env = readersEnvironment({ PATH: bin + delimiter + process.env.PATH });
  const samples = samplesOf(page);

  test("says what language each sample is in", () => {
    expect(samples.length).toBeGreaterThan(0);
    for (const { language, place } of samples)
      expect(language, place).toMatch(/^(sh|js|json|text)$/);
  });

  for (const sample of samples.filter(
    (s) => s.language !== "text" && !usesNpm(s) && !usesPage(s),
  )) {
    const { place, language, code } = sample;
    const lacking = TOOLS.some(
      (tool) => new RegExp(`^${tool} `, "m").test(code) && !findOnPath(tool),
    );
    test.skipIf(lacking && !process.env.REQUIRE_TOOLS)(`${place} runs`, async () => {
      const file = language === "json" ? "sample.json" : "sample.mjs";
      writeFileSync(join(folder, file), code);
      const script = { sh: code, js: `node ${file}`, json: `uc-studio check ${file}` }[language];
      const output = await runShell(script ?? "false", folder, env);
      expect(output).not.toMatch(/undefined|NaN/);
      if (language === "json") {
        expect(output).toContain("no problems");
        expect(existsSync(join(folder, JSON.parse(code).$schema ?? "."))).toBe(true);
      }
      const batch = /--each .*--out (\S+)/.exec(code)?.[1];
      if (batch && page === "docs/cli.md") {
        const summary = readFileSync(join(folder, batch, "summary.csv"), "utf8");
        expect(summary.match(/,optimal,31150,/g)).toHaveLength(3);
      }
    });
  }
});

test("the guide's CSV sets the loads that it shows", async () => {
  const [{ code }] = samplesOf("docs/guide/spreadsheets.md");
  const { run, read } = workspace({
    "a.json": {
      Parameters: { Version: "0.4", "Time horizon (h)": 3 },
      Buses: { b1: { "Load (MW)": 0 }, b2: { "Load (MW)": 0 } },
    },
    "loads.csv": code,
  });
  expect((await run("convert a.json loads.csv b.json")).status).toBe(0);
  expect(JSON.parse(read("b.json")).Buses).toEqual({
    b1: { "Load (MW)": [120, 135, 150] },
    b2: { "Load (MW)": [40, 42, 47] },
  });
});
