import { VIEW_GROUPS } from "../src/ui/results/views.ts";
import { App, expect, test } from "./fixtures.ts";
import { button, expectCost, openTab, solveTo } from "./results-fixtures.ts";

const EXAMPLE = "public/examples/three-buses.json";
const OPTIMUM = 31_150;

test("a link and a study file open beside the reader's work, once", async ({
  app,
  page,
  browser,
}) => {
  await app.open(EXAMPLE);
  await solveTo(page, OPTIMUM);
  await button(page, "Share").click();
  const file = await app.download(() => page.getByRole("menuitem", { name: "Study file" }).click());
  await button(page, "Share").click();
  await page.getByRole("menuitem", { name: "Link" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await expect(page.getByRole("dialog")).toContainText("points at localhost");

  const other = await browser.newPage();
  const reader = new App(other);
  await other.goto(link);
  await reader.saved();
  await other.reload();
  await reader.saved();
  await other.goto(link.slice(0, -20));
  await expect(other.getByText("The link was cut short")).toBeVisible();
  await reader.pick({ name: file.name, content: file.bytes });
  await other.getByRole("link", { name: "Results" }).click();
  await expectCost(other, OPTIMUM);
  await other.getByRole("button", { name: /^File:/ }).click();
  await expect(other.getByRole("menuitem", { name: "three-buses.json" })).toHaveCount(2);
  await other.close();
});

test("fields and figures lead to their definitions", async ({ app, page }) => {
  const found = page.getByRole("complementary", { name: "Help" }).locator(".found");
  await app.open(EXAMPLE);
  await app.goTo("Transmission lines");
  await page.getByRole("columnheader", { name: "Susceptance" }).locator(".help-link svg").click();
  await expect(found).toContainText("Susceptance (S)");
  await page.keyboard.press("Escape");
  await solveTo(page, OPTIMUM);
  const named = page.getByRole("main").locator(".figures dt, .chart-title");
  for (const { views } of VIEW_GROUPS.slice(0, -1)) {
    for (const { label } of views.filter(({ value }) => value !== "patterns")) {
      await openTab(page, label);
      await expect(named.first()).toBeVisible();
      await expect(named.filter({ hasNot: page.locator(".help-link") })).toHaveText([]);
    }
  }
  await page.keyboard.press("ControlOrMeta+k");
  await page.keyboard.type("rent congestion");
  await page.getByRole("option").first().click();
  await expect(found).toContainText("price at its target");
  await expect(found).toBeInViewport();
  await app.expectAccessible();
});
