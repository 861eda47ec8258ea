import fc from "fast-check";
import { expect, test } from "vitest";
import { replaceSections, type Change } from "../../instance/change.ts";
import { DEVICE_TABLES, TABLES } from "../../instance/fields.ts";
import { asObject, type Json, type JsonObject } from "../../instance/json.ts";
import { isSingleRecord, rowsOf } from "../../instance/tables.ts";
import { writeJson } from "../../instance/write.ts";
import { bulkChanges } from "../../instance/edits/bulk.ts";
import { stepsOf, writeCells } from "../../instance/edits/cells.ts";
import { deleteRows } from "../../instance/edits/delete.ts";
import { Namer } from "../../instance/edits/namer.ts";
import { nameRefusal, renameRows } from "../../instance/edits/references.ts";
import { resample, SAME_SYSTEM } from "../../instance/edits/resample.ts";
import {
  addRows,
  changeGeneratorType,
  duplicateRows,
  needsUpgrade,
} from "../../instance/edits/rows.ts";
import { OLD_SAMPLE, SAMPLE } from "../../instance/edits/sample.test-data.ts";
import { convertVersion } from "../../instance/versions/convert.ts";
import { blockOf } from "../../instance/edits/clipboard.ts";
import { fieldColumns } from "../../instance/edits/columns.ts";
import { planPaste } from "../../instance/edits/paste/plan.ts";
import { readingsOf } from "../../instance/edits/paste/readings.ts";
import { InputError } from "../../instance/input-error.ts";
import { findScenarioProblems } from "../../instance/problems.ts";
import { differencesOf, restoreEverything, revert } from "./reverts.ts";
import { editRows } from "./row-edits.ts";
import { duplicateAsScenario } from "./scenarios.ts";
import {
  activeFile,
  activeStudy,
  currentDoc,
  edit,
  editStudy,
  openStudy,
  redo,
  showScenario,
  undo,
  useWorkspace,
} from "./workspace.ts";

const EDITS = ["cell", "bulk", "add", "copy", "rename", "delete", "move", "time", "type", "link"];
const STUDY_ACTIONS = [
  "upgrade",
  "paste",
  "paste",
  "revert",
  "revert",
  "revert",
  "take",
  "restore",
  "scenario",
  "show",
];

const action = fc.record({
  kind: fc.constantFrom(...EDITS, ...STUDY_ACTIONS),
  table: fc.constantFrom(...DEVICE_TABLES.map(({ id }) => id)),
  pick: fc.nat(),
  other: fc.nat(),
  everywhere: fc.boolean(),
  name: fc.constantFrom("__proto__", "10", "2", "<b>x</b>", "шина", "b1", "l1", "g1", "a, b"),
});

function changesFor(doc: JsonObject, { kind, table, pick, other, name }: any): readonly Change[] {
  const names = [...rowsOf(doc, table.id).keys()];
  const [row, heir] = [names[pick % names.length], names[other % names.length]];
  const numeric = table.fields.filter((field: any) => field.kind === "number");
  const field = numeric[other % numeric.length];
  if (kind === "time") {
    const to = { steps: 1 + (pick % 8), stepMinutes: [15, 20, 60][other % 3] };
    return resample(doc, { ...SAME_SYSTEM, to, rescaleCosts: other % 2 === 0 });
  }
  if (kind === "upgrade") return replaceSections(doc, convertVersion(doc, "0.4").doc);
  if (kind === "link") {
    const link = table.fields.find((each: any) => each.kind === "reference" && !each.rare);
    const buses = [...rowsOf(doc, "buses").keys()];
    if (!link || row === undefined) return [];
    return writeCells(doc, table.id, [{ name: row, field: link, value: buses.at(-1) }]);
  }
  if (kind === "cell" || kind === "bulk") {
    if (!field || row === undefined) return [];
    const step = field.series ? pick % stepsOf(doc) : undefined;
    return kind === "cell"
      ? writeCells(doc, table.id, [{ name: row, field, step, value: pick % 3 || undefined }])
      : bulkChanges(doc, { table: table.id, field: field.key, operation: "scale", value: 7 });
  }
  if (needsUpgrade(doc, table.id) || isSingleRecord(doc, table.id)) return [];
  if (kind === "add") return addRows(doc, table.id, [new Namer(doc, table.id).next()]);
  if (row === undefined) return [];
  if (kind === "type") {
    const to = table.id === "thermal" ? "profiled" : "thermal";
    const isGenerator = table.sections.includes("Generators");
    return isGenerator && !needsUpgrade(doc, to) ? changeGeneratorType(doc, row, to) : [];
  }
  if (kind === "copy") {
    return duplicateRows(doc, table.id, new Map([[row, new Namer(doc, table.id).like(row)]]));
  }
  if (kind === "rename") {
    return nameRefusal(doc, table.id, name)
      ? []
      : renameRows(doc, table.id, new Map([[row, name]]));
  }
  return deleteRows(doc, table.id, [row], kind === "move" && heir !== row ? heir : undefined)
    .changes;
}

/** Pastes a table's own rows one place down or more, the first of them under another name. */
function paste({ table, pick, other, name }: any): void {
  const doc = currentDoc();
  const names = [...rowsOf(doc, table.id).keys()];
  if (names.length === 0 || needsUpgrade(doc, table.id) || isSingleRecord(doc, table.id)) return;
  const columns = fieldColumns(doc, table.id);
  const [first, ...rest] = blockOf(doc, table.id, names.slice(0, 2), columns);
  const rows = names.slice(pick % (names.length + 1));
  const target = { table: table.id, rows, columns, left: 0, height: 1, width: 1 };
  const readings = readingsOf(doc, target, [first.with(0, name), ...rest]);
  const { value: plan } = planPaste(doc, target, readings[other % readings.length], ".").next();
  editRows("Paste", table.id, plan as any);
}

/** Reverts one difference, from the file as opened or from another scenario. */
function revertAny({ kind, pick, other }: any): void {
  const { files } = activeStudy() as any;
  const base = kind === "take" ? files[other % files.length].doc : undefined;
  const differences = differencesOf(activeStudy(), base);
  if (differences.length > 0) revert(differences[pick % differences.length], base);
}

function perform(one: any): void {
  const { files } = activeStudy() as any;
  if (one.kind === "paste") return paste(one);
  if (one.kind === "revert" || one.kind === "take") return revertAny(one);
  if (one.kind === "scenario") return files.length < 3 ? duplicateAsScenario() : undefined;
  if (one.kind === "show") return showScenario(files[one.pick % files.length].id);
  if (one.kind === "restore") {
    restoreEverything();
    expect(writeJson(currentDoc())).toBe(writeJson((activeFile() as any).original));
  } else if (one.kind === "upgrade" || (one.everywhere && ["time", "bulk"].includes(one.kind))) {
    editStudy(one.kind, ({ doc }) => changesFor(doc, one));
  } else edit(one.kind, changesFor(currentDoc(), one));
}

/** Stated apart from the code under test: which keys, in any section, name which section's rows. */
const TARGETS: [RegExp, string][] = [
  [/^(Bus|\w+ bus)$/, "Buses"],
  [/^(Affected lines|Outbound lines|Branches)$/, "Transmission lines"],
  [/^Affected (units|generators)$/, "Generators"],
  [/^(Reserve eligibility|Parent)$/, "Reserves"],
];

const cellsOf = (doc: JsonObject) =>
  [...doc.values()].flatMap((section) =>
    [...asObject(section).values()].flatMap((record) => [...asObject(record)]),
  );

/** The keys of the lists of values by step that are not as long as the horizon. */
function misfits(doc: JsonObject): string[] {
  return [...cellsOf(doc), ...asObject(doc.get("Reserves"))]
    .filter(([key]) => !/curve|^Startup|^Affected|eligibility|lines$/.test(key))
    .filter(([, value]) => Array.isArray(value) && value.length !== stepsOf(doc))
    .map(([key]) => key);
}

function dangling(doc: JsonObject): Json[] {
  return cellsOf(doc).flatMap(([key, value]) => {
    const target = TARGETS.find(([pattern]) => pattern.test(key))?.[1];
    const names = value instanceof Map ? [...value.keys()] : [value].flat();
    return target ? names.filter((name) => !asObject(doc.get(target)).has(name)) : [];
  });
}

test("any run of edits keeps every scenario whole and, undone, gives back the files", () => {
  const run = fc.array(action, { maxLength: 30, size: "max" });
  const counts = { reverts: 0, refused: 0 };
  fc.assert(
    fc.property(fc.constantFrom(SAMPLE, SAMPLE, OLD_SAMPLE), run, (opened, actions) => {
      useWorkspace.setState(useWorkspace.getInitialState());
      openStudy([{ name: "a.json", doc: opened, notes: [] }]);
      if (actions.length % 4 > 0) duplicateAsScenario();
      const study = (): any => activeStudy();
      const docs = (): JsonObject[] => study().files.map(({ doc }) => doc);
      for (const one of actions) {
        const before = study();
        try {
          perform({ ...one, table: TABLES[one.table] });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          expect(study()).toBe(before);
          counts.refused++;
        }
        if (one.kind === "revert" && study() !== before) counts.reverts++;
        expect({
          dangling: docs().flatMap(dangling),
          misfits: docs().flatMap(misfits),
          mismatches: findScenarioProblems(docs()).filter(({ blocks }) => blocks),
        }).toEqual({ dangling: [], misfits: [], mismatches: [] });
      }
      const edited = docs().map((doc) => writeJson(doc));
      while (study().undo.length > 0) undo();
      for (const { doc, original } of study().files)
        expect(writeJson(doc)).toBe(writeJson(original));
      while (study().redo.length > 0) redo();
      expect(docs().map((doc) => writeJson(doc))).toEqual(edited);
    }),
    { seed: 4, numRuns: 250 },
  );
  // Refusing every revert would keep the files whole too.
  expect(counts.reverts).toBeGreaterThan(counts.refused);
});
