// Times reading, checking and writing one instance, and the refusal of a gzip bomb.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { openFile } from "../src/exchange/open.ts";
import { saveFile } from "../src/exchange/save.ts";
import { applyChanges } from "../src/instance/change.ts";
import { renameRows } from "../src/instance/edits/references.ts";
import type { Field, TableId } from "../src/instance/field.ts";
import { BUS, LINE, THERMAL } from "../src/instance/fields.ts";
import { decompress } from "../src/instance/inflate.ts";
import { asObject } from "../src/instance/json.ts";
import { parseJson } from "../src/instance/parse-json.ts";
import { findProblems } from "../src/instance/problems.ts";
import { cellPath, rowsOf } from "../src/instance/tables.ts";

/** Prints the least processor time of several runs, which other work on the machine disturbs least. */
async function time<T>(
  label: string,
  runs: number,
  prepare: (run: number) => T,
  work: (input: T) => unknown,
): Promise<void> {
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    const input = prepare(run + 1);
    const start = process.cpuUsage();
    await work(input);
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  console.log(`${label.padEnd(36)}${least.toFixed(1).padStart(9)} ms`);
}

const megabyte = gzipSync(Buffer.alloc(2 ** 20, " "));
const bomb = Buffer.concat(Array.from({ length: 4096 }, () => megabyte));
const peakBefore = process.resourceUsage().maxRSS;
await time(
  "Refuse 4 GB in 4,096 gzip members",
  1,
  () => bomb,
  (input) => openFile(input, "bomb").catch(String),
);
console.log(
  `  peak memory rose by ${Math.round((process.resourceUsage().maxRSS - peakBefore) / 1024)} MB`,
);

const [path = "../shared/instances/matpower/case13659pegase_2017-02-01.json.gz"] =
  process.argv.slice(2);
const bytes = readFileSync(path);
const text = new TextDecoder().decode(decompress(bytes, path));
let doc = asObject(parseJson(text, path));
await time("JSON.parse", 7, () => text, JSON.parse);
await time(
  "Parse",
  7,
  () => text,
  (input) => parseJson(input, path),
);
await time(
  "Open: unzip, parse and repair",
  3,
  () => bytes,
  (input) => openFile(input, path),
);
await time("Find every problem", 3, () => structuredClone(doc), findProblems);

const edits: [TableId, Field][] = [
  ["buses", BUS.load],
  ["thermal", THERMAL.rampUp],
  ["lines", LINE.normalLimit],
];
findProblems(doc);
for (const [table, field] of edits) {
  const [name] = rowsOf(doc, table).keys();
  const edited = (value: number): typeof doc =>
    (doc = applyChanges(doc, [
      { kind: "set", path: cellPath(doc, table, name, field), value },
    ]).doc);
  await time(`Recheck after an edit of ${table}`, 20, edited, findProblems);
}

const renamed = (run: number): typeof doc => {
  const [name] = rowsOf(doc, "buses").keys();
  return (doc = applyChanges(
    doc,
    renameRows(doc, "buses", new Map([[name, `renamed ${run}`]])),
  ).doc);
};
await time("Recheck after renaming a bus", 10, renamed, findProblems);

await time(
  "Write JSON",
  3,
  () => doc,
  (input) => saveFile(input, "a.json"),
);
await time(
  "Write a workbook",
  2,
  () => doc,
  (input) => saveFile(input, "a.xlsx"),
);
const workbook = await saveFile(doc, "a.xlsx");
await time(
  "Open the workbook",
  2,
  () => workbook,
  (input) => openFile(input, "a.xlsx"),
);
