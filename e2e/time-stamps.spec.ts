import { expect, test } from "./fixtures.ts";

test("a pasted series with a gap is filled as the user chooses", async ({ app, page }) => {
  await app.openInstance();
  await app.goTo("Buses");
  await page.getByRole("gridcell", { name: "b2", exact: true }).click();
  const text = "Date\tHE\tb2 (kW)\n8/14/2025\t4\t40000\n8/14/2025\t2\t20000\n8/14/2025\t1\t10000";
  await page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true }),
    );
  }, text);
  const dialog = page.getByRole("dialog");
  const apply = dialog.getByRole("button", { name: /^Apply/ });
  const question = dialog.getByLabel(/no row for 1 hour from 14 Aug 2025 02:00/);
  await expect(question).toBeVisible();
  await expect(apply).toBeDisabled();
  await question.selectOption({ label: "Fill by a straight line" });
  await expect(apply).toBeEnabled();
  await apply.click();
  const { Buses, Parameters } = await app.exported();
  expect(Buses.b2["Load (MW)"]).toEqual([10, 20, 30, 40]);
  expect(Parameters["Start time"]).toBe("2025-08-14T00:00");
});
