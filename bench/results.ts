// How smooth the result views are in Chromium at large sizes.
import { statSync } from "node:fs";
import type { Page } from "@playwright/test";
import { readJson } from "../src/instance/read.ts";
import { resolve } from "../src/system/resolve.ts";
import { at, type System } from "../src/system/system.ts";
import {
  findCell,
  openInstance,
  pickFile,
  reportScrolling,
  scratchFile,
  settle,
  typeOver,
} from "./editor-page.ts";
import { LARGEST, runParts, type Bench } from "./editor-yardstick.ts";
import { showView } from "./results-views.ts";
import { measureYear } from "./results-year.ts";

/** Three rows. */
const FRAME_PIXELS = 45;
const SOLVE_TIMEOUT_MS = 300_000;

function weekOfUnits(count: number): Buffer {
  const unit = (g: number): [string, object] => [
    `g${g + 1}`,
    {
      Bus: "b",
      "Production cost curve (MW)": [20, 100],
      "Production cost curve ($)": [400, 2000 + g],
      "Startup costs ($)": [100, 200, 300],
      "Startup delays (h)": [1, 4, 8],
      "Initial status (h)": -8,
      "Initial power (MW)": 0,
    },
  ];
  const instance = {
    Parameters: { Version: "0.4", "Time horizon (h)": 168 },
    Buses: { b: { "Load (MW)": count * 40 } },
    Generators: Object.fromEntries(Array.from({ length: count }, (_, g) => unit(g))),
  };
  return Buffer.from(JSON.stringify(instance));
}

/** Each unit starts every day and changes its output in every step, which is the most to paint. */
function restlessSchedule({ thermal, steps }: System): Buffer {
  const outputs = thermal.map(({ name, minPower, maxPower }, g): [string, number[]] => [
    name,
    Array.from({ length: steps }, (_, t) => {
      const [least, most] = [at(minPower, t), at(maxPower, t)];
      return (t + g) % 24 < 2 + (g % 9)
        ? 0
        : least + ((most - least) * (1 + ((t * 7 + g) % 10))) / 10;
    }),
  ]);
  return Buffer.from(JSON.stringify({ "Thermal production (MW)": Object.fromEntries(outputs) }));
}

function scrollChart({ yardstick }: Bench, page: Page, chart: string): Promise<void> {
  const scroller = page.locator(".step-grid").first();
  return reportScrolling(chart, scroller, FRAME_PIXELS, yardstick.processor);
}

async function measureTabs(bench: Bench, page: Page): Promise<void> {
  const freeze = bench.freeze.bind(undefined, page);
  await scrollChart(bench, page, "the Gantt chart");
  await freeze("Sort", () => page.locator("[data-testid=gantt] select").selectOption("energy"));
  await freeze("Zoom", () =>
    page
      .locator(".zoom-bar [aria-label='Zoom in'], [data-testid=gantt] [aria-label='Zoom in']")
      .click(),
  );
  for (const tab of ["Dispatch", "Unit", "Prices", "Flows", "All runs", "Sweep", "Commitment"])
    await freeze(`Show ${tab}`, () => showView(page, tab));
  await page.locator(".nav-overview").click();
  await settle(page);
  await freeze("Enter Results", () => page.locator(".nav-results").click());
}

/** The schedule is made up and opened as a file, since drawing does not depend on its cost. */
async function measureWeek(bench: Bench): Promise<void> {
  const page = await bench.newPage();
  const instance = weekOfUnits(1000);
  const schedule = restlessSchedule(resolve(readJson(instance, "week.json").doc));
  console.log("\n1,000 units by 168 steps: longest freeze, in processor time");
  await openInstance(page, scratchFile("week.json", instance));
  const solution = scratchFile("week.solution.json", schedule);
  await bench.freeze(page, "Open a solution", async () => {
    await pickFile(page, solution);
    await page.locator("[data-testid=gantt] canvas").waitFor();
  });
  await measureTabs(bench, page);
  await page.close();
}

async function measureSolve(bench: Bench, page: Page, what: string): Promise<void> {
  await bench.freeze(page, `${what}: send the job`, async () => {
    await page.locator(".solve-slot button.primary").click();
    await page.locator("[data-testid=progress]").waitFor();
  });
  await bench.freeze(page, "  Receive, show and save the result", () =>
    page.locator("[data-testid=total-cost]").waitFor({ timeout: SOLVE_TIMEOUT_MS }),
  );
}

let solving: Promise<Page> | undefined;

/** The parts that need it share one page, where the largest instance is solved at the default gap. */
function solvedPage(bench: Bench): Promise<Page> {
  const solve = async (): Promise<Page> => {
    const page = await bench.newPage();
    await openInstance(page, LARGEST);
    console.log("\ncase13659pegase: longest freeze, in processor time");
    await measureSolve(bench, page, "Solve");
    return page;
  };
  return (solving ??= solve());
}

async function measureViews(bench: Bench): Promise<void> {
  const page = await solvedPage(bench);
  const freeze = bench.freeze.bind(undefined, page);
  await page.locator(".nav-results").click();
  await showView(page, "Commitment");
  await measureTabs(bench, page);
  await showView(page, "Prices");
  await freeze("Explain the price in another step", async () => {
    await page
      .locator(".results .time-plot")
      .first()
      .click({ position: { x: 600, y: 100 } });
    await page.locator("[data-testid=price-story]").waitFor();
  });
  // There is no heat map if every bus has the same price.
  const part = page.locator("[aria-label='Part of the price']");
  if ((await part.count()) > 0)
    await freeze("Show the congestion part", () => part.selectOption("congestion"));
  await showView(page, "Flows");
  await scrollChart(bench, page, "the flows");
}

async function measureNetwork(bench: Bench): Promise<void> {
  const page = await solvedPage(bench);
  const freeze = bench.freeze.bind(undefined, page);
  const enter = async (): Promise<void> => {
    await page.locator(".nav-network").click();
    await page.locator(".map-surface").waitFor();
  };
  await freeze("Enter Network, and lay it out", enter);
  const slider = await page.locator(".map-time input").boundingBox();
  if (!slider) throw new Error("The map has no slider");
  const { x, y, width, height } = slider;
  await freeze("Drag the step slider", async () => {
    await page.mouse.move(x + 5, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width - 5, y + height / 2, { steps: 12 });
    await page.mouse.up();
  });
  await page.locator(".nav-overview").click();
  await settle(page);
  await freeze("Enter Network again", enter);
}

async function measureComparison(bench: Bench): Promise<void> {
  const page = await solvedPage(bench);
  await findCell(page, "b100 load");
  await bench.freeze(page, "Edit a load, with a run", () => typeOver(page, "900"));
  await measureSolve(bench, page, "Solve again");
  await bench.freeze(page, "Show Compare", async () => {
    await showView(page, "Compare");
    await page.locator(".changed-inputs").waitFor();
  });
  await showView(page, "Commitment");
  await settle(page);
  await bench.freeze(page, "Undo the edit, beside its run", () => page.keyboard.press("Control+z"));
  await bench.freeze(page, "Show Runs", () => showView(page, "All runs"));
}

async function measureReload(bench: Bench): Promise<void> {
  const page = await solvedPage(bench);
  await bench.freeze(page, "Reload, with the saved runs", async () => {
    await page.reload();
    await page.locator("[data-testid=total-cost]").waitFor();
  });
}

async function measureFiles(bench: Bench): Promise<void> {
  const page = await solvedPage(bench);
  await page.locator(".nav-results").click();
  for (const item of ["Report", "Workbook", "Solution"]) {
    await page.locator(".run-bar button", { hasText: "Save results" }).click();
    await settle(page);
    let bytes = 0;
    const { elapsed } = await bench.freeze(page, `Save the ${item.toLowerCase()}`, async () => {
      const download = page.waitForEvent("download");
      await page.locator("[role=menuitem]", { hasText: item }).click();
      bytes = statSync(await (await download).path()).size;
    });
    console.log(`  ${(bytes / 2 ** 20).toFixed(1)} MB in ${(elapsed / 1000).toFixed(1)} s`);
  }
}

await runParts({
  week: measureWeek,
  year: measureYear,
  views: measureViews,
  network: measureNetwork,
  files: measureFiles,
  reload: measureReload,
  compare: measureComparison,
});
