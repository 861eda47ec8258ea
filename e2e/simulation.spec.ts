import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, smallInstance, test } from "./fixtures.ts";
import { button, openTab, totalCost } from "./results-fixtures.ts";

test("a long horizon rolls by itself, and goes on after Stop and after a reload", async ({
  app,
  page,
}) => {
  const instance = smallInstance();
  const days = 120;
  Object.assign(instance.Parameters, {
    "Time horizon (h)": days * 24,
    "Start time": "2025-02-01T00:00",
  });
  instance.Buses.b2["Load (MW)"] = Array.from({ length: days * 24 }, (_, t) => 40 + (t % 24));
  instance.Buses.b3["Load (MW)"] = 30;
  await app.openInstance(instance);
  await expect(page.getByLabel("How to solve")).toHaveValue("rolling");
  await button(page, "Solve").click();
  const progress = page.getByTestId("progress");
  await expect(progress).toContainText(/Reached \d+ \w+ 00:00.*left/, { timeout: 60_000 });
  await button(page, "Stop").click();
  await expect(page.getByText(/The simulation is done up to \d+ \w+ 00:00/)).toBeVisible();
  await button(page, "Go on").click();
  await expect(progress).toContainText("Reached");
  await expect(page.getByTestId("gantt")).toBeVisible();
  page.on("dialog", (dialog) => void dialog.accept());
  await page.reload();
  await expect(page.getByRole("banner")).toContainText("Simulated", { timeout: 90_000 });
  await expect(page.getByText(/120 windows, gaps up to/)).toBeVisible();
  await expect(page.getByLabel("Shown run").locator("option")).toHaveText(["Run 1"]);
});

test("a cold start on one worker equals the command line, and can be pinned", async ({
  app,
  page,
}, info) => {
  const file = "public/examples/congested-day.json";
  const out = info.outputPath("solution.json");
  await app.open(file);
  await button(page, "Solve").click();
  await expect(totalCost(page)).toBeVisible({ timeout: 60_000 });
  await button(page, "Settings").click();
  await page.getByLabel("Start", { exact: true }).selectOption("cold");
  await page.keyboard.press("Escape");
  await button(page, "Solve").click();
  await expect(page.getByLabel("Shown run").locator("option")).toHaveText(["Run 2", "Run 1"], {
    timeout: 60_000,
  });
  await button(page, "Save results").click();
  const saved = await app.download(() => page.getByRole("menuitem", { name: "Solution" }).click());
  execFileSync(process.execPath, ["dist/cli/main.js", "solve", file, "--out", out], {
    stdio: "ignore",
  });
  expect(saved.bytes.toString()).toBe(readFileSync(out, "utf8"));

  const hash = createHash("sha256")
    .update((await app.export()).bytes)
    .digest("hex");
  await openTab(page, "Runs");
  await page.getByText("How it was made").first().click();
  await expect(page.getByText(hash)).toBeVisible();
  await openTab(page, "Schedule");
  await button(page, "Pin as solved").click();
  const [[name, isOn]] = Object.entries<number[]>(
    JSON.parse(saved.bytes.toString())["Is on"],
  ).filter(([, on]) => on.includes(0) && on.includes(1));
  expect((await app.exported()).Generators[name]["Commitment status"]).toEqual(isOn.map(Boolean));
});
