import { open, readFile } from "node:fs/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, oldInstance, smallInstance, test } from "./fixtures.ts";

function scenario(name: string, load: number) {
  const content = smallInstance();
  content.Parameters["Scenario name"] = name;
  content.Buses.b1["Load (MW)"] = load;
  return { name: `${name}.json`, content };
}

test("a dropped file gets an overview, and is exported unchanged", async ({ app, page }) => {
  await app.expectAccessible();
  const text = JSON.stringify({ NOTE: "kept", ...smallInstance() });
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const carried = new DataTransfer();
      carried.items.add(new File([new Uint8Array(bytes)], "dropped.json.gz"));
      return carried;
    },
    [...gzipSync(text)],
  );
  await page.getByRole("heading", { name: "Examples" }).dispatchEvent("drop", { dataTransfer });

  const overview = page.getByTestId("overview");
  await expect(overview).toContainText("4 steps of 60 min");
  await expect(overview).toContainText("Peak load170 MWat 02:00");
  await expect(overview).toContainText("Energy440 MWh");
  await expect(overview).toContainText("50 MW beyond reserves");
  const merit = page.getByRole("figure", { name: /Merit order/ });
  await merit.getByRole("button", { name: "Show as table" }).click();
  await expect(merit.locator("tbody tr")).toHaveText(["g121.92130130", "g241100230"]);

  expect(JSON.stringify(await app.exported())).toBe(text);
  const zipped = await app.export("Compressed instance");
  expect(zipped.name).toBe("dropped.json.gz");
  expect(JSON.stringify(JSON.parse(gunzipSync(zipped.bytes).toString()))).toBe(text);
});

test("a refused file is explained, and leaves what was open untouched", async ({
  app,
  page,
}, info) => {
  await app.openInstance();
  await app.pick({ name: "broken.json", content: '{\n  "Parameters": {"Version" "0.4"}\n}' });
  await expect(page.getByRole("alert")).toContainText(/broken\.json.*line 2, column 28/);

  const huge = info.outputPath("huge.json");
  const handle = await open(huge, "w");
  await handle.truncate(300 * 2 ** 20);
  await handle.close();
  await page.locator("input[type=file]").first().setInputFiles(huge);
  await expect(page.getByRole("alert")).toContainText("huge.json: the file is too large");
  expect(await app.exported()).toEqual(smallInstance());
});

test("an old file shows its notes, and can be exported or upgraded as 0.4", async ({
  app,
  page,
}) => {
  const old = oldInstance();
  await app.open({ name: "old.json", content: JSON.stringify(old).replace(/}$/, ",}") });
  await expect(page.getByTestId("overview")).toContainText(/Notes from reading old.json.*comma/);

  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitem", { name: "As version 0.4" }).click();
  await expect(page.getByRole("dialog").getByRole("listitem").first()).toBeVisible();
  const file = await app.download(() => page.getByRole("button", { name: "Download" }).click());
  const converted = JSON.parse(file.bytes.toString());
  expect(converted.Generators.g1["Reserve eligibility"]).toEqual(["r1"]);
  expect(await app.exported()).toEqual(old);

  await page.getByRole("button", { name: "Upgrade to 0.4" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Upgrade" }).click();
  expect(await app.exported()).toEqual(converted);
});

test("files picked together become scenarios only if they belong together", async ({
  app,
  page,
}) => {
  await app.open(scenario("low", 1), scenario("high", 9), {
    name: "other.json",
    content: { ...smallInstance(), Generators: {} },
  });
  const picker = page.getByLabel("Scenario on screen");
  await expect(picker.getByRole("option")).toHaveText(["low", "high"]);
  await picker.selectOption("high");

  await app.fileMenu("Scenarios and weights");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Weight of scenario 2").fill("-1");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("alert")).toContainText("a weight must be above 0");
  await dialog.getByLabel("Weight of scenario 2").fill("3");
  await page.keyboard.press("Enter");
  await expect(dialog).toContainText("75%");
  await dialog.getByRole("button", { name: "Duplicate as a scenario" }).click();
  await dialog.getByRole("button", { name: "Take out scenario 1" }).click();
  await dialog.getByRole("button", { name: "Join an open file" }).click();
  await page.getByRole("menuitem", { name: "low.json" }).click();
  await app.expectAccessible();
  await dialog.getByRole("button", { name: "Done" }).click();
  await expect(picker.getByRole("option")).toHaveText(["high", "s3", "low"]);
  expect(await app.exported()).toMatchObject({
    Parameters: { "Scenario name": "s3", "Scenario weight": 3 },
    Buses: { b1: { "Load (MW)": 9 } },
  });

  await app.fileMenu("other.json");
  await expect(picker).toBeHidden();
  await app.fileMenu("Close the file");
  await expect(picker).toBeVisible();
});

test("a file named in the address opens once", async ({ app, page }) => {
  await page.goto("./?open=examples/three-buses.json");
  await app.fileMenu("Duplicate as a scenario");
  await app.saved();
  await page.reload();
  await expect(page.getByLabel("Scenario on screen")).toBeVisible();
  await app.fileMenu("Start page");
  await expect(
    page.getByRole("region", { name: "Recent files" }).getByRole("listitem"),
  ).toHaveCount(1);

  await page.goto(`./?open=${encodeURIComponent("data:application/json,{}")}`);
  await expect(page.getByRole("alert")).toContainText("only files on this site");
});

test("each example opens as it is described, and a new instance is valid", async ({
  app,
  page,
}) => {
  for (const [title, file] of [
    ["Three buses", "three-buses"],
    ["A congested day", "congested-day"],
    ["Wind, solar and storage", "wind-solar-storage"],
    ["A battery or a line?", "battery-or-line"],
    ["Four winter weeks", "four-weeks"],
  ]) {
    const { Buses, Generators, Parameters } = JSON.parse(
      await readFile(`public/examples/${file}.json`, "utf8"),
    );
    const card = page.getByRole("button", { name: title });
    await expect(card).toContainText(
      `${Object.keys(Buses).length} buses · ${Object.keys(Generators).length} units · ${Parameters["Time horizon (h)"]} hours`,
    );
    await card.click();
    await expect(page.getByRole("tab", { name: "Problems" })).toHaveText("Problems 0");
    await app.fileMenu("Close the file");
  }
  await page.getByRole("button", { name: "New instance" }).click();
  await expect(page.getByTestId("overview")).toContainText("There are no generators yet");
  expect((await app.exported()).Parameters.Version).toBe("0.4");
});

test("each kind of export can be opened again", async ({ app, page }) => {
  await app.openInstance();
  expect((await app.export("Model in MPS")).bytes.toString()).toMatch(/^ROWS$[^]*^ENDATA$/m);
  const workbook = await app.export("Workbook");
  await page.getByRole("button", { name: /^Solve/ }).click();
  const cost = Number(await page.getByTestId("total-cost").getAttribute("data-value"));
  const solution = await app.export("Solution");

  await app.open(
    { name: workbook.name, content: workbook.bytes },
    { name: solution.name, content: solution.bytes },
  );
  await expect(page.getByTestId("gantt")).toBeVisible();
  expect(Number(await page.getByTestId("total-cost").getAttribute("data-value"))).toBeCloseTo(
    cost,
    2,
  );
  expect(await app.exported()).toEqual(smallInstance());

  await app.pick({ name: "lines.csv", content: "Name,Susceptance (S)\nl1,25\n" });
  await expect(page.getByRole("dialog")).toContainText("l1");
});
