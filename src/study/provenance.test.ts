import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openFile } from "../exchange/open.ts";
import { saveFile } from "../exchange/save.ts";
import { DEFAULT_SETTINGS } from "../solve/result.ts";
import { solve } from "../solve/solve.ts";
import { launchInline } from "../solve/workers/launch-inline.ts";
import { instanceFrom } from "./instance.ts";
import { provenanceOf } from "./provenance.ts";
import { writeReport } from "./report/report.ts";
import { solveOrigin, systemsOf, type Origin } from "./solved-case.ts";

const bytes = readFileSync("public/examples/three-buses.json");
const files = [instanceFrom(await openFile(bytes, "three.json"), "three.json")];
const result = await solve(systemsOf({ files }), DEFAULT_SETTINGS, { launch: launchInline });
const hash = createHash("sha256")
  .update(await saveFile(files[0].doc, "three.json"))
  .digest("hex");
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const facts = (origin: Origin) => Object.fromEntries(provenanceOf({ files, origin, result }));

test("a cold run on one worker names its version and the hash of the exported file", () => {
  const origin = solveOrigin(DEFAULT_SETTINGS, false);
  expect(facts(origin)).toMatchObject({
    "Solved by": `UC Studio ${version}`,
    "SHA-256 of three.json": hash,
    Start: "Cold",
    "Repeats exactly": expect.stringMatching(/^Yes/),
  });
  const run = { number: 1, endedAt: 0, files, edits: [], omissions: [], origin, result };
  expect(writeReport(run)).toContain(hash);
});

test("a run says why it would not repeat, and an old one claims nothing", () => {
  expect(facts({ ...solveOrigin(DEFAULT_SETTINGS, true), workers: 2 })["Repeats exactly"]).toBe(
    "No, since it started warm and several workers searched at once",
  );
  expect(facts({ kind: "solve", ...DEFAULT_SETTINGS })).toMatchObject({
    "Solved by": "Not recorded",
    Start: "Not recorded",
  });
});
