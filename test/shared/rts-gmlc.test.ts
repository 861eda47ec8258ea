import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { cut, readInstance } from "../../src/cli/library.ts";
import { findProblems } from "../../src/instance/problems.ts";
import { writeJson } from "../../src/instance/write.ts";
import { sharedPath } from "./reference.ts";

const FOLDER = sharedPath("import/rts-gmlc");
const CONVERTED = sharedPath("instances/rts-gmlc");
const plain = ({ doc }) => JSON.parse(writeJson(doc));

/** The converted files round their costs to a thousandth of a dollar. */
function differences(ours: any, theirs: any, path = ""): string[] {
  if (typeof theirs !== "object" || typeof ours !== "object") {
    const same = ours === theirs || Math.abs(ours - theirs) <= 0.0011;
    return same ? [] : [`${path}: ${ours} is not ${theirs}`];
  }
  const keys = new Set([...Object.keys(ours), ...Object.keys(theirs)]);
  return [...keys].flatMap((key) => differences(ours[key], theirs[key], `${path}/${key}`));
}

let year: Awaited<ReturnType<typeof readInstance>>;
beforeAll(async () => {
  year = await readInstance(FOLDER);
});

test.each(readdirSync(CONVERTED).filter((name) => name.endsWith(".gz")))(
  "the folder gives %s",
  async (name) => {
    const theirs = JSON.parse(gunzipSync(readFileSync(`${CONVERTED}/${name}`)).toString());
    const from = theirs.Parameters["Start time"];
    const to =
      (Date.parse(`${from}Z`) - Date.UTC(2020, 0)) / 3.6e6 + theirs.Parameters["Time horizon (h)"];
    const [period] = await cut(year, { from, to });
    const { LICENSE, ...ours } = plain(period);
    expect(differences(ours, theirs).slice(0, 20)).toEqual([]);
    expect(LICENSE).toBe(readFileSync(`${FOLDER}/NOTICE.md`, "utf8").trim());
    expect(findProblems(period.doc)).toEqual([]);
  },
);

test("real time has its own wind, and holds the day-ahead load", async () => {
  const [actual] = await cut(await readInstance(FOLDER, undefined, { realTime: true }), { to: 2 });
  const [forecast] = await cut(year, { to: 2 });
  const [fine, hourly] = [actual, forecast].map(plain);
  expect(fine.Generators["309_WIND_1"]["Maximum power (MW)"][0]).toBe(146);
  const held = hourly.Buses[101]["Load (MW)"].flatMap((mw) => Array(12).fill(mw));
  expect(fine.Buses[101]["Load (MW)"]).toEqual(held);
  expect(actual.notes.join()).toMatch(/no real-time series.*DAY_AHEAD_regional_Load/);
  expect(findProblems(actual.doc).filter(({ severity }) => severity === "error")).toEqual([]);
});
