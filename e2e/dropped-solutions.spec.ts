import { expect, test } from "./fixtures.ts";
import { expectCost, findings } from "./results-fixtures.ts";

const instance = (mw: number) => ({
  name: `day${mw}.json`,
  content: {
    Parameters: { Version: "0.4", "Time horizon (h)": 24 },
    Buses: { b: { "Load (MW)": mw } },
    Generators: {
      g: {
        Bus: "b",
        Type: "Thermal",
        "Production cost curve (MW)": [0, mw],
        "Production cost curve ($)": [0, mw],
        "Initial status (h)": 1,
        "Initial power (MW)": mw,
      },
    },
  },
});
const solution = (mw: number, name = `day${mw}.solution.json`) => ({
  name,
  content: {
    "Is on": { g: Array(24).fill(1) },
    "Thermal production (MW)": { g: Array(24).fill(mw) },
  },
});

test("instances dropped with their solutions each get their own", async ({ app, page }) => {
  const nameless = solution(10, "result.json");
  await app.pick(
    ...[10, 20, 30].map(instance),
    nameless,
    ...[30, 10, 20].map((mw) => solution(mw)),
  );
  await expectCost(page, 20 * 24);
  await expect(page.getByText(/result.json: its name does not tell/)).toBeVisible();
  for (const [from, to] of [
    [20, 30],
    [30, 10],
  ]) {
    await page
      .getByRole("button", { name: `day${from}.json` })
      .first()
      .click();
    await page.getByRole("menu").getByText(`day${to}.json`).click();
    await page.getByRole("link", { name: "Results" }).click();
    await expectCost(page, to * 24);
  }
  await expect(page.getByText("another instance")).toHaveCount(0);

  await app.pick(solution(30));
  await expect(findings(page)).toContainText(
    /day30.solution.json .* may belong to another instance/,
  );
});
