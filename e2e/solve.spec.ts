import {
  CORRIDOR,
  CORRIDOR_COST,
  corridorWith,
} from "../src/schedule/analysis/corridor.test-data.ts";
import { expect, test } from "./fixtures.ts";
import {
  button,
  changeSetting,
  findings,
  hardInstance,
  solveTo,
  totalCost,
} from "./results-fixtures.ts";

test("a solve shows its cost, penalties, audit and Gantt chart, even on a small screen", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.openInstance(CORRIDOR);
  await expect(totalCost(page)).toHaveCount(0);
  await solveTo(page, CORRIDOR_COST);
  await expect(page.getByTestId("gantt")).toBeInViewport({ ratio: 1 });
  await expect(page.getByText("no rule broken")).toBeVisible();
  expect(parseFloat((await totalCost(page).getAttribute("data-gap")) ?? "")).toBeLessThan(0.001);
  await expect(findings(page)).toContainText(/20 MW.*\$20,000/);
  await expect(page.getByRole("row", { name: "Shed load penalty" })).toContainText("20,000.00");
  await app.expectAccessible();

  const solution = JSON.parse((await app.export(/^Solution/)).bytes.toString());
  expect(solution["Is on"]).toEqual({ dear: [0, 1, 1, 1], cheap: [1, 1, 1, 0] });

  await page.getByRole("tab", { name: "Solver log" }).click();
  await expect(page.getByRole("log", { name: "Solver log" })).toContainText("24650");
  await findings(page).getByRole("button", { name: /^B/ }).click();
  await expect(page.getByRole("link", { name: "Buses" })).toHaveAttribute("aria-current");
});

test("schedules show as they come, Stop keeps the best, and settings are remembered", async ({
  app,
  page,
}) => {
  await app.openInstance(hardInstance());
  await changeSetting(page, "Gap (%)", "0");
  await button(page, "Solve").click();
  await expect(page.getByTestId("progress")).toContainText(/best \$.*bound \$.*gap/, {
    timeout: 60_000,
  });
  await expect(page.getByTestId("gantt")).toBeVisible();
  await expect(totalCost(page)).toHaveCount(0);
  await button(page, "Stop").click();
  await expect(totalCost(page)).toBeVisible();
  await expect(findings(page)).toContainText("stopped before the target gap was proven");

  await changeSetting(page, "Time limit (s)", "1,5");
  await page.reload();
  await expect(totalCost(page)).toBeVisible();
  await button(page, "Solve").click();
  await expect(totalCost(page)).toHaveCount(0);
  await expect(findings(page)).toContainText("Time ran out");
  await expect(page.getByText(/target gap 0%, at most 1.5 s/)).toBeVisible();
});

test("a setting that cannot be taken says why, and is not used", async ({ app, page }) => {
  await app.openInstance(CORRIDOR);
  await button(page, "Settings").click();
  await page.getByLabel("Gap (%)").pressSequentially("5x");
  await expect(page.getByText("is not a number")).toBeVisible();
  await page.getByLabel("Rules").selectOption("ucjl");
  await app.expectAccessible();
  await page.keyboard.press("Escape");
  await solveTo(page, CORRIDOR_COST);
  await expect(page.getByText("UnitCommitment.jl rules, target gap 0.1%")).toBeVisible();
});

test("a crash of the worker is reported, and the next solve works", async ({
  app,
  page,
  context,
  faults,
}) => {
  const body = "onmessage = () => { throw new Error('simulated crash') }";
  await context.route(/solver\.worker/, (route) =>
    route.fulfill({ contentType: "text/javascript", body }),
  );
  await app.openInstance(CORRIDOR);
  await button(page, "Solve").click();
  await expect(findings(page)).toContainText(/failed.*simulated crash/);
  await expect(totalCost(page)).toHaveCount(0);
  await context.unroute(/solver\.worker/);
  await solveTo(page, CORRIDOR_COST);
  expect(faults.splice(0).filter((fault) => !fault.includes("simulated crash"))).toEqual([]);
});

test("an invalid file is not solved, and each reason leads to its cell", async ({ app, page }) => {
  await app.openInstance(corridorWith({ dear: { Bus: "nowhere" } }));
  await button(page, "Solve").click();
  const dialog = page.getByRole("dialog", { name: "cannot be solved" });
  await expect(dialog).toBeVisible();
  await app.expectAccessible();
  await dialog.getByRole("button", { name: "nowhere" }).click();
  await expect(page.getByRole("link", { name: "Generators" })).toHaveAttribute("aria-current");
  await expect(totalCost(page)).toHaveCount(0);
});

test("a rule that is not modelled is refused by name, or left out by choice and noted", async ({
  app,
  page,
}) => {
  await app.openInstance(corridorWith({ cheap: { "Investment cost ($)": [5, 5, 5, 6] } }));
  await button(page, "Solve").click();
  await expect(page.getByRole("dialog")).toContainText("Investment cost");
  await button(page, "Cancel").click();
  await expect(page.getByTestId("progress")).toHaveCount(0);
  await button(page, "Solve").click();
  await page.getByRole("button", { name: "without them" }).click();
  await expect(findings(page)).toContainText(/Left out of this result.*Investment cost/);
});

test("a case that is too large says so before it starts", async ({ app, page }) => {
  const hard = hardInstance();
  await app.openInstance({
    ...hard,
    Parameters: { Version: "0.5", "Time horizon (h)": 3000 },
    Buses: { b: { "Load (MW)": 900 } },
    // A candidate ties all steps together, so the case cannot be solved in windows.
    Generators: { ...hard.Generators, g1: { ...hard.Generators.g1, "Investment cost ($)": 1000 } },
  });
  await page.getByLabel("How to solve").selectOption("whole");
  await button(page, "Solve").click();
  await expect(page.getByRole("dialog", { name: "too large" })).toContainText(".mps");
  await button(page, "Try anyway").click();
  await button(page, "Stop").click();
  await expect(findings(page)).toContainText("before any schedule was found");
});
