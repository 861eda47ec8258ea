import { expect, test } from "./fixtures.ts";

test("every section is accessible and fits 1024 by 768", async ({ app, page }) => {
  test.slow();
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.getByRole("button", { name: "Wind, solar and storage" }).click();
  await expect(page.getByRole("figure", { name: /Merit order/ })).toBeVisible();
  // The other tables are the same component as these.
  for (const section of [
    "Overview",
    "Parameters",
    "Buses",
    "Storage units",
    "Contingencies",
    "Network",
    "Results",
  ]) {
    await app.goTo(section);
    await expect(page.locator("main > :not(h1)").first()).toBeVisible();
    await app.expectAccessible();
    const overflowing = await page
      .locator(".top-bar, main")
      .evaluateAll(
        (parts) => parts.filter((part) => part.scrollWidth > part.clientWidth + 1).length,
      );
    expect(overflowing, section).toBe(0);
  }
});

test("the Equations, JSON, Help and Share panes are accessible", async ({ app, page }) => {
  await page.goto("./?example=three-buses");
  await expect(page.getByTestId("gantt")).toBeVisible();
  await app.goTo("Generators");
  await page.getByRole("gridcell").first().click();
  await page.getByRole("tab", { name: "Equations" }).click();
  await expect(page.getByText("binds").first()).toBeVisible();
  await app.expectAccessible("aside");
  await page.getByRole("tab", { name: "JSON" }).click();
  await page.locator(".cm-content").pressSequentially("x");
  await expect(page.locator(".json-remarks .error")).toBeVisible();
  await page.keyboard.press("F1");
  await expect(page.getByRole("complementary", { name: "Help" }).getByRole("link")).not.toHaveCount(
    0,
  );
  await app.expectAccessible("aside");
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("menuitem", { name: "Link" }).click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/#/);
  await app.expectAccessible("[role=dialog]");
});

test("the main job can be done by keyboard alone", async ({ app, page }) => {
  const { keyboard } = page;
  const tabTo = async (name: RegExp) => {
    for (let i = 0; i < 20; i++) {
      await keyboard.press("Tab");
      if (
        name.test(
          await page.evaluate(() => document.activeElement?.closest("button")?.textContent ?? ""),
        )
      )
        return;
    }
    throw new Error(`Tab never reached ${name}`);
  };
  await expect(page.getByRole("button", { name: "Three buses" })).toBeVisible();
  await tabTo(/^Three buses/);
  await keyboard.press("Enter");
  await expect(page.getByTestId("overview")).toBeVisible();

  await keyboard.press("Control+k");
  await keyboard.type("north-city normal");
  await keyboard.press("Enter");
  await expect(page.locator("[role=gridcell]:focus")).toHaveText("140");
  await keyboard.type("250");
  // What is still being typed is part of the export.
  const { bytes } = await app.download(() => keyboard.press("Control+s"));
  expect(
    JSON.parse(bytes.toString())["Transmission lines"]["North-City"]["Normal flow limit (MW)"],
  ).toBe(250);
  await expect(page.locator("[role=gridcell]:focus")).toHaveText("250");
  await expect(page).toHaveTitle("three-buses.json – UC Studio");

  await keyboard.press("Shift+F6");
  await expect(page.getByRole("link", { name: "Transmission lines" })).toBeFocused();
  await keyboard.press("Shift+F6");
  await tabTo(/^Solve/);
  await keyboard.press("Enter");
  // With the line relieved, Coal costs 6 × 300 + 20 × 1,160 MWh, and Peaker 100 + 900 for the
  // 10 MW by which the peak exceeds Coal.
  await expect(page.getByTestId("total-cost")).toHaveAttribute("data-value", /\d/);
  expect(Number(await page.getByTestId("total-cost").getAttribute("data-value"))).toBeCloseTo(
    26_000,
    2,
  );
  await expect(page.getByTestId("gantt")).toBeInViewport();

  // A dollar less for each of Coal's 1,160 MWh. Ctrl+Enter solves from a table too.
  await keyboard.press("Control+k");
  await keyboard.type("coal cost full");
  await keyboard.press("Enter");
  await expect(page.locator("[role=gridcell]:focus")).toHaveText("21");
  await keyboard.type("20");
  await keyboard.press("Enter");
  await keyboard.press("Control+Enter");
  await expect(page.getByTestId("total-cost")).toHaveText("$24,840.00");
});
