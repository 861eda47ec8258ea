// A year of RTS-GMLC with a rolling horizon in Chromium, from the click on Solve to the saved run.
import { parseArgs } from "node:util";
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../scripts/browser.mjs";
import { openFile } from "../src/exchange/open.ts";
import { saveFile } from "../src/exchange/save.ts";
import { cutPeriod } from "../src/study/cut-period.ts";
import { instanceFrom } from "../src/study/instance.ts";
import { freshPage, openInstance, scratchFile } from "./editor-page.ts";
import { peakMemoryOf } from "./solve-runs.ts";

const YEAR = "../shared/instances/rts-gmlc/2020_year.json.gz";
const YEAR_DAYS = 366;
const POLL_MS = 1000;
const REPORT_MS = 60_000;

const { values } = parseArgs({
  options: {
    days: { type: "string", default: String(YEAR_DAYS) },
    gap: { type: "string" },
    "time-limit": { type: "string" },
  },
});
const days = Number(values.days);
if (!(Number.isInteger(days) && days >= 2 && days <= YEAR_DAYS))
  throw new Error(`--days must be a whole number from 2 to ${YEAR_DAYS}`);

async function firstDays(): Promise<string> {
  if (days === YEAR_DAYS) return YEAR;
  const year = instanceFrom(await openFile(readFileSync(YEAR), YEAR), YEAR);
  const [{ doc }] = cutPeriod([year], { from: 0, to: days * 24 });
  return scratchFile("first-days.json", Buffer.from(await saveFile(doc, "first-days.json")));
}

const server = await preview({ logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch(launchOptions());
try {
  const devtools = await browser.newBrowserCDPSession();
  let peak = 0;
  /** The peak of the tab's process so far. The system's own count can fall, so the highest is kept. */
  const peakMegabytes = async (): Promise<string> => {
    const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
    const peaks = processInfo.map(({ id, type }) => (type === "renderer" ? peakMemoryOf(id) : 0));
    peak = Math.max(peak, ...peaks);
    return `${(peak / 1e6).toFixed(0)} MB`;
  };
  const page = await freshPage(browser, server.resolvedUrls?.local[0] ?? "");
  await openInstance(page, await firstDays());
  console.log(`${days} days open: peak ${await peakMegabytes()}`);
  await page.getByRole("button", { name: "Settings", exact: true }).click();
  await page.getByLabel("Horizon", { exact: true }).selectOption("rolling");
  if (values.gap) await page.getByLabel("Gap (%)").fill(values.gap);
  if (values["time-limit"]) await page.getByLabel("Time limit (s)").fill(values["time-limit"]);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: /^Solve\b/ }).click();
  const began = performance.now();
  const [progress, cost] = ["progress", "total-cost"].map((id) =>
    page.locator(`[data-testid=${id}]`),
  );
  await progress.waitFor();
  for (let reported = began; (await progress.count()) > 0; await page.waitForTimeout(POLL_MS)) {
    const memory = await peakMegabytes();
    if (performance.now() - reported < REPORT_MS) continue;
    reported = performance.now();
    console.log(`${(await progress.allTextContents()).join("")}: peak ${memory}`);
  }
  await page.locator("[data-autosave=saved]").waitFor({ state: "attached" });
  const seconds = (performance.now() - began) / 1000;
  const outcome = await page.locator("button.solve-readout").innerText();
  if (!outcome.includes("Simulated")) throw new Error(`The simulation did not finish: ${outcome}`);
  console.log(
    `${days} days: ${seconds.toFixed(0)} s, peak ${await peakMegabytes()}, cost ${await cost.innerText()}`,
  );
  console.log(await page.getByText(/^[\d,]+ windows, /).textContent());
} finally {
  await browser.close();
  await server.close();
}
