// How smooth the result views are in Chromium at large sizes. It needs `npm run build`.
// The schedules are made up and opened as files, since drawing does not depend on their cost.
import { readFileSync } from "node:fs";
import { chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../scripts/browser.mjs";
import { readJson } from "../src/instance/read.ts";
import { resolve } from "../src/instance/resolve.ts";
import { at, type System } from "../src/instance/system.ts";
import { costOf, freshPage } from "./editor-page.ts";
import { trace } from "./editor-trace.ts";

const LARGEST = "../shared/instances/matpower/case13659pegase_2017-02-01.json.gz";
const FRAMES = 120;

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

function report(what: string, ms: number): void {
  console.log(`  ${what.padEnd(44)}${ms.toFixed(1).padStart(8)} ms`);
}

async function measureScroll(page: Page, chart: string): Promise<void> {
  const { processor } = await trace(page, () =>
    page
      .locator(".step-grid")
      .first()
      .evaluate(async (grid, frames) => {
        for (let frame = 0; frame < frames; frame++) {
          grid.scrollTop += 45;
          await new Promise(requestAnimationFrame);
        }
        if (grid.scrollTop === 0) throw new Error("The chart did not scroll");
        return 0;
      }, FRAMES),
  );
  report(`Scroll the ${chart}, per frame`, processor / FRAMES);
}

async function measure(page: Page, name: string, buffer: Buffer): Promise<void> {
  const system = resolve(readJson(buffer, name).doc);
  console.log(
    `${system.thermal.length} units, ${system.lines.length} lines, ${system.steps} steps: processor time`,
  );
  const mimeType = "application/json";
  const solution = { name: "solution.json", mimeType, buffer: restlessSchedule(system) };
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles([{ name, mimeType, buffer }, solution]);
  await page.locator("[data-testid=gantt] canvas").waitFor();
  await costOf(page, () =>
    page.locator("[data-testid=dispatch] .recharts-curve").first().waitFor({ state: "attached" }),
  );
  await measureScroll(page, "Gantt chart");
  const freeze = async (what: string, action: () => Promise<unknown>): Promise<void> =>
    report(`${what}, longest freeze`, (await costOf(page, action)).freeze);
  await freeze("Sort", () => page.locator("[data-testid=gantt] select").selectOption("energy"));
  await freeze("Zoom", () => page.locator("[data-testid=gantt] [aria-label='Zoom in']").click());
  for (const tab of ["Dispatch", "Unit", "Schedule", "Flows"]) {
    await freeze(`Show ${tab}`, () => page.locator(".results .tab", { hasText: tab }).click());
  }
  if (system.lines.length > 0) await measureScroll(page, "heat map");
  await page.close();
}

const server = await preview({ logLevel: "error", preview: { host: "127.0.0.1", port: 0 } });
const address = server.resolvedUrls?.local[0] ?? "";
const browser = await chromium.launch(launchOptions());
try {
  await measure(await freshPage(browser, address), "week.json", weekOfUnits(1000));
  await measure(await freshPage(browser, address), "largest.json.gz", readFileSync(LARGEST));
} finally {
  await browser.close();
  await server.close();
}
