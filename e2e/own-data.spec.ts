import { expect, test } from "./fixtures.ts";

const FLEET = `Our plants, as of March
Plant,Technology,Fuel,Max Cap (MW),Min Stable,Heat Rate,Fuel Price $/MMBtu,VOM,Ramp MW/min,Anlauf,Built
Alder,CCGT,Gas,400,100,7000,4,2,10,5000,1999
Birch,Steam,Coal,300,100,10000,2,0,5,0,1975
Crest,Onshore wind,Wind,200,,,,,,,2015`;

/** Every hour of 2025 under a header, with a value for its day of the year and its hour. */
function year(
  header: string,
  stamp: (iso: string) => string,
  value: (day: number, hour: number) => number,
) {
  const rows = Array.from({ length: 8760 }, (_, i) => {
    const iso = new Date(Date.UTC(2025, 0, 1, i)).toISOString();
    return `${stamp(iso)},${value(Math.floor(i / 24), i % 24)}`;
  });
  return [header, ...rows].join("\n");
}

const american = (iso: string) =>
  `${iso.slice(5, 7)}/${iso.slice(8, 10)}/2025 ${iso.slice(11, 16)}`;
const LOAD = year("Interval start,System demand (GW)", american, (day, hour) =>
  day === 195
    ? hour < 12
      ? 0.6
      : 0.7
    : (400 + Math.round(80 * Math.sin(day / 30)) + 4 * hour) / 1000,
);
const WIND = year(
  "time,wind_cf",
  (iso) => iso.slice(0, 16),
  (day) => (day === 195 ? 0.25 : (day % 9) / 10),
);

test("a fleet list, a year of load and wind capacity factors become a solved peak day", async ({
  app,
  page,
}) => {
  const dialog = page.getByRole("dialog");
  const apply = async () => {
    await dialog.getByRole("button", { name: /^Apply \d/ }).click();
    await expect(dialog).toBeHidden();
  };
  await app.pick({ name: "plants.csv", content: FLEET });
  await expect(dialog.getByLabel("Unit of Heat Rate")).toHaveValue("Btu/kWh");
  await dialog.getByLabel("Use of Anlauf").selectOption("Startup costs ($)");
  await expect(dialog).toContainText('Skipped the column "Built"');
  await app.expectAccessible();
  const saved = await app.download(() =>
    dialog.getByRole("button", { name: "Save the mapping" }).click(),
  );
  expect(JSON.parse(saved.bytes.toString()).columns).toContainEqual({
    header: "Anlauf",
    use: "Startup costs ($)",
    unit: "$",
  });
  await apply();

  await app.pick({ name: "demand.csv", content: LOAD });
  await expect(dialog.getByRole("button", { name: "Apply" })).toBeDisabled();
  await dialog.getByRole("combobox").filter({ hasText: "Choose…" }).selectOption("file");
  await expect(dialog.getByRole("button", { name: /^Apply \d/ })).toBeEnabled();
  await expect(dialog.getByTestId("imported-series")).toContainText("31 Dec");
  await apply();

  await app.pick({ name: "wind.csv", content: WIND });
  await expect(dialog.getByLabel("Unit of wind_cf")).toHaveValue("capacity factor");
  await apply();

  await app.pick({ name: "april.csv", content: FLEET });
  await expect(dialog.getByLabel("Use of Anlauf")).toHaveValue("Startup costs ($)");
  await dialog.getByRole("button", { name: "Cancel" }).click();

  await app.fileMenu("Cut out a period…");
  await dialog.getByRole("button", { name: "The peak day" }).click();
  await dialog.getByRole("button", { name: /^(Open|Cut)/ }).click();
  await page.getByRole("button", { name: /^Solve/ }).click();
  // Wind gives 50 MW, coal 300 MW at 20 $/MWh, and gas the rest at 30 $/MWh after one start.
  const cost = 24 * 300 * 20 + 12 * (250 + 350) * 30 + 5000;
  await expect(page.getByTestId("total-cost")).toHaveAttribute("data-value", String(cost), {
    timeout: 30_000,
  });
});
