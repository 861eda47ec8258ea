import { crc32 } from "node:zlib";
import { expect, test } from "./fixtures.ts";
import { button } from "./results-fixtures.ts";

test("a chart is saved at a size on paper, and on white from the dark theme", async ({
  app,
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.openInstance();
  const dialog = page.getByRole("dialog", { name: "Figure for a paper" });
  const open = async (title: string) => {
    await page
      .getByRole("figure", { name: title })
      .getByRole("button", { name: "Save chart" })
      .click();
    await page.getByRole("menuitem", { name: "Figure for a paper" }).click();
  };
  const save = async (format: string) =>
    (await app.download(() => button(page, `Save ${format}`).click())).bytes;

  // The first is painted for the file, and the second is copied from Recharts.
  for (const title of ["Load and available capacity", "Merit order"]) {
    await open(title);
    await dialog.getByLabel("Height (mm)").fill("25");
    await expect(dialog.getByRole("alert")).toContainText("needs a height of at least");
    await dialog.getByLabel("Height (mm)").fill("50.8 mm");
    await dialog.getByLabel("Title").fill("<Fig. 1>");
    await expect(dialog.getByRole("status")).toContainText("2,100 × 1,200 pixels at 600 dpi");
    const svg = String(await save("SVG"));
    expect(svg).toContain('width="88.9mm" height="50.8mm"');
    expect(svg).toMatch(/fill="#ffffff".*>&#60;Fig\. 1&#62;<[^]*>Thermal/);
    // The load's line is the light theme's ink, in the legend and in the chart.
    expect(svg.match(/stroke="#1b2129"/g)?.length).toBeGreaterThan(1);
    expect(svg).not.toMatch(/var\(|#e3e7ed|227, 231, 237/);
    const png = await save("PNG");
    const at = png.indexOf("pHYs");
    expect([16, 20, at + 4].map((offset) => png.readUInt32BE(offset))).toEqual([
      2100, 1200, 23_622,
    ]);
    expect(png.readUInt32BE(at + 13)).toBe(crc32(png.subarray(at, at + 13)));
    await page.keyboard.press("Escape");
  }
});
