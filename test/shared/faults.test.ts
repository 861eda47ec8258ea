import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../command.ts";
import { sharedPath } from "./reference.ts";

const cases = JSON.parse(readFileSync(sharedPath("faults/cases.json"), "utf8"));
const named = (key: string) =>
  cases.filter((row) => key in row).map((row) => [`${row.folder}: ${row.args.join(" ")}`, row]);

function run({ folder, args }) {
  const { path, read } = workspace();
  const words = args.map((word: string) => (word === "OUT.json" ? path(word) : word));
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [resolve("dist/cli/main.js"), ...words],
    {
      cwd: sharedPath(`faults/${folder}`),
      encoding: "utf8",
    },
  );
  // The temporary folder's random name must not match a pattern by chance.
  const said = (stdout + stderr).replaceAll(path("OUT.json"), "OUT.json");
  return { status, stdout, said, written: () => JSON.parse(read("OUT.json")) };
}

test("every case is of a kind that is checked", () => {
  expect(["values", "cost", "says"].flatMap(named)).toHaveLength(cases.length);
});

test.each(named("values"))("%s writes the right values", (_, row) => {
  const { status, said, written } = run(row);
  expect(status, said).toBe(0);
  expect(written()).toMatchObject(row.values);
});

test.each(named("cost"))("%s finds the right cost", (_, row) => {
  const { status, said, stdout } = run(row);
  expect(status, said).toBe(0);
  const { objective, cost } = JSON.parse(stdout);
  expect(Math.abs((objective ?? cost) / row.cost - 1)).toBeLessThanOrEqual(row.within ?? 1e-5);
});

test.each(named("says"))("%s is not taken silently", (_, row) => {
  expect(run(row).said).toMatch(new RegExp(row.says, "i"));
});
