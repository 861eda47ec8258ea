// Drives the built app. Selectors are CSS, as a search by role would itself keep the page busy.
import { mkdirSync, writeFileSync } from "node:fs";
import type { Browser, Locator, Page } from "@playwright/test";
import { trace, type Cost } from "./editor-trace.ts";

const FRAMES = 120;
const SCRATCH = ".cache/bench";

export async function freshPage(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  page.setDefaultTimeout(60_000);
  await page.goto(address);
  await page.locator(".drop-zone").waitFor();
  return page;
}

/** Puts the file in the page's memory, so that no measurement includes getting it there. */
export async function holdFile(page: Page, path: string): Promise<void> {
  await page.evaluate(() =>
    document.body.append(
      Object.assign(document.createElement("input"), { type: "file", id: "held", hidden: true }),
    ),
  );
  await page.locator("#held").setInputFiles(path);
}

/** The yardstick: what the browser takes merely to unzip and parse the file. */
export function parseHeld(page: Page): Promise<Cost> {
  return trace(page, () =>
    page.evaluate(async () => {
      const file = document.querySelector<HTMLInputElement>("#held")?.files?.[0];
      const start = performance.now();
      JSON.parse(
        await new Response(file?.stream().pipeThrough(new DecompressionStream("gzip"))).text(),
      );
      return performance.now() - start;
    }),
  );
}

/** From the drop until the overview, with its counts and figures, has been painted. */
export function dropHeld(page: Page): Promise<Cost> {
  return trace(page, () =>
    page.evaluate(async () => {
      const dataTransfer = new DataTransfer();
      for (const file of document.querySelector<HTMLInputElement>("#held")?.files ?? [])
        dataTransfer.items.add(file);
      const start = performance.now();
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
      while (!document.querySelector("[data-testid=overview]"))
        await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
      return performance.now() - start;
    }),
  );
}

/** Returns its path. A file that is handed over as bytes would keep the page busy decoding them. */
export function scratchFile(name: string, content: string | Buffer): string {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/${name}`, content);
  return `${SCRATCH}/${name}`;
}

export function pickFile(page: Page, path: string): Promise<void> {
  return page.locator("input[type=file]").first().setInputFiles(path);
}

/** Waits until the instance is open, checked and saved. */
export async function openInstance(page: Page, path: string): Promise<void> {
  await pickFile(page, path);
  await page.locator(".merit-plot svg").waitFor();
  await settle(page);
}

/** Waits for autosave, and for whatever the page put off. */
export async function settle(page: Page): Promise<void> {
  await page.locator(".map-surface [aria-busy]").waitFor({ state: "detached" });
  await page.locator("[data-autosave=saved]").waitFor({ state: "attached" });
  await page.locator(".badge[aria-busy=false]").waitFor();
  await page.waitForTimeout(300);
  await page.evaluate(
    () => new Promise((resolve) => requestIdleCallback(resolve, { timeout: 1000 })),
  );
}

/** The cost of an action and of all that follows from it. */
export function costOf(page: Page, action: () => Promise<unknown>): Promise<Cost> {
  return trace(page, async () => {
    const start = performance.now();
    await action();
    const elapsed = performance.now() - start;
    await settle(page);
    return elapsed;
  });
}

export async function showTable(page: Page, table: string): Promise<void> {
  await page.locator(`.nav-${table}`).click();
  await page.locator("[role=gridcell]").first().waitFor();
}

/** Goes to a cell through the palette, such as "b5 load". */
export async function findCell(page: Page, query: string): Promise<void> {
  await page.keyboard.press("Control+k");
  await page.keyboard.insertText(query);
  await page.keyboard.press("Enter");
  await page.locator("[role=gridcell]:focus").waitFor();
  await settle(page);
}

/** Types over the focused cell, which moves the focus one row down. */
export async function typeOver(page: Page, text: string): Promise<void> {
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

interface Frames {
  readonly perSecond: number;
  /** Refreshes of the screen that passed without a new frame. */
  readonly dropped: number;
}

/** Scrolls in each frame. With no pixels, it shows what the machine drops by itself. */
function scroll(scroller: Locator, pixels: number): Promise<Frames> {
  return scroller.evaluate(
    async (grid, [count, by]) => {
      const from = grid.scrollTop;
      const start = await new Promise(requestAnimationFrame);
      let [last, dropped] = [start, 0];
      for (let frame = 1; frame <= count; frame++) {
        grid.scrollTop = from + frame * by;
        const now = await new Promise(requestAnimationFrame);
        dropped += Math.max(0, Math.round(((now - last) * 60) / 1000) - 1);
        last = now;
      }
      if (Math.abs(grid.scrollTop - from - count * by) > 1) throw new Error("It did not scroll");
      return { perSecond: (1000 * count) / (last - start), dropped };
    },
    [FRAMES, pixels],
  );
}

/** Scrolls for two seconds at 60 Hz, by `pixels` in each frame. */
export async function reportScrolling(
  what: string,
  scroller: Locator,
  pixels: number,
  yardstick: number,
): Promise<void> {
  const page = scroller.page();
  await settle(page);
  const still = await scroll(scroller, 0);
  // Frames are counted apart from the trace, which takes time of its own.
  const { dropped, perSecond } = await scroll(scroller, pixels);
  const { tasks } = await costOf(page, () => scroll(scroller, pixels));
  const work = tasks.reduce((sum, ms) => sum + ms, 0) / FRAMES;
  console.log(
    `Scroll ${what}: ${dropped} of ${FRAMES} frames dropped (${still.dropped} when still), ${perSecond.toFixed(0)} a second, ${work.toFixed(1)} ms of work a frame (${(work / yardstick).toFixed(3)}×)  ${dropped === 0 ? "meets" : "MISSES"} 0`,
  );
}

/** Puts the text in the page, and returns what pastes it, so that only the paste is measured. */
export async function holdPaste(page: Page, text: string): Promise<() => Promise<unknown>> {
  const event = await page.evaluateHandle((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    return new ClipboardEvent("paste", { clipboardData, cancelable: true });
  }, text);
  return () => event.evaluate((paste) => document.dispatchEvent(paste));
}
