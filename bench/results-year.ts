// The result views of a year, which must not freeze the page for 200 ms.
import { readFileSync, statSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { readJson } from "../src/instance/read.ts";
import { resolve } from "../src/system/resolve.ts";
import { VIEW_GROUPS } from "../src/ui/results/views.ts";
import { costOf, openInstance, pickFile, scratchFile } from "./editor-page.ts";
import type { Bench } from "./editor-yardstick.ts";
import { showView } from "./results-views.ts";
import { meritOrderSolution } from "./year-solution.ts";

const YEAR = "../shared/instances/rts-gmlc/2020_year.json.gz";
const MOST_FREEZE_MS = 200;
const MOST_REPORT_MB = 5;

const verdict = (value: number, most: number): string => (value <= most ? "meets" : "MISSES");

async function dragAcross(page: Page, selector: string): Promise<void> {
  const box = await page.locator(selector).first().boundingBox();
  if (!box) throw new Error(`There is no ${selector}`);
  await page.mouse.move(box.x + 0.4 * box.width, box.y + 12);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.7 * box.width, box.y + 12, { steps: 8 });
  await page.mouse.up();
}

export async function measureYear({ newPage, yardstick }: Bench): Promise<void> {
  const page = await newPage();
  page.setDefaultTimeout(180_000);
  const freeze = async (what: string, action: () => Promise<unknown>): Promise<void> => {
    const { freeze: ms } = await costOf(page, async () => {
      await action();
      await page.locator(".results [aria-busy=true]").first().waitFor({ state: "detached" });
    });
    const figures = `${ms.toFixed(0).padStart(6)} ms ${(ms / yardstick.processor).toFixed(2).padStart(6)}×`;
    console.log(
      `${what.padEnd(46)}${figures}  ${verdict(ms, MOST_FREEZE_MS)} ${MOST_FREEZE_MS} ms`,
    );
  };
  const click = (selector: string, text: string): Promise<void> =>
    page.locator(selector).getByText(text, { exact: true }).first().click();
  const tab = (name: string): Promise<void> => freeze(`Show ${name}`, () => showView(page, name));
  const preset = (name: string): Promise<void> =>
    freeze(`  Zoom to ${name}`, () => click(".zoom-presets", name));

  const system = resolve(readJson(gunzipSync(readFileSync(YEAR)), "year.json").doc);
  const solutions = [0.9, 1].map((loadShare, i) =>
    scratchFile(`year-${i}.json`, meritOrderSolution(system, loadShare)),
  );
  console.log("\nrts-gmlc 2020_year: longest freeze, in processor time");
  await openInstance(page, YEAR);
  for (const [i, solution] of solutions.entries()) {
    await freeze(`Open solution ${i + 1}`, async () => {
      await pickFile(page, solution);
      await page.locator(".run-bar", { hasText: `Run ${i + 1}` }).waitFor();
      await page.locator("[data-testid=gantt] canvas").waitFor();
    });
  }
  await freeze("  Drag to zoom", () => dragAcross(page, ".zoom-strip"));
  await preset("All");
  const tabs = VIEW_GROUPS.flatMap(({ views }) => views.map(({ label }) => label));
  for (const name of [...tabs.slice(1), tabs[0]]) {
    await tab(name);
    if ((await page.locator(".zoom-bar").count()) === 0) continue;
    await preset("Month");
    await preset("All");
  }
  await tab("Patterns");
  await freeze("  A bar for each day", () =>
    page.locator("[data-testid=energy] [aria-label='Length of a bar']").selectOption("day"),
  );
  await freeze("  Go to the highest price", () =>
    page.locator("tr", { hasText: "Highest price" }).first().locator("button").click(),
  );
  await preset("All");
  await freeze("Enter Network", async () => {
    await page.locator(".nav-network").click();
    await page.locator(".map-surface").waitFor();
  });
  await freeze("Enter Results", () => page.locator(".nav-results").click());

  await page.locator(".run-bar button", { hasText: "Save results" }).click();
  let megabytes = 0;
  await freeze("Save the report", async () => {
    const download = page.waitForEvent("download");
    await page.locator("[role=menuitem]", { hasText: "Report" }).click();
    const file = scratchFile("year.html", readFileSync(await (await download).path()));
    megabytes = statSync(file).size / 2 ** 20;
  });
  console.log(
    `  ${megabytes.toFixed(1)} MB, with the comparison  ${verdict(megabytes, MOST_REPORT_MB)} ${MOST_REPORT_MB} MB`,
  );
  await page.close();
}
