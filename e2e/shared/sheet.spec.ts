import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect } from "../fixtures.ts";
import { test } from "../sheet-fixtures.ts";

const CASE118 = "../shared/instances/matpower/case118_2017-02-01.json.gz";

test("each edit of case118 changes one value, and nothing else", async ({ app, sheet }) => {
  const expected = JSON.parse(gunzipSync(readFileSync(CASE118)).toString());
  await app.open(CASE118);
  await app.goTo("Generators");
  await sheet.cell(4, 0).click();
  await sheet.form.getByLabel("Ramp up limit (MW)").fill("123.4");
  await sheet.form.getByLabel("Production cost curve ($), point 1").fill("700");
  await sheet.press("Enter");
  expected.Generators.g5["Ramp up limit (MW)"] = 123.4;
  expected.Generators.g5["Production cost curve ($)"][0] = 700;

  await app.goTo("Reserves");
  await sheet.page.getByRole("tab", { name: "By time" }).click();
  await sheet.cell(0, 2).click();
  await sheet.type("90");
  expected.Reserves["Spinning (MW)"][1] = 90;

  expect(JSON.stringify(await app.exported())).toBe(JSON.stringify(expected));
});
