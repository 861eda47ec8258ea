// Each public 0.5 file, taken through what a user does to it.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { csvOf, mergeGrid } from "../../src/cli/csv.ts";
import { openFile } from "../../src/exchange/open.ts";
import { applyChanges } from "../../src/instance/change.ts";
import { convertVersion, VERSIONS } from "../../src/instance/versions/convert.ts";
import { deleteRows } from "../../src/instance/edits/delete.ts";
import { renameRows } from "../../src/instance/edits/references.ts";
import { DEVICE_TABLES } from "../../src/instance/fields.ts";
import type { JsonObject } from "../../src/instance/json.ts";
import { findProblems } from "../../src/instance/problems.ts";
import { rowsOf } from "../../src/instance/tables.ts";
import { writeJson } from "../../src/instance/write.ts";
import { DEFAULT_SETTINGS } from "../../src/solve/result.ts";
import { solve } from "../../src/solve/solve.ts";
import { launchInline } from "../../src/solve/workers/launch-inline.ts";
import { resolve } from "../../src/system/resolve.ts";
import { expectSame } from "../properties.ts";
import { sharedPath } from "./reference.ts";

const FOLDER = "instances/next-format";

const blockers = (doc: JsonObject) => findProblems(doc).filter(({ blocks }) => blocks);

async function optimumOf(doc: JsonObject): Promise<number> {
  expect(blockers(doc)).toEqual([]);
  const settings = { ...DEFAULT_SETTINGS, gap: 0 };
  const { status, objective } = await solve([resolve(doc)], settings, { launch: launchInline });
  return status === "infeasible" ? Infinity : Number(objective);
}

describe.each(readdirSync(sharedPath(FOLDER)))("%s", async (name) => {
  const opened = await openFile(readFileSync(sharedPath(`${FOLDER}/${name}`)), name);
  if (opened.kind !== "instance") throw new Error(`${name} opened as a ${opened.kind}`);
  const { doc } = opened;
  const tables = DEVICE_TABLES.map(({ id }) => id).filter((id) => rowsOf(doc, id).size > 0);

  test("has no unknown key", () => {
    const codes = ["unknown-key", "misspelt-key"];
    expect(findProblems(doc).filter(({ code }) => codes.includes(code))).toEqual([]);
  });

  test("keeps its optimum in every version, and with every row renamed", async () => {
    const optimum = await optimumOf(doc);
    for (const version of VERSIONS)
      expectSame(await optimumOf(convertVersion(doc, version).doc), optimum);
    let renamed = doc;
    for (const table of tables) {
      const names = new Map([...rowsOf(doc, table).keys()].map((old) => [old, `${old} renamed`]));
      renamed = applyChanges(renamed, renameRows(renamed, table, names)).doc;
    }
    expectSame(await optimumOf(renamed), optimum);
  });

  test("stays valid when any one row is deleted", () => {
    for (const table of tables) {
      if (table === "buses" && rowsOf(doc, table).size === 1) continue;
      for (const row of rowsOf(doc, table).keys()) {
        const { changes } = deleteRows(doc, table, [row]);
        expect(blockers(applyChanges(doc, changes).doc), `${table} ${row}`).toEqual([]);
      }
    }
  });

  test("gets each table back from its CSV file", async () => {
    for (const table of tables) {
      const csv = await openFile(new TextEncoder().encode(csvOf(doc, { table })), "table.csv");
      if (csv.kind !== "table") throw new Error(`${table} opened as a ${csv.kind}`);
      const merge = (into: JsonObject) => mergeGrid(into, csv.grid, { table }, ".").doc;
      expect(writeJson(merge(doc)), table).toBe(writeJson(doc));
    }
  });
});
