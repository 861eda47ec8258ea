import { App, expect, smallInstance, test } from "./fixtures.ts";

/** One named step of undo. */
async function setWeight(app: App, weight: number) {
  await app.fileMenu("Scenarios and weights");
  await app.page.getByLabel("Weight of scenario 1").fill(String(weight));
  await app.page.getByRole("button", { name: "Done" }).click();
}

const weightIn = async (app: App) => (await app.exported()).Parameters["Scenario weight"];

async function newTab({ page }: App) {
  const tab = await page.context().newPage();
  await tab.goto("./");
  return new App(tab);
}

test("edits, undo and redo outlive a reload and a killed tab", async ({ app, page }) => {
  await app.openInstance();
  for (const weight of [2, 3, 4]) await setWeight(app, weight);
  await page.keyboard.press("Control+z");
  await page.reload();
  expect(await weightIn(app)).toBe(3);
  await page.getByRole("button", { name: "Redo" }).click();
  expect(await weightIn(app)).toBe(4);

  await setWeight(app, 5);
  const session = await page.context().newCDPSession(page);
  void session.send("Page.crash").catch(() => undefined);
  await page.waitForEvent("crash");
  const next = await newTab(app);
  expect(await weightIn(next)).toBe(5);
  for (let i = 0; i < 4; i++) await next.page.getByRole("button", { name: "Undo" }).click();
  expect(await next.exported()).toEqual(smallInstance());
});

test("two tabs keep both versions, and say so", async ({ app, page }) => {
  await app.openInstance();
  await app.saved();
  const second = await newTab(app);
  await expect(second.page.getByRole("banner")).toContainText("small.json");
  await setWeight(app, 2);
  await app.saved();
  await setWeight(second, 7);
  await expect(second.page.getByText("Another tab has changed small.json")).toBeVisible();

  await Promise.all([page.reload(), second.page.reload()]);
  expect([await weightIn(app), await weightIn(second)]).toEqual([2, 7]);

  // One tab deletes both stored copies while the other still works on its own.
  await app.fileMenu("Close the file");
  const recent = page.getByRole("region", { name: "Recent files" }).getByRole("listitem");
  for (const left of [1, 0]) {
    await recent.first().getByRole("button", { name: "Remove" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
    await expect(recent).toHaveCount(left);
  }
  await setWeight(second, 8);
  await second.saved();
  await second.page.reload();
  expect(await weightIn(second)).toBe(8);
});

test("with storage full the page says so, keeps working, and catches up later", async ({
  app,
  page,
}) => {
  await app.openInstance();
  await app.saved();
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype as any;
    IDBObjectStore.prototype.put = function (...values) {
      if (sessionStorage.getItem("room")) return put.apply(this, values);
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await setWeight(app, 2);
  await expect(page.getByText("This browser's storage is full")).toBeVisible();
  await expect(page.getByRole("banner")).toContainText("Not saved");
  expect(await weightIn(app)).toBe(2);

  await page.evaluate(() => sessionStorage.setItem("room", "yes"));
  await setWeight(app, 3);
  await app.saved();
  await page.reload();
  await page.getByRole("button", { name: "Undo" }).click();
  expect(await weightIn(app)).toBe(2);
});

test("with storage refused the page still works", async ({ app, page }) => {
  await page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get: () => {
          throw new DOMException("Access is denied", "SecurityError");
        },
      });
    }
  });
  await page.reload();
  await app.openInstance();
  await expect(page.getByText("refused to save (Access is denied)")).toBeVisible();
  await setWeight(app, 2);
  await app.fileMenu("Start page");
  await page.getByRole("button", { name: /small.json.*Not saved/ }).click();
  expect(await weightIn(app)).toBe(2);
});

// Never change this test's records: they are what users' browsers hold. Add a test for a new format.
test("a study stored in format 1 opens", async ({ page }) => {
  await page.goto("./icon.svg");
  await page.evaluate(async () => {
    const map = (object: object) => new Map(Object.entries(object));
    const load = (value: unknown) =>
      map({ f: [{ kind: "set", path: ["Buses", "b1", "Load (MW)"], value }] });
    const rename = (from: string, to: string) =>
      map({ f: [{ kind: "rename", path: ["Buses", from], to }] });
    const request = indexedDB.open("uc-studio", 2);
    request.addEventListener("upgradeneeded", () => {
      const db = request.result;
      db.createObjectStore("runs", { keyPath: "id" }).createIndex("studyId", "studyId");
      db.createObjectStore("studies", { keyPath: "id" }).put({
        id: "s",
        format: 1,
        revision: 4,
        savedAt: 1e12,
        files: [{ id: "f", name: "stored.json", notes: ["A note."] }],
        activeFileId: "f",
        position: 1,
      });
      const originals = db.createObjectStore("originals");
      originals.put(
        map({
          Parameters: map({ Version: "0.4", "Time horizon (h)": 2 }),
          Buses: map({ b1: map({ "Load (MW)": 5 }) }),
        }),
        ["s", "f", 0],
      );
      originals.put(map({ Buses: map({ b2: map({ "Load (MW)": 6 }) }) }), ["s", "f", 1]);
      const steps = db.createObjectStore("steps");
      steps.put({ label: "Set a load", forward: load([1, 2]), back: load(5) }, ["s", 0]);
      steps.put({ label: "Rename b2", forward: rename("b2", "x"), back: rename("x", "b2") }, [
        "s",
        1,
      ]);
      db.createObjectStore("claims").put(true, ["s", 4]);
      db.createObjectStore("session").put("s", "latest");
    });
    await new Promise((resolve) => request.addEventListener("success", resolve));
    request.result.close();
  });
  await page.goto("./");
  const app = new App(page);
  await expect(page.getByTestId("overview")).toContainText("A note.");
  await expect(page.getByRole("button", { name: "Undo" })).toHaveAccessibleDescription(
    "Set a load",
  );
  await page.getByRole("button", { name: "Redo" }).click();
  expect(await app.exported()).toEqual({
    Parameters: { Version: "0.4", "Time horizon (h)": 2 },
    Buses: { b1: { "Load (MW)": [1, 2] }, x: { "Load (MW)": 6 } },
  });
});
