// The editor's targets in Chromium, on the largest public instance.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { writeCsv } from "../src/exchange/csv.ts";
import { readJson } from "../src/instance/read.ts";
import { resolve } from "../src/system/resolve.ts";
import { at } from "../src/system/system.ts";
import {
  costOf,
  dropHeld,
  findCell,
  holdPaste,
  openInstance,
  pickFile,
  reportScrolling,
  scratchFile,
  settle,
  showTable,
  typeOver,
} from "./editor-page.ts";
import { measureJson } from "./editor-json.ts";
import { heapOf } from "./editor-trace.ts";
import { LARGEST, medianCosts, report, runParts, type Bench } from "./editor-yardstick.ts";

const EDITS = 500;
/** About three rows. */
const FRAME_PIXELS = 84;

async function pageWithLargest({ newPage }: Bench): Promise<Page> {
  const page = await newPage();
  await openInstance(page, LARGEST);
  return page;
}

async function measureOpening({ newPage, yardstick }: Bench): Promise<void> {
  const { elapsed, processor, freeze, later } = await medianCosts(newPage, async (page) => {
    const drop = await dropHeld(page);
    const rest = await costOf(page, () => page.locator(".merit-plot svg").waitFor());
    return {
      elapsed: drop.elapsed,
      processor: drop.processor,
      freeze: drop.freeze,
      later: rest.freeze,
    };
  });
  console.log("\nOpening");
  report("Drop to overview, elapsed", elapsed, yardstick.elapsed, 8);
  report("Drop to overview, processor time", processor, yardstick.processor, 8);
  report("Longest freeze", freeze, yardstick.processor, 1);
  report("First check, first autosave and the charts", later, yardstick.processor, 1);
}

async function measureEdits(bench: Bench): Promise<void> {
  const page = await pageWithLargest(bench);
  const freeze = bench.freeze.bind(undefined, page);
  console.log("\nEditing: longest freeze, in processor time");
  const undo = (): Promise<void> => page.keyboard.press("Control+z");
  for (const table of ["buses", "thermal", "contingencies", "lines"])
    await freeze(`Show ${table}`, () => showTable(page, table));
  for (const [what, cell, text] of [
    ["a line's limit", "l100 normal flow", "77"],
    ["a unit's ramp limit", "g100 ramp up", "77"],
    ["a bus's load", "b100 load", "77"],
    ["a bus's name", "b100", "renamed"],
    ["a line's name", "l100", "renamed"],
  ]) {
    await findCell(page, cell);
    await freeze(`Edit ${what}, with autosave`, () => typeOver(page, text));
    await page.locator(".edited-mark").waitFor();
    await freeze("  Undo it", undo);
  }
  await findCell(page, "b100 load");
  await page.keyboard.press("Control+Space");
  await settle(page);
  await freeze("Fill every bus's load down", () => page.keyboard.press("Control+d"));
  await page.locator(".edited-mark").waitFor();
  await freeze("Show the changes", () => page.locator(".bottom-panel [role=tab]").nth(1).click());
  await freeze("  Undo it", undo);
  await page.keyboard.press("Control+j");
  await findCell(page, "b1 load");
  await page.keyboard.press("Control+Space");
  await settle(page);
  await freeze("Bulk edit: open the dialog", () =>
    page.locator(".sheet-toolbar [title^='Set, add']").click(),
  );
  await freeze("  Preview all loads scaled by 5%", () => page.keyboard.type("5"));
  await freeze("  Apply it", () => page.keyboard.press("Enter"));
  await page.locator(".edited-mark").waitFor();
  await freeze("  Undo it", undo);
  await findCell(page, "l1 normal flow");
  await page.keyboard.press("Control+Space");
  await settle(page);
  const length = Number(await page.locator("[role=grid]").getAttribute("aria-rowcount")) - 2;
  const column = Array.from({ length }, (_, i) => 500.5 + i).join("\n");
  await freeze("Paste over every line's limit", await holdPaste(page, column));
  await page.locator(".edited-mark").waitFor();
  await freeze("  Undo it", undo);
  await freeze("Show the overview after edits", () => page.locator(".nav-overview").click());
  await freeze("Show the network", () => page.locator(".nav-network").click());
  await page.close();
}

/** Every bus's load, raised by 5%, as a row for each bus. */
function raisedLoads(): (string | number)[][] {
  const { buses, steps } = resolve(readJson(readFileSync(LARGEST), LARGEST).doc);
  return buses.map(({ name, load }) => [
    name,
    ...Array.from({ length: steps }, (_, t) => Number((1.05 * at(load, t)).toFixed(5))),
  ]);
}

async function measureCsv(bench: Bench): Promise<void> {
  const rows = raisedLoads();
  const header = rows[0].map((_, t) => (t === 0 ? "Bus" : t));
  const path = scratchFile("load.csv", writeCsv([header, ...rows]));
  const page = await pageWithLargest(bench);
  const freeze = bench.freeze.bind(undefined, page);
  const apply = page.locator("[role=dialog] button.primary:enabled");
  console.log("\nEvery load in every step: longest freeze, in processor time");
  const { elapsed } = await freeze("Drop a CSV file, to its preview", async () => {
    await pickFile(page, path);
    await apply.waitFor();
  });
  console.log(`  The preview takes ${(elapsed / 1000).toFixed(1)} s`);
  await freeze("  Apply it", () => apply.click());
  await page.locator(".edited-mark").waitFor();
  await freeze("  Undo it", () => page.keyboard.press("Control+z"));
  await findCell(page, "b1 load");
  const text = rows.map((row) => row.slice(1).join("\t")).join("\n");
  const paste = await holdPaste(page, text);
  await freeze("Paste the same cells", async () => {
    await paste();
    await page.locator(".edited-mark").waitFor();
  });
  await page.close();
}

async function measureScrolling(bench: Bench): Promise<void> {
  const page = await pageWithLargest(bench);
  console.log("\nScrolling, about three rows in each frame");
  for (const table of ["buses", "thermal", "lines"]) {
    await showTable(page, table);
    await reportScrolling(
      table,
      page.locator("[role=grid]"),
      FRAME_PIXELS,
      bench.yardstick.processor,
    );
  }
  await page.close();
}

async function measureMemory(bench: Bench): Promise<void> {
  const page = await pageWithLargest(bench);
  await findCell(page, "l1 normal flow");
  const before = await heapOf(page);
  for (let i = 0; i < EDITS; i++) await typeOver(page, "7");
  await settle(page);
  const after = await heapOf(page);
  const made = await page.locator(".bottom-panel [role=tab] .badge").nth(1).textContent();
  console.log(
    `\n${made} edits take the heap from ${before.toFixed(1)} MB to ${after.toFixed(1)} MB`,
  );
  await page.close();
}

await runParts({
  opening: measureOpening,
  edits: measureEdits,
  csv: measureCsv,
  json: measureJson,
  scrolling: measureScrolling,
  memory: measureMemory,
});
