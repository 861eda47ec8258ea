import type { Page } from "@playwright/test";
import { groupOf } from "../src/ui/results/views.ts";

/** Clicks a view's tab, and then the view itself if the tab has several. */
export async function showView(page: Page, view: string): Promise<void> {
  for (const label of new Set([groupOf(view)?.label ?? view, view]))
    await page.locator(".results > .tabs > .tab-bar").getByText(label, { exact: true }).click();
}
