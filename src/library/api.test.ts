import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { launchInline } from "../solve/workers/launch-inline.ts";
import { createLibrary } from "./api.ts";
import {
  check,
  convertInstance,
  getValue,
  InputError,
  setValue,
  writeInstance,
} from "./exports.ts";

const { readInstance, solve, audit } = createLibrary(launchInline);
const bytes = readFileSync("public/examples/three-buses.json");
const parsed = JSON.parse(bytes.toString());
const instance = await readInstance(bytes, "three.json");

test("reads every kind of source alike", async () => {
  const workbook = await writeInstance(instance, "xlsx");
  for (const source of [
    bytes.toString(),
    parsed,
    new Blob([bytes]),
    Uint8Array.from(bytes).buffer,
    workbook,
  ]) {
    expect(getValue(await readInstance(source), [])).toEqual(parsed);
  }
  await expect(readInstance("three.json")).rejects.toThrow(/cannot read a path/);
  await expect(readInstance(new File([""], "none.json"))).rejects.toThrow(
    /none.json: the file is empty/,
  );
});

test("edits give a new instance, which is checked before it is solved", async () => {
  const path = ["Generators", "Gas", "Bus"];
  const lost = setValue(instance, path, "Nowhere");
  expect([check(instance), getValue(instance, path)]).toEqual([[], "East"]);
  expect(check(lost)).toMatchObject([{ severity: "error", path, file: "three.json" }]);
  await expect(solve(lost)).rejects.toThrow(InputError);
  expect(getValue(setValue(lost, path, undefined), path)).toBeUndefined();
  expect(getValue(convertInstance(instance, "0.3"), ["Parameters", "Version"])).toBe("0.3");
});

test("a solution is plain JSON that the audit takes, whatever the names", async () => {
  const renamed = await readInstance(bytes.toString().replaceAll('"Gas"', '"__proto__"'));
  const { objective, solution } = await solve(renamed, { gap: 0 });
  expect(Object.keys(solution?.["Is on"] ?? {})).toEqual(["Coal", "__proto__", "Peaker"]);
  expect(objective).toBeCloseTo(31_150, 2);
  expect(await audit(renamed, solution ?? {})).toMatchObject({
    violations: [],
    cost: expect.closeTo(31_150, 2),
  });
});

test("refuses bad options, and stops when told", async () => {
  for (const options of [
    { gap: -1 },
    { gap: NaN },
    { timeLimit: 0 },
    { workers: 0.5 },
    { rules: "x" },
  ]) {
    await expect(solve(instance, options as any)).rejects.toThrow(/must be/);
  }
  await expect(solve(parsed)).rejects.toThrow(/readInstance/);
  expect(await solve(instance, { signal: AbortSignal.abort() })).toMatchObject({
    ended: "stopped",
    solution: null,
  });
});
