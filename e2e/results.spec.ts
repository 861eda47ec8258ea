import { openZip } from "../src/exchange/unzip.ts";
import { CORRIDOR, CORRIDOR_COST } from "../src/schedule/analysis/corridor.test-data.ts";
import { expect, test } from "./fixtures.ts";
import {
  button,
  chartData,
  expectCost,
  findings,
  openTab,
  saveChart,
  solveTo,
  totalCost,
} from "./results-fixtures.ts";

const TIMES = ["00:00", "01:00", "02:00", "03:00"];

test("each view holds the solution's numbers", async ({ app, page }) => {
  await app.openInstance(CORRIDOR);
  await solveTo(page, CORRIDOR_COST);
  await page.getByLabel("Order of the units").selectOption("starts");
  expect(await chartData(app, "Commitment")).toEqual([
    ["Output (MW)", ...TIMES],
    ["dear", "off", 20, 60, 10],
    ["cheap", 50, 60, 60, "off"],
  ]);
  await page.getByLabel("Filter units").fill("CHE");
  await page.getByTestId("gantt").getByRole("button", { name: "Show as table" }).click();
  await expect(page.getByTestId("gantt").getByRole("rowheader")).toHaveText(["cheap"]);

  await page.getByRole("button", { name: "penalty 1,000 at 02:00" }).click();
  await expect(page.getByTestId("price-story")).toContainText("B shedding load at 1,000 $/MWh");
  await page.getByRole("application", { name: "Price by bus" }).press("Home");
  await expect(page.getByTestId("price-gap")).toContainText("Every bus has the same price");
  await button(page, "Prices part most at 02:00").click();
  await expect(page.getByTestId("price-gap")).toContainText("B pays 990 $/MWh more than A");
  await page.getByLabel("Part of the price").selectOption("congestion");
  const [, atA, atB] = await chartData(app, "Congestion part by bus");
  expect([1, 2, 3].map((t) => Number(atB[t]) - Number(atA[t]))).toEqual([0, 20, 990]);
  await app.expectAccessible();

  await openTab(page, "Flows");
  expect((await chartData(app, "Loading by line"))[1]).toEqual(["AB", 83.333, 100, 100, 0]);
  await expect(page.getByRole("row", { name: /^AB/ })).toContainText(/01:00–03:00.*990\.00/);
  await app.expectAccessible();

  await openTab(page, "Dispatch");
  expect((await chartData(app, "Dispatch"))[3]).toEqual(["02:00", 0, 60, 60, 20, 140]);
  await app.expectAccessible();

  await openTab(page, "Unit");
  await page.getByLabel("Device", { exact: true }).selectOption("dear");
  await expect(page.getByText("$57,650.00")).toBeVisible();
  expect(await chartData(app, "What binds dear")).toContainEqual(["Minimum uptime", 0, 0, 1, 1]);
  await app.expectAccessible();
});

test("pin from the chart, solve again, compare, and find both runs after a reload", async ({
  app,
  page,
}) => {
  await app.openInstance(CORRIDOR);
  await solveTo(page, CORRIDOR_COST);
  const box = await page.getByTestId("gantt").locator("canvas").boundingBox();
  if (!box) throw new Error("The Gantt chart is not drawn");
  const lastRow = box.y + box.height - 12;
  await page.mouse.move(box.x + box.width * 0.4, lastRow);
  await expect(page.locator(".readout")).toContainText(/dear · 01:00–02:00.*20 of 60 MW.*cold/);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.2, lastRow);
  await page.mouse.up();
  await button(page, "Pin on").click();
  expect((await app.exported()).Generators.dear["Commitment status"]).toEqual([
    true,
    true,
    null,
    null,
  ]);
  await expect(page.getByRole("main").getByText("Out of date")).toBeVisible();
  await button(page, "Undo").click();
  await expect(page.getByText("Out of date")).toHaveCount(0);
  await button(page, "Redo").click();

  await button(page, "Run again").click();
  await expectCost(page, CORRIDOR_COST + 100);
  await expect(findings(page)).toContainText("$100.00 (0.41%) more than Run 1");

  await page.reload();
  await expect(totalCost(page)).toContainText("24,750");
  await openTab(page, "Compare");
  await expect(page.getByRole("main").getByText("Commitment status")).toBeVisible();
  expect((await chartData(app, "What moved")).slice(1)).toEqual([
    ["dear", 10, 0, 0, -10],
    ["cheap", -10, 0, 0, 20],
  ]);
  await app.expectAccessible();

  await openTab(page, "Runs");
  await expect(page.getByRole("row", { name: /^Run 2/ })).toContainText("Pin dear on in steps 1–2");
  await app.expectAccessible();
  await button(page, "Delete Run 2").click();
  await expectCost(page, CORRIDOR_COST);
  await button(page, "Bring back").click();
  await expectCost(page, CORRIDOR_COST + 100);
});

test("the Gantt chart works by keyboard, and an old run keeps its own data", async ({
  app,
  page,
}) => {
  await app.openInstance(CORRIDOR);
  await solveTo(page, CORRIDOR_COST);
  await page.getByRole("application", { name: "Commitment" }).focus();
  for (const key of ["ArrowRight", "Shift+ArrowRight"]) await page.keyboard.press(key);
  await expect(page.getByTestId("gantt").locator("[aria-live]")).toContainText(
    "cheap · 02:00–03:00 (step 3). Output 60 of 100 MW",
  );
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  expect((await app.exported()).Generators.cheap["Commitment status"]).toEqual([
    null,
    false,
    false,
    null,
  ]);
  expect((await chartData(app, "Commitment"))[1]).toEqual(["cheap", 50, 60, 60, "off"]);

  await button(page, "Take out").click();
  await solveTo(page, 105_650);
  await page.getByLabel("Hide idle").check();
  expect((await chartData(app, "Commitment")).slice(1)).toEqual([["dear", 50, 60, 60, 10]]);
});

test("sweeps chart the cost of a range and of each outage, and leave the file alone", async ({
  app,
  page,
}) => {
  await app.openInstance(CORRIDOR);
  await app.goTo("Results");
  await openTab(page, "Sweep");
  await page.getByLabel("Points", { exact: true }).fill("3");
  await button(page, "Start the sweep").click();
  await expectCost(page, CORRIDOR_COST);
  const range = (await chartData(app, "Load, all buses")).slice(1);
  expect(range.map((row) => [row[1], row[3]])).toEqual([
    [90, 10_360],
    [100, CORRIDOR_COST],
    [110, 38_940],
  ]);
  await app.expectAccessible();

  await page.getByLabel("Try").selectOption("outage");
  await button(page, "Start the sweep").click();
  await expect(page.getByRole("row", { name: /^dear out/ })).toContainText("101,900.00");
  await expect(page.getByRole("row", { name: /^cheap out/ })).toContainText("105,650.00");
  expect(await app.exported()).toEqual(CORRIDOR);
});

test("scenarios have a selector and expected values", async ({ app, page }) => {
  const scenario = (name: string, weight: number, peak: number) => ({
    name: `${name}.json`,
    content: {
      ...CORRIDOR,
      Parameters: { ...CORRIDOR.Parameters, "Scenario name": name, "Scenario weight": weight },
      Buses: { ...CORRIDOR.Buses, B: { "Load (MW)": [50, 80, peak, 40] } },
    },
  });
  await app.open(scenario("high", 1, 140), scenario("low", 3, 100));
  await solveTo(page, 0.25 * CORRIDOR_COST + 0.75 * 4050);
  const dearAtPeak = async (choice: string) => {
    await page.getByLabel("Scenario of the result").selectOption({ label: choice });
    return (await chartData(app, "Commitment"))[2][3];
  };
  expect([
    await dearAtPeak("low"),
    await dearAtPeak("high"),
    await dearAtPeak("Expected values"),
  ]).toEqual([40, 60, 45]);
});

test("someone else's solution is audited, priced, or refused", async ({ app, page }) => {
  const solution = (dear: number[], name = "dear") => ({
    name: "theirs.json",
    content: {
      "Thermal production (MW)": { [name]: dear, cheap: [50, 60, 60, 0] },
      "Profiled production (MW)": { wind: [0, 0, 0, 30] },
      "Load curtail (MW)": { B: [0, 0, 80 - dear[2], 0] },
    },
  });
  await app.pick(solution([0, 20, 60, 10]));
  await expect(page.getByText("Open its instance")).toBeVisible();
  await app.openInstance(CORRIDOR);
  await expectCost(page, CORRIDOR_COST);
  await openTab(page, "Prices");
  await button(page, "Compute prices").click();
  expect((await chartData(app, "Price by bus"))[2]).toEqual(["B", 10, 30, 1000, 0]);

  await app.pick(solution([0, 20, 70, 10]));
  await expect(findings(page).getByRole("listitem").first()).toContainText(/dear.*70 MW/);
  await expect(page.getByText("1 violation")).toBeVisible();

  await app.pick(solution([0, 20, 60, 10], "other"));
  await expect(page.getByText(/no thermal unit named other.*another instance/)).toBeVisible();
});

test("charts, the workbook and the report can be taken away, with any name kept as text", async ({
  app,
  page,
  context,
}) => {
  const name = "=<b>&'\"";
  const { dear, ...others } = CORRIDOR.Generators;
  await app.openInstance({ ...CORRIDOR, Generators: { [name]: dear, ...others } });
  await solveTo(page, CORRIDOR_COST);
  const saved = async (item: string) => {
    await button(page, "Save results").click();
    return (await app.download(() => page.getByRole("menuitem", { name: item }).click())).bytes;
  };
  const files: [string, Buffer][] = [["text/html", await saved("Report")]];
  for (const title of ["Commitment", "Dispatch"]) {
    files.push(["image/svg+xml", await saveChart(app, title, "Vector")]);
    const png = await saveChart(app, title, "Picture");
    expect(png.subarray(1, 4).toString()).toBe("PNG");
    expect(png.readUInt32BE(16)).toBeGreaterThan(800);
  }
  const workbook = openZip(await saved("Workbook"), "results.xlsx");
  const part = (path: string) => new TextDecoder().decode(workbook.get(path)?.());
  expect(part("xl/workbook.xml")).toMatch(
    /"Summary".*"Thermal output".*"Prices".*"Binding limits"/,
  );
  const unitCells = part("xl/worksheets/sheet3.xml").matchAll(/<v>(.*?)</g);
  expect(Array.from(unitCells, ([, text]) => Math.round(Number(text)))).toContain(57_650);

  const viewer = await context.newPage();
  for (const [type, bytes] of files) {
    await viewer.goto(`data:${type};charset=utf-8;base64,${bytes.toString("base64")}`);
    await expect(viewer.locator("text", { hasText: name }).first()).toBeVisible();
    await expect(viewer.locator("parsererror, script, b, button, [src], [href]")).toHaveCount(0);
    // Outside the page, a colour given as one of its variables would turn black.
    if (type !== "text/html") expect(bytes.toString()).not.toContain("var(");
    if (type === "text/html")
      await expect(viewer.locator("body")).toContainText(/\$24,650\.00[^]*Price by bus[^]*990\.00/);
  }
});
