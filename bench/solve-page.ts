// One solve in a new Chromium, from the click on Solve to the figures on screen.
import { chromium, type Page } from "@playwright/test";
import { launchOptions } from "../scripts/browser.mjs";
import { findCell, pickFile, typeOver } from "./editor-page.ts";
import { CAP_SECONDS, fileOf, peakMemoryOf, type Case, type Measured } from "./solve-runs.ts";

/** Between opening the file and the click. The page gets its worker ready meanwhile. */
const PAUSE_MS = 5000;

/** Runs in the page. Each time is that of the frame that shows the figure. */
async function clickAndWatch(
  button: HTMLElement,
): Promise<{ seconds: number; firstScheduleSeconds: number }> {
  const start = performance.now();
  const when = (shown: () => boolean): Promise<number> =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!shown()) return;
        observer.disconnect();
        requestAnimationFrame(() => resolve((performance.now() - start) / 1000));
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    });
  const textOf = (id: string): string =>
    document.querySelector(`[data-testid=${id}]`)?.textContent ?? "";
  const earlier = textOf("total-cost");
  const ended = (): boolean => ![earlier, ""].includes(textOf("total-cost"));
  const times = [when(ended), when(() => ended() || textOf("progress").includes("best"))];
  button.click();
  const [seconds, firstScheduleSeconds] = await Promise.all(times);
  return { seconds, firstScheduleSeconds };
}

async function solveAfterPause(page: Page): ReturnType<typeof clickAndWatch> {
  await page.locator("[data-autosave=saved]").waitFor({ state: "attached" });
  await page.waitForTimeout(PAUSE_MS);
  return page.getByRole("button", { name: /^Solve\b/ }).evaluate(clickAndWatch);
}

/** What is typed over a cell before the solve. It must change the cost. */
export interface PageEdit {
  /** Finds the cell in the palette. */
  readonly query: string;
  readonly text: string;
  /** Whether the instance is solved before the edit too. */
  readonly solvedBefore: boolean;
}

/** Memory is the peak of the tab's whole process, with its workers. */
export async function runInPage(
  address: string,
  instance: Case,
  edit?: PageEdit,
): Promise<Measured> {
  const browser = await chromium.launch(launchOptions());
  const page = await browser.newPage({ serviceWorkers: "block" });
  const settings = JSON.stringify({ gap: instance.gap, rules: "ucjl", timeLimit: CAP_SECONDS });
  await page.addInitScript((json) => localStorage.setItem("uc-studio.1.solve", json), settings);
  await page.goto(address);
  await pickFile(page, fileOf(instance));
  if (edit) {
    await page.locator("[data-testid=overview]").waitFor();
    if (edit.solvedBefore) await solveAfterPause(page);
    await findCell(page, edit.query);
    await typeOver(page, edit.text);
  }
  const times = await solveAfterPause(page);
  const cost = page.getByTestId("total-cost");
  const objective = Number(await cost.getAttribute("data-value"));
  const gap = Number(await cost.getAttribute("data-gap"));
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  const peakMemoryBytes = Math.max(
    ...processInfo.map(({ id, type }) => (type === "renderer" ? peakMemoryOf(id) : 0)),
  );
  await browser.close();
  return { ...times, objective, gap, peakMemoryBytes };
}
