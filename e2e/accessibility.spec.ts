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
});
