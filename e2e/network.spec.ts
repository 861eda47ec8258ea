import type { Page } from "@playwright/test";
import { expect, smallInstance, test } from "./fixtures.ts";

const map = (page: Page) => page.getByRole("application", { name: /^Map/ });
const selection = (page: Page) => page.getByTestId("map-selection");
const figure = (page: Page) => page.getByTestId("network-map");

async function find(page: Page, box: string, name: string) {
  await page.getByRole("combobox", { name: box }).pressSequentially(name);
  await expect(page.getByRole("option", { name: new RegExp(`^${name}\\b`) })).toBeVisible();
  await page.keyboard.press("Enter");
}

async function save(app: any, item: string) {
  await figure(app.page).getByRole("button", { name: "Save chart" }).click();
  return (await app.download(() => app.page.getByRole("menuitem", { name: item }).click())).bytes;
}

/** Where the saved drawing has its buses, in pixels from the corner of the map. */
async function busPositions(app: any) {
  const svg = String(await save(app, "Vector drawing"));
  const circles = svg.slice(svg.lastIndexOf("<svg")).matchAll(/M([\d.-]+) ([\d.-]+)a([\d.]+) /g);
  return Array.from(circles, ([, left, y, r]) => ({ x: Number(left) + Number(r), y: Number(y) }));
}

test("buses and lines are chosen by pointer, search and keyboard", async ({ app, page }) => {
  await app.openInstance();
  await app.goTo("Network");
  await expect(map(page)).toBeVisible();
  const [b1, b2, b3] = await busPositions(app);
  const inspector = page.getByRole("complementary", { name: "Inspector" });

  await map(page).hover({ position: b3 });
  await expect(figure(page)).toContainText("Thermal capacity100 MW");
  await map(page).click({ position: b2 });
  await expect(selection(page)).toContainText("Bus b2Load, peak90 MW");
  await expect(inspector.getByRole("textbox", { name: "Name" })).toHaveValue("b2");
  await page.keyboard.press("Enter");
  await expect(selection(page)).toContainText("Line l1");
  await page.keyboard.press("Enter");
  await expect(selection(page)).toContainText("Line l2");
  await page.keyboard.press("Escape");
  await expect(inspector).toBeHidden();

  await map(page).click({ position: { x: (b1.x + b3.x) / 2, y: (b1.y + b3.y) / 2 } });
  await expect(selection(page)).toContainText("Line l3");
  await find(page, "Find on the map", "g2");
  await expect(selection(page)).toContainText("g2 at bus b3");
  await expect(inspector.getByRole("textbox", { name: "Name" })).toHaveValue("g2");
  const leftmost = [b1, b2, b3].map(({ x }) => x).indexOf(Math.min(b1.x, b2.x, b3.x));
  await map(page).press("ArrowLeft");
  await map(page).press("ArrowLeft");
  await expect(selection(page)).toContainText(`Bus b${leftmost + 1}`);
  await app.expectAccessible();
});

test("the map pans, zooms and fits", async ({ app, page }) => {
  await app.openInstance();
  await app.goTo("Network");
  const box = await map(page).evaluate((element) => element.getBoundingClientRect());
  const [a, b] = await busPositions(app);
  await page.mouse.move(box.x + 20, box.y + 20);
  await page.mouse.down();
  await page.mouse.move(box.x + 70, box.y + 50, { steps: 3 });
  await page.mouse.up();
  const [dragged] = await busPositions(app);
  expect([dragged.x - a.x, dragged.y - a.y].map(Math.round)).toEqual([50, 30]);

  await map(page).hover();
  await page.mouse.wheel(0, 200);
  const [c, d] = await busPositions(app);
  expect(Math.hypot(c.x - d.x, c.y - d.y)).toBeLessThan(0.8 * Math.hypot(a.x - b.x, a.y - b.y));
  await page.getByRole("button", { name: "Fit the whole network" }).click();
  expect((await busPositions(app))[0]).toEqual(a);
});

test("a small edit leaves the buses where they were", async ({ app, page }) => {
  await app.openInstance();
  await app.goTo("Network");
  await find(page, "Find on the map", "l3");
  const target = page.getByRole("complementary").getByLabel("Target bus").first();
  await expect(target).toHaveValue("b3");
  const before = await busPositions(app);
  await target.fill("b2");
  await target.press("Enter");
  await expect(page.getByRole("button", { name: "2 dangling buses" })).toBeVisible();
  const after = await busPositions(app);
  expect(new Set(after)).toEqual(new Set(before));

  await page.getByRole("button", { name: "Map options" }).click();
  await page.getByRole("menuitem", { name: "Lay out again" }).click();
  await expect(map(page)).toBeVisible();
  expect(new Set(await busPositions(app))).not.toEqual(new Set(before));
});

test("islands and loose ends are counted, and lead to their place", async ({ app, page }) => {
  const instance = smallInstance();
  for (const name of ["<b>4</b>", "b5", "b6"]) instance.Buses[name] = { "Load (MW)": 0 };
  const lines = instance["Transmission lines"];
  lines.l4 = { ...lines.l1, "Source bus": "b5", "Target bus": "b6" };
  lines.l5 = { ...lines.l1, "Target bus": "nowhere" };
  await app.openInstance(instance);
  await app.goTo("Network");
  await page.getByRole("button", { name: "1 unconnected bus" }).click();
  await expect(selection(page)).toContainText("Bus <b>4</b>");
  await page.getByRole("button", { name: "2 islands" }).click();
  await expect(selection(page)).toContainText("Bus b5");
  await page.getByRole("button", { name: "1 line to an unknown bus" }).click();
  await expect(selection(page)).toContainText("Line l5");
  const svg = String(await save(app, "Vector drawing"));
  expect(svg).toContain("Island 2: 2 buses");
  expect(svg).not.toContain("<b>");
});

test("a result shows its flows and prices, before and after a contingency", async ({
  app,
  page,
}) => {
  // At 02:00 the load is 170 MW. Without l1, all of g1's output crosses l3, which takes 110 MW.
  const instance = smallInstance();
  Object.assign(instance["Transmission lines"].l3, {
    "Normal flow limit (MW)": 100,
    "Emergency flow limit (MW)": 110,
  });
  await app.openInstance(instance);
  await page
    .getByRole("button", { name: /^Solve/ })
    .first()
    .click();
  await expect(page.getByTestId("total-cost")).toBeVisible();
  await app.goTo("Network");
  await page.getByRole("slider", { name: "Time" }).fill("2");
  await expect(figure(page)).toContainText("Network at 02:00 (Run 1)");
  await expect(figure(page)).toContainText(/Price 25\s*40 \$\/MWh/);
  const flows = async () =>
    String(await save(app, "Data"))
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((row) => Math.round(Number(row.split(",")[3]) * 10) / 10 + 0);
  expect(await flows()).toEqual([66.7, -23.3, 43.3]);

  await find(page, "Show a contingency", "c1");
  await expect(figure(page)).toContainText("100% of emergency limit");
  expect(await flows()).toEqual([0, -90, 110]);
  await page.getByRole("button", { name: "Back to every line in service" }).click();
  await page.getByRole("button", { name: "1 binding contingency limit" }).click();
  await expect(selection(page)).toContainText("Loading100%Stateat its limit");
  expect(String((await save(app, "Picture")).subarray(1, 4))).toBe("PNG");
  await app.expectAccessible();

  const limit = page.getByRole("complementary").getByRole("textbox", { name: /^Emergency flow/ });
  await limit.fill("200");
  await limit.press("Enter");
  await expect(figure(page)).toContainText("(Run 1, out of date)");
  await expect(selection(page)).toContainText("Emergency limit110 MW");
  await page.getByRole("button", { name: "Show the instance" }).click();
  await expect(selection(page)).toContainText("Emergency limit200 MW");
  await expect(selection(page)).not.toContainText("Flow");

  await figure(page).getByRole("combobox", { name: "Table of" }).selectOption("buses");
  await figure(page).getByRole("button", { name: "Show as table" }).click();
  await expect(figure(page).getByRole("row", { name: /^b3/ })).toContainText("10080");
});
