import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readdirSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { temporaryName } from "../src/cli/temporary-files.ts";
import { example, workspace } from "./command.ts";

test("a resumed batch solves again each file whose solution is not whole", async () => {
  const names = ["a", "cut", "swapped", "old", "old-cut"];
  const { run, read, write } = workspace(
    Object.fromEntries(names.map((name) => [`${name}.json`, example()])),
  );
  const batch = `solve --each --json ${names.map((name) => `${name}.json`).join(" ")}`;
  await run(batch);
  const whole = read("solutions/a.solution.json");
  for (const name of ["cut", "old-cut"])
    write(`solutions/${name}.solution.json`, whole.slice(0, -9));
  write("solutions/swapped.solution.json", {});
  // The first release's records have no checksum of the solution.
  for (const name of ["old", "old-cut"]) {
    const path = `solutions/.uc-studio/${name}.json`;
    write(path, { ...JSON.parse(read(path)), solutionSha256: undefined });
  }
  const { results } = (await run(batch)).json();
  expect(results.map(({ skipped }) => skipped)).toEqual([true, false, false, true, false]);
  for (const name of names) expect(read(`solutions/${name}.solution.json`)).toBe(whole);
});

test("a resumed batch removes the temporary files that no process is writing", async () => {
  const { run, write, path } = workspace();
  const ended = spawnSync(process.execPath, ["--version"]).pid;
  const elsewhere = () => `.uc-studio-00000000.1.${randomUUID()}.tmp`;
  const kept = [temporaryName(), elsewhere(), "notes.tmp"];
  const old = elsewhere();
  const left = [temporaryName(ended), `.uc-studio-${randomUUID()}.tmp`, old];
  for (const name of [...kept, ...left, `.uc-studio/${left[0]}`]) write(`solutions/${name}`, "{");
  utimesSync(path(`solutions/${old}`), 0, 0);
  expect((await run("solve --each a.json")).status).toBe(0);
  const temporary = readdirSync(path("solutions"), { recursive: true, encoding: "utf8" }).filter(
    (name) => name.endsWith(".tmp"),
  );
  expect(temporary.sort()).toEqual(kept.sort());
});
