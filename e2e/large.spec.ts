// What the page does differently once an instance is large.
import type { Locator } from "@playwright/test";
import { expect, type App } from "./fixtures.ts";
import { openTab } from "./results-fixtures.ts";
import { test } from "./sheet-fixtures.ts";

const STEPS = 24;
const Parameters = { Version: "0.4", "Time horizon (h)": STEPS };

const named = <T>(prefix: string, length: number, make: (i: number) => T) =>
  Object.fromEntries(Array.from({ length }, (_, i) => [`${prefix}${i + 1}`, make(i)]));
const series = (value: (step: number) => number) =>
  Array.from({ length: STEPS }, (_, t) => value(t));

const unit = (g: number) => ({
  Bus: "b1",
  "Production cost curve (MW)": [20, 100],
  "Production cost curve ($)": [400, 2000 + g],
  "Initial status (h)": -8,
  "Initial power (MW)": 0,
});

async function openRun(app: App, instance: object, outputs: object) {
  await app.open(
    { name: "large.json", content: instance },
    { name: "solution.json", content: { "Thermal production (MW)": outputs } },
  );
  await expect(app.page.getByTestId("gantt")).toBeVisible();
}

function openFleet(app: App) {
  const Generators = named("g", 400, unit);
  const outputs = named("g", 400, (g) =>
    series((t) => ((t + g) % 7 < 2 ? 0 : 20 + ((t * g) % 80))),
  );
  return openRun(app, { Parameters, Buses: { b1: { "Load (MW)": 9000 } }, Generators }, outputs);
}

/** A canvas's picture, and whether anything is painted on it. */
const pictureOf = (canvas: Locator) =>
  canvas.evaluate((element: HTMLCanvasElement) => {
    const { width, height } = element;
    const blank = Object.assign(document.createElement("canvas"), { width, height }).toDataURL();
    return element.toDataURL() === blank ? undefined : element.toDataURL();
  });

for (const deviceScaleFactor of [1, 1.5]) {
  test.describe(`with ${deviceScaleFactor} device pixels to a pixel`, () => {
    test.use({ deviceScaleFactor });

    test("a Gantt chart scrolled bit by bit looks like one painted whole", async ({
      app,
      page,
    }) => {
      await openFleet(app);
      const grid = page.getByRole("application", { name: /^Commitment/ });
      await expect.poll(() => pictureOf(grid.locator("canvas"))).toBeDefined();
      const shares = await grid.evaluate(async (scroller) => {
        const canvas = scroller.querySelector("canvas");
        const context = canvas?.getContext("2d");
        if (!canvas || !context) throw new Error("The chart has no canvas");
        const after = async (...places: number[]) => {
          for (const place of places) {
            scroller.scrollTop = place;
            await new Promise(requestAnimationFrame);
            await new Promise(requestAnimationFrame);
          }
          return context.getImageData(0, 0, canvas.width, canvas.height).data;
        };
        const whole = await after(3000, 200);
        const others = [await after(0, 7, 60, 181, 330, 290, 201, 200), await after(3000, 215)];
        return others.map(
          (other) => other.filter((x, i) => Math.abs(x - whole[i]) > 24).length / other.length,
        );
      });
      // Where a strip's edge cuts a curve, its smoothing differs a little.
      expect(shares[0]).toBeLessThan(1e-4);
      expect(shares[1]).toBeGreaterThan(0.1);
    });
  });
}

test("one of many units is found by its name", async ({ app, page }) => {
  await openFleet(app);
  await openTab(page, "Unit");
  await page.getByRole("combobox", { name: "Device" }).pressSequentially("g377");
  await page.getByRole("option", { name: /^g377 .* MWh/ }).click();
  await expect(page.getByRole("figure", { name: "What binds g377" })).toBeVisible();
  await app.expectAccessible();
});

test("a large map ends on the picture of the last step asked for", async ({ app, page }) => {
  const instance = {
    Parameters,
    Buses: named("b", 1600, (b) => ({ "Load (MW)": series((t) => (b === 60 * t + 1 ? 50 : 0)) })),
    Generators: { g1: unit(0) },
    "Transmission lines": named("l", 1599, (l) => ({
      "Source bus": `b${(l >> 1) + 1}`,
      "Target bus": `b${l + 2}`,
      "Susceptance (S)": 10,
    })),
  };
  await openRun(app, instance, { g1: series(() => 50) });
  await app.goTo("Network");
  const canvas = page.getByRole("application", { name: /^Map/ }).locator("canvas").first();
  const after = async (...keys: string[]) => {
    for (const key of keys) await page.getByRole("slider", { name: "Time" }).press(key);
    await expect(canvas).not.toHaveAttribute("aria-busy");
    return pictureOf(canvas);
  };
  const first = await after();
  const last = await after("End");
  expect(first).toBeDefined();
  expect(last === first).toBe(false);
  expect((await after("ArrowLeft", "ArrowLeft", "ArrowLeft", "Home")) === first).toBe(true);
});

test("a paste that takes several turns is one edit", async ({ app, sheet, page }) => {
  const instance = { Parameters, Buses: named("b", 2000, () => ({ "Load (MW)": 0 })) };
  const loads = Array.from({ length: 2000 }, (_, b) => series((t) => b + t / 2));
  await app.openInstance(instance);
  await app.goTo("Buses");
  await page.getByRole("tab", { name: "By time" }).click();
  await sheet.cell(0, 1).click();
  await sheet.paste(loads.map((row) => row.join("\t")).join("\n"));
  await expect(sheet.cell(1, 2)).toHaveText("1.5");
  expect((await app.exported()).Buses).toEqual(
    named("b", 2000, (b) => ({ "Load (MW)": loads[b] })),
  );
  await sheet.press("ControlOrMeta+z");
  expect(await app.exported()).toEqual(instance);
});
