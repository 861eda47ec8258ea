import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { Key } from "selenium-webdriver";
import { test } from "./browser-fixtures.ts";
import { BROWSERS, type BrowserName } from "./browsers.ts";

const EXAMPLE = readFileSync("public/examples/three-buses.json", "utf8");
const CELL = "[role=gridcell]";

// The example costs $31,150. The edits add 10 MWh at the peak's 80 $/MWh, and 10 MWh at 20 $/MWh.
const COST = 32_150;

for (const engine of Object.keys(BROWSERS) as BrowserName[]) {
  test.describe(engine, () => {
    test.use({ engine });

    test("a dropped file is edited, pasted into, solved, reloaded and exported", async ({
      tab,
    }) => {
      await tab.drop("case.json", EXAMPLE);
      await tab.click("nav a", "Buses");
      await tab.click("[role=tab]", "By time");
      await tab.click(CELL, "310");
      await tab.press("320", Key.ENTER);
      await tab.find(CELL, "320");

      await tab.click(CELL, "110");
      await tab.copyOutside("114.5\t145.5\r\n");
      await tab.pressControl("v");
      await tab.click(CELL, "145.5");
      await tab.pressControl("c");
      await tab.expectClipboard("145.5");

      const expectResult = async () => {
        const cost = await tab.find("[data-testid=total-cost]");
        expect(Number(await cost.getDomAttribute("data-value"))).toBeCloseTo(COST, 2);
        await expect.poll(() => tab.coloursIn("[data-testid=gantt] canvas")).toBeGreaterThan(10);
      };
      await tab.click("button", "Solve");
      await expectResult();

      await tab.find("[data-autosave=saved]");
      await tab.driver.navigate().refresh();
      await expectResult();

      await tab.click("button", "Export");
      await tab.click("[role=menuitem]");
      const expected = JSON.parse(EXAMPLE);
      expected.Buses.City["Load (MW)"] = [114.5, 145.5, 190, 250, 320, 170];
      await expect(() =>
        expect(JSON.parse(tab.downloaded("case.json"))).toEqual(expected),
      ).toPass();
    });
  });
}
