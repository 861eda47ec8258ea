import { readdirSync } from "node:fs";
import { sharedPath } from "../../test/shared/reference.ts";
import { expect, test } from "../fixtures.ts";
import { expectCost, solveTo } from "../results-fixtures.ts";

const tests = (name: string) => [`instances/ucjl-tests/${name}.json.gz`];
const published = (name: string) => [`instances/published/${name}.json.gz`];

/** By solution: its instance's files and its cost, from the reference values. */
const SOLUTIONS: Record<string, [string[], number]> = {
  case14: [tests("case14"), 27_090.705],
  "case14-profiled": [tests("case14-profiled"), 37_696.601],
  "case14-storage": [tests("case14-storage"), 27_665.713],
  "case14-flex": [tests("case14-flex"), 23_090.705],
  "case14-sub-hourly": [tests("case14-sub-hourly"), 23_090.705],
  "case14-two-scenarios": [
    ["s1", "s2"].map((s) => `generated/case14-two-scenarios-${s}.json`),
    25_927.623,
  ],
  "case118_2017-02-01": [["instances/matpower/case118_2017-02-01.json.gz"], 5_765_774.99],
  "storage-72h_2021_Q1_1": [published("storage-72h_2021_Q1_1"), 13_834_078.54],
  "storage-72h_2027_Q3_59": [published("storage-72h_2027_Q3_59"), 15_251_517.99],
};

test("every solution file opens with its instance, and passes the audit", async ({ app, page }) => {
  const files = readdirSync(sharedPath("solutions"));
  expect(files).toHaveLength(Object.keys(SOLUTIONS).length);
  for (const file of files) {
    const [instances, cost] = SOLUTIONS[file.split(".solution")[0]];
    await app.open(...[...instances, `solutions/${file}`].map(sharedPath));
    await expect(page.getByLabel("Shown run")).toContainText(file);
    await expectCost(page, cost);
    await expect(page.getByText("no rule broken")).toBeVisible();
    await expect(page.getByTestId("gantt")).toBeInViewport();
  }
});

test("case14 solves in the page to its reference cost", async ({ app, page }) => {
  await app.open(sharedPath(tests("case14")[0]));
  await solveTo(page, 27_090.705);
});
