import { expect, test } from "vitest";
import { reachScenarios } from "./scenario-reach.ts";
import { GENERATING_TABLES, labelsFromNames, nameParts } from "../../study/name-labels.ts";
import { labelledDoc } from "../../system/labelled.test-data.ts";
import { sameButForAnnotations } from "../../instance/annotations.ts";
import { applyChanges } from "../../instance/change.ts";
import { rowsOf } from "../../instance/tables.ts";
import { bulkChanges } from "../../instance/edits/bulk.ts";
import { fieldColumns } from "../../instance/edits/columns.ts";
import {
  addLabel,
  labelKeys,
  labelValues,
  readNewLabelKey,
  removeLabel,
  renameLabel,
} from "../../instance/edits/label-edits.ts";
import { orderRows } from "../../instance/edits/row-order.ts";

const doc = labelledDoc();
const after = (changes, from = doc) => applyChanges(from, changes).doc;
const set = (path, value) => ({ kind: "set" as const, path, value });

test("a label is added, renamed and removed as a column", () => {
  const added = after(addLabel(doc, "thermal", "Plant"));
  expect(labelKeys(added, "thermal")).toEqual(["Fuel", "Owner", "Plant"]);
  const renamed = after(renameLabel(added, "thermal", "Owner", "Firm"), added);
  expect(labelValues(renamed, "thermal", "Firm")).toEqual(["Acme"]);
  expect(labelKeys(after(removeLabel(renamed, "thermal", "Fuel"), renamed), "thermal")).toEqual([
    "Firm",
    "Plant",
  ]);
});

test.each([
  [" category ", { key: "Category" }],
  ["Fuel 2", { key: "Fuel 2" }],
  ["owner", { cause: 'Generators already has a column "Owner"' }],
  ["bus", { cause: '"Bus" is a field' }],
  ["Name", { cause: '"Name" is the column of names' }],
  ["Area", { cause: "a device takes the area of its bus, so add it to Buses" }],
  ["Fule", { cause: '"Fule" would read as a misspelling of "Fuel"' }],
])("the name %j for a new label", (text, read) =>
  expect(readNewLabelKey(text, doc, "thermal")).toEqual(read),
);

test("a label of the file's own is filtered, sorted and bulk edited", () => {
  const edit = { table: "thermal", field: "Owner", operation: "set", value: "Abel" } as const;
  const edited = after(bulkChanges(doc, { ...edit, names: ["201_CT_2"] }));
  const [rows, columns] = [rowsOf(edited, "thermal"), fieldColumns(edited, "thermal")];
  const [column] = columns.filter(({ key }) => key === "Owner");
  expect(orderRows(rows, columns, "coal", undefined)).toEqual(["101_STEAM_1"]);
  expect(orderRows(rows, columns, "owner = abel", undefined)).toEqual(["201_CT_2"]);
  expect(orderRows(rows, columns, "", { column, descending: false })[0]).toBe("201_CT_2");
});

test("the parts of names become labels, and values that are there stay", () => {
  const own = labelledDoc({ Category: "Peaker" });
  const parts = nameParts(own, GENERATING_TABLES);
  const [part] = parts.filter(({ suggested }) => suggested === "Category");
  expect(part.values).toEqual(["CT", "STEAM", "WIND"]);
  const made = after(labelsFromNames(own, GENERATING_TABLES, [{ key: "Category", part }]), own);
  expect(labelValues(made, "thermal", "Category")).toEqual(["STEAM", "CT", "Peaker"]);
  expect(labelValues(made, "profiled", "Category")).toEqual(["WIND"]);
});

test("labels and coordinates do not change the problem, and other values do", () => {
  const same = (path, value) => sameButForAnnotations(doc, after([set(path, value)]));
  expect(same(["Generators", "101_CT_1", "Plant"], "Mesa")).toBe(true);
  expect(same(["Buses", "101", "Latitude"], 35)).toBe(true);
  expect(same(["Generators", "101_CT_1", "Bus"], "201")).toBe(false);
  expect(same(["Buses", "101", "Load (MW)"], 5)).toBe(false);
  expect(same(["Parameters", "Scenario name"], "Dry")).toBe(false);
});

test("another scenario takes a label, unless it has a value of its own", () => {
  const docs = [labelledDoc(), labelledDoc(), labelledDoc({ Plant: "Own" })];
  const files = docs.map((each, i) => ({ id: String(i), name: `s${i}`, doc: each }));
  const own = new Map([["0", [set(["Generators", "201_CT_2", "Plant"], "Mesa")]]]);
  const edit = reachScenarios(files, [], own, "new-rows");
  expect(
    files.flatMap((file) => labelValues(after(edit.get(file.id), file.doc), "thermal", "Plant")),
  ).toEqual(["Mesa", "Mesa", "Own"]);
});
