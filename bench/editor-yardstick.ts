// What the page's times are measured against: the browser merely unzipping and parsing the largest
// public instance, in the same run.
import { chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../scripts/browser.mjs";
import { costOf, freshPage, holdFile, parseHeld } from "./editor-page.ts";
import { median, type Cost } from "./editor-trace.ts";

export const LARGEST = "../shared/instances/matpower/case13659pegase_2017-02-01.json.gz";
const REPEATS = 5;

export interface Bench {
  readonly yardstick: Pick<Cost, "elapsed" | "processor">;
  readonly newPage: () => Promise<Page>;
  /** Reports the longest freeze of an action, and of all that follows from it. */
  readonly freeze: (page: Page, what: string, action: () => Promise<unknown>) => Promise<Cost>;
}

export function report(what: string, ms: number, yardstick: number, target: number): void {
  const ratio = ms / yardstick;
  const figures = `${ms.toFixed(0).padStart(6)} ms ${ratio.toFixed(2).padStart(6)}×`;
  console.log(`${what.padEnd(46)}${figures}  ${ratio <= target ? "meets" : "MISSES"} ${target}×`);
}

/** The median of each figure of a measurement, made several times in a new page that holds the file. */
export async function medianCosts<Key extends string>(
  newPage: Bench["newPage"],
  measure: (page: Page) => Promise<Record<Key, number>>,
): Promise<Record<Key, number>> {
  const samples: Record<Key, number>[] = [];
  while (samples.length < REPEATS) {
    const page = await newPage();
    await holdFile(page, LARGEST);
    samples.push(await measure(page));
    await page.close();
  }
  const keys = Object.keys(samples[0]) as Key[];
  const medians = keys.map((key) => [key, median(samples.map((sample) => sample[key]))]);
  return Object.fromEntries(medians) as Record<Key, number>;
}

/** Serves the built app, measures the yardstick, and runs the parts that are named, or else all. */
export async function runParts(
  parts: Readonly<Record<string, (bench: Bench) => Promise<void>>>,
): Promise<void> {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  if (!names.every((name) => Object.hasOwn(parts, name)))
    throw new Error(`The parts are: ${Object.keys(parts).join(", ")}`);
  const server = await preview({ logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
  const browser = await chromium.launch(launchOptions());
  try {
    const newPage = (): Promise<Page> => freshPage(browser, server.resolvedUrls?.local[0] ?? "");
    const yardstick = await medianCosts(newPage, async (page) => {
      const { elapsed, processor } = await parseHeld(page);
      return { elapsed, processor };
    });
    console.log(
      `Unzip and JSON.parse: ${yardstick.elapsed.toFixed(0)} ms elapsed, ${yardstick.processor.toFixed(0)} ms of processor time`,
    );
    const freeze: Bench["freeze"] = async (page, what, action) => {
      const cost = await costOf(page, action);
      report(what, cost.freeze, yardstick.processor, 1);
      return cost;
    };
    for (const name of names) await parts[name]({ yardstick, newPage, freeze });
  } finally {
    await browser.close();
    await server.close();
  }
}
