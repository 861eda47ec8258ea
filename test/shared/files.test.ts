import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { openFile } from "../../src/exchange/open.ts";
import { saveFile } from "../../src/exchange/save.ts";
import { applyChanges } from "../../src/instance/change.ts";
import { convertVersion } from "../../src/instance/versions/convert.ts";
import { sameJson, type JsonObject } from "../../src/instance/json.ts";
import { findProblems, findScenarioProblems } from "../../src/instance/problems.ts";
import { resolve } from "../../src/system/resolve.ts";
import { instanceSchema } from "../../src/instance/schema.ts";
import { writeJson } from "../../src/instance/write.ts";
import { launchInline } from "../../src/solve/workers/launch-inline.ts";
import { DEFAULT_SETTINGS } from "../../src/solve/result.ts";
import { solve } from "../../src/solve/solve.ts";
import { sharedJson, sharedPath } from "./reference.ts";

const filesIn = (folder: string) =>
  readdirSync(sharedPath(folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(json|gz|m)$/.test(name))
    .map((name) => `${folder}/${name}`);

async function docOf(bytes: Uint8Array, name: string): Promise<JsonObject> {
  const opened = await openFile(bytes, name);
  if (opened.kind !== "instance") throw new Error(`${name} opened as a ${opened.kind}`);
  return opened.doc;
}

const open = (path: string) => docOf(readFileSync(sharedPath(path)), path);
const errorsOf = (doc: JsonObject) =>
  findProblems(doc).filter(({ severity }) => severity === "error");
const solved = (docs: JsonObject[], gap = 0) =>
  solve(docs.map(resolve), { ...DEFAULT_SETTINGS, gap }, { launch: launchInline });
const validate = new Ajv({ strict: false }).compile(JSON.parse(JSON.stringify(instanceSchema())));

/** The file as JSON.parse sees it, on one line. One of the files ends in a stray brace. */
function nativeText(path: string): string {
  const bytes = readFileSync(sharedPath(path));
  const text = (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
  return JSON.stringify(JSON.parse(path.includes("ucjl-0.2") ? text.replace(/}\s*$/, "") : text));
}

test.each([...filesIn("instances"), ...filesIn("generated")])(
  "%s opens and comes back the same",
  async (path) => {
    const doc = await open(path);
    const written = JSON.parse(writeJson(doc));
    expect(JSON.stringify(written) === nativeText(path)).toBe(true);
    const whole = !path.includes("case118-initcond");
    expect([errorsOf(doc).length === 0, validate(written)]).toEqual([whole, whole]);
    expect(sameJson(await docOf(await saveFile(doc, "a.xlsx"), "a.xlsx"), doc)).toBe(true);
  },
);

test.each(filesIn("solutions"))("%s is told from an instance", async (path) => {
  expect((await openFile(readFileSync(sharedPath(path)), path)).kind).toBe("solution");
});

test("one fix gives case118-initcond initial conditions that can be solved", async () => {
  const doc = await open("instances/ucjl-tests/case118-initcond.json.gz");
  const errors = errorsOf(doc);
  expect([errors.length, new Set(errors.map(({ code }) => code)).size]).toEqual([54, 1]);
  const fixed = applyChanges(
    doc,
    errors.flatMap(({ fix }) => fix?.changes ?? []),
  ).doc;
  expect(findProblems(fixed)).toEqual([]);
  expect((await solved([fixed], 0.05)).status).toBe("optimal");
});

describe("conversion", () => {
  const optima = readFileSync(sharedPath("reference/optima.tsv"), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));

  test("the reference's scenarios belong together", () => {
    const groups = optima.map(([files]) => files.split(" ")).filter((files) => files.length > 1);
    expect(groups.length).toBeGreaterThan(0);
    expect(groups.flatMap((files) => findScenarioProblems(files.map(sharedJson)))).toEqual([]);
  });

  const singles = optima.filter(
    ([files]) => files.startsWith("instances/") && !files.includes(" "),
  );
  test.each(singles)("%s costs %s as 0.3 and then as 0.4", async (path, optimum) => {
    let doc = await open(path);
    for (const version of ["0.3", "0.4"] as const) {
      doc = await docOf(await saveFile(convertVersion(doc, version).doc, "a.json"), "a.json");
      const { objective, status } = await solved([doc]);
      if (optimum === "infeasible") expect(status).toBe(optimum);
      else expect(Number(objective) / Number(optimum)).toBeCloseTo(1, 6);
    }
  });

  test.each([
    "matpower/case118_2017-02-01",
    "pglib-uc/rts_gmlc_2020-07-06",
    "or-lib/10_0_1_w",
    "tejada19/UC_168h_36g",
  ])("upgrading %s changes no number that the model reads", async (name) => {
    const doc = await open(`instances/${name}.json.gz`);
    expect(resolve(convertVersion(doc, "0.4").doc)).toEqual(resolve(doc));
  });
});

describe("imports", () => {
  test.each(filesIn("import"))("%s has no problem", async (path) => {
    expect(findProblems(await open(path))).toEqual([]);
  });

  test.each([
    ["case5_pjm", 17_480, 0.5],
    ["case14_ieee", 2051.5, 0.05],
  ])("%s costs %d $/h, to the digits published", async (name, cost, rounding) => {
    const { objective } = await solved([await open(`import/matpower/pglib_opf_${name}.m`)]);
    expect(Math.abs(Number(objective) / 24 - cost)).toBeLessThan(rounding);
  });

  test.each(["rts_gmlc_2020-07-06", "ca_2014-09-01_reserves_3"])(
    "%s has the units, load and reserve of its converted copy",
    async (name) => {
      const [ours, theirs] = await Promise.all(
        ["import", "instances"].map(async (folder) =>
          resolve(await open(`${folder}/pglib-uc/${name}.json.gz`)),
        ),
      );
      const byName = new Map(theirs.thermal.map((unit) => [unit.name, unit]));
      expect(ours.thermal).toEqual(ours.thermal.map((unit) => byName.get(unit.name)));
      expect([ours.buses, ours.reserves]).toEqual([theirs.buses, theirs.reserves]);
    },
  );
});
