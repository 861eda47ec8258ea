import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { SMALL_FOLDER } from "../src/exchange/rts-gmlc/folder.test-data.ts";
import { expect, test } from "./fixtures.ts";

test("an RTS-GMLC folder is picked or dropped, and offers its real time", async ({
  app,
  page,
}, info) => {
  const folder = info.outputPath("small");
  for (const [path, text] of Object.entries(SMALL_FOLDER)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open a folder" }).click();
  await (await chooser).setFiles(folder);
  await expect(page.getByRole("banner")).toContainText("small");

  await page.getByRole("button", { name: "Choose a period or real time…" }).click();
  await page.getByLabel("From").fill("29 Feb 06:00");
  await page.getByLabel("Until").fill("09:00");
  await page.getByLabel("Series").selectOption("Real-time");
  await page.getByRole("button", { name: "Open as a new case" }).click();
  await expect(page.getByRole("banner")).toContainText("real-time");
  await app.saved();
  await page.reload();
  await expect(page.getByTestId("overview")).toContainText(/36 (steps|×)/);

  // Only the browser itself can make a drop that holds a folder.
  const browser = await page.context().newCDPSession(page);
  const drop = async (...files: string[]) => {
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const)
      await browser.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
  };
  await drop(join(folder, "SourceData"));
  await expect(
    page.getByText('"load.csv" is missing; open the folder that holds both').first(),
  ).toBeVisible();
  await drop(folder);
  await expect(page.getByRole("banner")).not.toContainText("real-time");
  await expect(page.getByTestId("overview")).toContainText(/48 (steps|×)/);
});
