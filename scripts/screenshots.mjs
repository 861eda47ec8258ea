// Makes the README's pictures from the built app. Run `npm run build` first.
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "./browser.mjs";

const server = await preview({
  logLevel: "error",
  preview: { host: "127.0.0.1", port: Number(process.env.E2E_PORT ?? 4179) },
});
const browser = await chromium.launch(launchOptions());
try {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 740 },
    serviceWorkers: "block",
  });
  /** @param {string} name */
  const shoot = async (name) => {
    // Away from whatever has a tooltip, and after the charts have taken their size.
    await page.mouse.move(100, 560);
    await page.waitForTimeout(500);
    await page.screenshot({ path: `docs/images/${name}.png`, animations: "disabled" });
  };

  await page.goto(server.resolvedUrls?.local[0] ?? "");
  await page.getByRole("button", { name: "A congested day" }).click();
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await page.getByTestId("total-cost").waitFor();
  await page.getByTestId("gantt").waitFor();
  await shoot("results");

  await page.getByRole("link", { name: "Generators" }).click();
  await page.getByRole("gridcell", { name: "Coal 1", exact: true }).click();
  await page.getByRole("heading", { name: "Production cost curve" }).waitFor();
  await shoot("editing");
} finally {
  await browser.close();
  await server.close();
}
