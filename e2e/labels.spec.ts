import { expect, smallInstance } from "./fixtures.ts";
import { chartData, saveChart, totalCost } from "./results-fixtures.ts";
import { test } from "./sheet-fixtures.ts";

function labelled() {
  const instance = smallInstance();
  Object.assign(instance.Buses.b1, { Area: "North", Latitude: 41, Longitude: -100 });
  Object.assign(instance.Buses.b2, { Area: "South", Latitude: 40, Longitude: -101 });
  Object.assign(instance.Buses.b3, { Area: "South", Latitude: 40, Longitude: -99 });
  instance.Generators.g1.Fuel = "Coal";
  instance.Generators.g2.Fuel = "Gas CT";
  return instance;
}

test("a label added after a solve groups the table, the charts and the report", async ({
  app,
  page,
  sheet,
}) => {
  await app.openInstance(labelled());
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await expect(totalCost(page)).toBeVisible();
  await app.goTo("Generators");
  await sheet.button("Labels").click();
  await page.getByRole("menuitem", { name: "Add a label" }).click();
  await sheet.dialog.getByLabel("Name of the label").fill("Owner");
  await sheet.dialog.getByLabel("Value for 2 thermal units").fill("Acme Power");
  await sheet.press("Enter");
  await sheet.grid.getByRole("gridcell", { name: "Acme Power" }).last().click();
  // A suggestion does not complete a new value.
  await sheet.type("Acme");
  await sheet.cell(0, 0).click();
  await sheet.paste("Name\towner\tCategory\ng1\tZenith\tSteam");
  await sheet.dialog.getByRole("button", { name: "Paste", exact: true }).click();
  const groupBy = page.getByRole("combobox", { name: "Group by" }).first();
  await groupBy.selectOption("Owner");
  await expect(sheet.column(0)).toHaveText(["g2", "g1", "New row"]);
  await sheet.button("Zenith 1").click();
  await expect(sheet.column(0)).toHaveText(["g1", "New row"]);
  await app.expectAccessible();

  await app.goTo("Results");
  expect((await chartData(app, "Dispatch by owner"))[0].join()).toMatch(/Acme.*Zenith/);
  await page.getByRole("button", { name: "Fold all" }).click();
  const drawing = String(await saveChart(app, "Commitment", "Vector drawing"));
  expect(drawing).toContain(">Zenith (1)<");
  expect(drawing).not.toContain(">g1<");
  expect(String((await app.export(/report/i)).bytes)).toContain("Dispatch by owner");
  expect((await app.exported()).Generators.g1).toMatchObject({
    Owner: "Zenith",
    Category: "Steam",
  });
});

test("a bus that is dragged on the map stores its place", async ({ app, page }) => {
  await app.openInstance(labelled());
  await app.goTo("Network");
  const map = page.getByRole("application", { name: /^Map/ });
  await expect(map).toBeVisible();
  const svg = String(await saveChart(app, "Network", "Vector drawing"));
  for (const text of ["41°N", "100°W", "g1 · up to 130 MW"]) expect(svg).toContain(`>${text}<`);
  const [, left, top, radius] =
    /M([\d.-]+) ([\d.-]+)a([\d.]+) /.exec(svg.slice(svg.lastIndexOf("<svg"))) ?? [];
  const box = await map.boundingBox();
  if (!box) throw new Error("The map is not on screen");
  const [x, y] = [box.x + Number(left) + Number(radius), box.y + Number(top)];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 80, y + 60, { steps: 3 });
  await page.mouse.up();
  await page.mouse.move(x + 81, y + 60);
  await expect(page.getByTestId("network-map")).toContainText("Bus b1");
  const { b1, b2 } = (await app.exported()).Buses;
  expect(b1.Latitude).toBeLessThan(41);
  expect(b1.Longitude).toBeGreaterThan(-100);
  expect(b2).toEqual(labelled().Buses.b2);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await app.exported()).toEqual(labelled());
});
