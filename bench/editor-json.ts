// The JSON pane, on the instance with the most rows and on the one with the longest series.
import type { Page } from "@playwright/test";
import { findCell, openInstance, settle, showTable } from "./editor-page.ts";
import { LARGEST, type Bench } from "./editor-yardstick.ts";

const YEAR = "../shared/instances/rts-gmlc/2020_year.json.gz";

/** Puts the cursor ahead of the first key of the first row. */
async function enterFirstRow(page: Page): Promise<void> {
  await page.locator(".cm-content").focus();
  for (const key of ["Control+Home", "ArrowDown", "End", "Enter"]) await page.keyboard.press(key);
  await settle(page);
}

async function measurePane(bench: Bench, title: string, path: string, bus: string): Promise<void> {
  const page = await bench.newPage();
  const { keyboard } = page;
  const freeze = bench.freeze.bind(undefined, page);
  const shows = (text: string): Promise<void> =>
    page.locator(".cm-line", { hasText: text }).first().waitFor();
  await openInstance(page, path);
  await showTable(page, "buses");
  await settle(page);
  console.log(`\nJSON of ${title}: longest freeze, in processor time`);
  await freeze("Open the pane on all the buses", async () => {
    await page.locator(".tab-bar .button", { hasText: "JSON" }).click();
    await shows("Load (MW)");
  });
  await freeze("Turn a page", () => page.locator("[aria-label='Next page']").click());
  await enterFirstRow(page);
  await freeze("Type a key, with completion and checks", () =>
    keyboard.type('"Zone": "far",', { delay: 50 }),
  );
  await freeze("  Apply it", () => keyboard.press("Control+Enter"));
  await page.locator(".edited-mark").waitFor();
  await freeze("  Undo it", () => keyboard.press("Control+z"));

  await findCell(page, bus);
  await freeze("Select the next bus", () => keyboard.press("ArrowDown"));
  const folded = page.locator(".cm-foldPlaceholder");
  if ((await folded.count()) > 0) {
    await freeze("Unfold its load", () => folded.click());
    await page.locator(".cm-line").nth(5).click();
    await freeze("Type in its load, with checks", () => keyboard.type("125", { delay: 50 }));
    await page.locator(".json-footer .button", { hasText: "Discard" }).click();
  }
  await page.locator(".cm-content").focus();
  for (const key of ["Control+Home", "ArrowDown", "End", "Home", "ArrowRight"])
    await keyboard.press(key);
  await freeze("Type a new name, with checks", async () => {
    await keyboard.type("new_", { delay: 50 });
    await page.locator(".json-remarks", { hasText: "Renames" }).waitFor();
  });
  await freeze("  Apply it", () => keyboard.press("Control+Enter"));
  await page.locator("[role=gridcell]", { hasText: "new_" }).waitFor();
  await page.close();
}

export async function measureJson(bench: Bench): Promise<void> {
  await measurePane(bench, "13,659 buses", LARGEST, "b100");
  await measurePane(bench, "8,784 steps", YEAR, "102");
}
