import { readFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { expect, test } from "../fixtures.ts";

const LARGEST = "../shared/instances/matpower/case13659pegase_2017-02-01.json.gz";

test("the largest case opens with progress, and comes back from storage with its edit", async ({
  app,
  page,
}) => {
  test.slow();
  await Promise.all([
    page.getByRole("progressbar", { name: "Reading" }).waitFor(),
    app.pick(LARGEST),
  ]);
  await page.getByRole("button", { name: "13,659 buses" }).waitFor();
  await page.keyboard.press("Control+k");
  await page.keyboard.insertText("l20000 susceptance");
  await page.keyboard.press("Enter");
  await page.locator("[role=gridcell]:focus").waitFor();
  await page.keyboard.type("7\n");
  await app.saved();
  await page.reload();
  await page.locator(".badge[aria-busy=false]").waitFor();

  const expected = JSON.parse(gunzipSync(await readFile(LARGEST)).toString());
  expected["Transmission lines"].l20000["Susceptance (S)"] = 7;
  // A failed comparison of objects this large would take minutes to print.
  expect(JSON.stringify(await app.exported()) === JSON.stringify(expected)).toBe(true);
});
