// The whole year of RTS-GMLC in Chromium: from its folder, and from the same year as JSON.
import { resolve } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../scripts/browser.mjs";
import { costOf, freshPage, pickFile } from "./editor-page.ts";
import { median, type Cost } from "./editor-trace.ts";

const REPEATS = 3;
const SOURCES: Readonly<Record<string, (page: Page) => Promise<void>>> = {
  async "The folder"(page) {
    const chooser = page.waitForEvent("filechooser");
    await page.locator(".drop-zone button", { hasText: "Open a folder" }).click();
    await (await chooser).setFiles(resolve("../shared/import/rts-gmlc"));
  },
  "The year as .json.gz": (page) =>
    pickFile(page, "../shared/instances/rts-gmlc/2020_year.json.gz"),
};

const server = await preview({ logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch(launchOptions());
try {
  for (const [name, open] of Object.entries(SOURCES)) {
    const costs: Cost[] = [];
    while (costs.length < REPEATS) {
      const page = await freshPage(browser, server.resolvedUrls?.local[0] ?? "");
      costs.push(
        await costOf(page, async () => {
          await open(page);
          await page.locator("[data-testid=overview]").waitFor();
        }),
      );
      await page.close();
    }
    const [elapsed, processor, freeze] = (["elapsed", "processor", "freeze"] as const).map((key) =>
      median(costs.map((cost) => cost[key])).toFixed(0),
    );
    console.log(
      `${name}: ${elapsed} ms to the overview; ${processor} ms of processor time until it is checked and saved; longest freeze ${freeze} ms`,
    );
  }
} finally {
  await browser.close();
  await server.close();
}
