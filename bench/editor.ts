// The editor's targets in Chromium, on the largest public instance.
import { chromium, type Browser, type Page } from "@playwright/test";
import { preview } from "vite";
import {
  costOf,
  dropHeld,
  findCell,
  freshPage,
  holdFile,
  parseHeld,
  pasteColumn,
  scroll,
  settle,
  showTable,
  typeOver,
} from "./editor-page.ts";
import { heapOf, median, type Cost } from "./editor-trace.ts";
import { launchOptions } from "../scripts/browser.mjs";

const FILE = "../shared/instances/matpower/case13659pegase_2017-02-01.json.gz";
const REPEATS = 3;
const EDITS = Number(process.argv[2] ?? 500);
const FRAME_PIXELS = 84;
const FRAMES = 120;

function report(what: string, ms: number, yardstick: number, target: number): void {
  const ratio = ms / yardstick;
  const figures = `${ms.toFixed(0).padStart(6)} ms ${ratio.toFixed(2).padStart(6)}×`;
  console.log(`${what.padEnd(46)}${figures}  ${ratio <= target ? "meets" : "MISSES"} ${target}×`);
}

/** Returns the page with the file open, and the processor time of one plain parse. */
async function measureOpening(browser: Browser, address: string): Promise<[Page, number]> {
  const parses: Cost[] = [];
  const drops: Cost[] = [];
  const saves: Cost[] = [];
  for (;;) {
    const page = await freshPage(browser, address);
    await holdFile(page, FILE);
    parses.push(await parseHeld(page));
    await heapOf(page);
    drops.push(await dropHeld(page));
    saves.push(await costOf(page, () => page.locator(".merit-plot svg").waitFor()));
    if (drops.length < REPEATS) {
      await page.close();
      continue;
    }
    const of = (costs: Cost[], key: "elapsed" | "processor" | "freeze"): number =>
      median(costs.map((cost) => cost[key]));
    const [elapsed, processor] = [of(parses, "elapsed"), of(parses, "processor")];
    console.log(
      `Unzip and JSON.parse: ${elapsed.toFixed(0)} ms elapsed, ${processor.toFixed(0)} ms of processor time\n`,
    );
    report("Drop to overview, elapsed", of(drops, "elapsed"), elapsed, 8);
    report("Drop to overview, processor time", of(drops, "processor"), processor, 8);
    console.log("\nLongest freeze, in processor time");
    report("Opening", of(drops, "freeze"), processor, 1);
    report("First check, first autosave and the charts", of(saves, "freeze"), processor, 1);
    return [page, processor];
  }
}

async function measureFreezes(page: Page, parse: number): Promise<void> {
  const freeze = async (what: string, action: () => Promise<unknown>): Promise<void> =>
    report(what, (await costOf(page, action)).freeze, parse, 1);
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
  await freeze("Paste over every line's limit", () => pasteColumn(page));
  await page.locator(".edited-mark").waitFor();
  await freeze("  Undo it", undo);
  await freeze("Show the overview after edits", () => page.locator(".nav-overview").click());
  await freeze("Show the network", () => page.locator(".nav-network").click());
}

async function measureScrolling(page: Page): Promise<void> {
  console.log(`\nScrolling for ${FRAMES} frames at 60 Hz, about three rows in each`);
  for (const table of ["buses", "thermal", "lines"]) {
    await showTable(page, table);
    await settle(page);
    const still = await scroll(page, FRAMES, 0);
    // Frames are counted apart from the trace, which takes time of its own.
    const { dropped, perSecond } = await scroll(page, FRAMES, FRAME_PIXELS);
    const { tasks } = await costOf(page, () => scroll(page, FRAMES, FRAME_PIXELS));
    const work = tasks.reduce((sum, ms) => sum + ms, 0) / FRAMES;
    console.log(
      `${table.padEnd(10)}${dropped} dropped (${still.dropped} when still), ${perSecond.toFixed(0)} frames a second, ${work.toFixed(1)} ms of work a frame  ${dropped === 0 ? "meets" : "MISSES"} 0`,
    );
  }
}

async function measureMemory(page: Page): Promise<void> {
  await findCell(page, "l1 normal flow");
  const before = await heapOf(page);
  for (let i = 0; i < EDITS; i++) await typeOver(page, "7");
  await settle(page);
  const after = await heapOf(page);
  const made = await page.locator(".bottom-panel [role=tab] .badge").nth(1).textContent();
  console.log(
    `\n${made} edits take the heap from ${before.toFixed(1)} MB to ${after.toFixed(1)} MB`,
  );
}

const server = await preview({ logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch(launchOptions());
try {
  const [page, parse] = await measureOpening(browser, server.resolvedUrls?.local[0] ?? "");
  await measureFreezes(page, parse);
  await measureScrolling(page);
  await measureMemory(page);
} finally {
  await browser.close();
  await server.close();
}
