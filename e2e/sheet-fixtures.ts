import type { Locator, Page } from "@playwright/test";
import { test as base } from "./fixtures.ts";

/** The table on screen and the inspector beside it, driven as a user would. */
export class SheetPage {
  readonly page: Page;
  readonly grid: Locator;
  readonly form: Locator;
  readonly dialog: Locator;

  constructor(page: Page) {
    this.page = page;
    this.grid = page.getByRole("grid");
    this.form = page.getByRole("complementary", { name: "Inspector" });
    this.dialog = page.getByRole("dialog");
  }

  /** Both count from 0; the names are column 0. */
  cell(row: number, column: number) {
    return this.grid.locator(`[aria-rowindex="${row + 2}"] > [aria-colindex="${column + 1}"]`);
  }

  column(column: number) {
    return this.grid.locator(`[role=gridcell][aria-colindex="${column + 1}"]`);
  }

  /** Only the columns in sight have cells. */
  scrollToColumn(column: number) {
    return this.grid
      .getByRole("columnheader")
      .nth(column)
      .evaluate((header) => header.scrollIntoView({ block: "nearest", inline: "center" }));
  }

  button(name: string) {
    return this.page.getByRole("main").getByRole("button", { name, exact: true });
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(text: string, key = "Enter") {
    await this.page.keyboard.type(text);
    await this.press(key);
  }

  async paste(text: string) {
    await this.page.evaluate((content) => navigator.clipboard.writeText(content), text);
    await this.press("ControlOrMeta+v");
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async drag(from: Locator, dx: number, dy: number) {
    await from.hover();
    const box = await from.boundingBox();
    if (!box) throw new Error("There is nothing to drag");
    await this.page.mouse.down();
    await this.page.mouse.move(box.x + box.width / 2 + dx, box.y + box.height / 2 + dy, {
      steps: 3,
    });
    await this.page.mouse.up();
  }
}

export const test = base.extend<{ sheet: SheetPage }>({
  sheet: async ({ page }, provide) => provide(new SheetPage(page)),
});
