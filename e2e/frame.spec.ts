import { expect, smallInstance, test } from "./fixtures.ts";

function flawedInstance() {
  const instance = smallInstance();
  instance.Buses.b2["Load (MW)"] = [40, 60];
  instance.Buses.b3["Load (MW)"] = [30, 50, 80];
  instance.Generators.g2.Bus = "nowhere";
  return instance;
}

test("problems are counted, listed and fixed, and each change can be reverted", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.openInstance(flawedInstance());
  await expect(page.getByRole("link", { name: "Buses" })).toHaveAccessibleDescription(
    "3 rows, 2 problems",
  );
  await page.getByRole("button", { name: "Review and fix" }).click();
  await page
    .getByRole("group", { name: "Problems" })
    .getByRole("button", { name: /error.*nowhere/ })
    .click();
  await expect(page).toHaveURL(/#\/thermal\?row=g2$/);
  await app.expectAccessible();

  await page.getByRole("button", { name: "Fix all 2" }).click();
  await expect(page.getByRole("tab", { name: "Problems" })).toHaveText("Problems 1");
  await page.getByRole("tab", { name: "Changes" }).click();
  const changes = page.getByRole("group", { name: "Differences" }).getByRole("listitem");
  await expect(changes).toHaveCount(2);
  await expect(changes.first().getByRole("deletion")).toHaveText("[40, 60]");
  await expect(changes.first().getByRole("insertion")).toHaveText(/^\[40, 60, \d+, \d+\]$/);
  await changes.first().getByRole("button", { name: "Revert" }).click();
  await expect(changes).toHaveText([/b3/]);
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  expect(await app.exported()).toEqual(flawedInstance());

  await app.openInstance(smallInstance(), "sound.json");
  await page.getByLabel("Compare with").selectOption("small.json");
  await expect(changes).toHaveText([/b2/, /b3/, /g2 › Bus\s+nowhere\s*b3/]);
  await app.expectAccessible();
});

test("Ctrl+K finds devices, fields and commands, and Back retraces the way", async ({
  app,
  page,
}) => {
  await app.openInstance();
  const find = async (text: string) => {
    await page.keyboard.press("Control+k");
    await page.keyboard.type(text);
    await page.keyboard.press("Enter");
  };
  await find("l2");
  await expect(page).toHaveURL(/#\/lines\?row=l2$/);
  await find("g2 ramp down");
  await expect(page).toHaveURL(/#\/thermal\?row=g2$/);
  await find("shortfall penalty");
  await expect(page).toHaveURL(/#\/reserves\?row=r1$/);

  await page.goBack();
  await page.reload();
  await expect(page.getByRole("link", { name: "Generators" })).toHaveAttribute(
    "aria-current",
    "page",
  );
  await expect(page.getByRole("complementary", { name: "Inspector" })).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("link", { name: "Transmission lines" })).toHaveAttribute(
    "aria-current",
    "page",
  );

  expect((await app.download(() => find("export compressed"))).name).toBe("small.json.gz");
  await page.keyboard.press("Control+k");
  await app.expectAccessible();
  await page.keyboard.press("Escape");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Ctrl+Z");
  await app.expectAccessible();
  await page.keyboard.press("Escape");

  await find("light and dark");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("a view that fails leaves the others and the edits alive", async ({ app, page }) => {
  await page.route("**/ParametersForm-*.js", (route) =>
    route.fulfill({
      contentType: "text/javascript",
      body: "export function ParametersForm() { throw new Error('Out of order') }",
    }),
  );
  await app.openInstance(flawedInstance());
  await page.getByRole("tab", { name: "Problems" }).click();
  await page.getByRole("button", { name: "Fix all 2" }).click();
  await app.goTo("Parameters");
  await expect(page.getByRole("alert")).toContainText("This view failed. Your edits are kept.");
  await app.goTo("Overview");
  await expect(page.getByTestId("overview")).toBeVisible();
  expect((await app.exported()).Buses.b2["Load (MW)"]).toHaveLength(4);
});
