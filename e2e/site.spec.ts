// The built site on a plain static host, with its service worker.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { App, expect, test } from "./fixtures.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

async function serveSite() {
  const site = { address: "", release: 1, stop: () => server.close().closeAllConnections() };
  const server = createServer(({ url = "" }, response) => {
    const path = new URL(url, site.address).pathname.replace("/a/b/", "") || "index.html";
    readFile(`dist/app/${path}`).then(
      (bytes) => {
        response.setHeader("Content-Type", TYPES[extname(path)] ?? "application/json");
        response.end(path === "sw.js" ? `${bytes.toString()}\n// ${site.release}` : bytes);
      },
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  site.address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a/b/`;
  return site;
}

const installed = (page: Page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

test("the first screen needs under 200 kB of compressed script, and allows no inline script", async ({
  page,
  faults,
}) => {
  const scripts: Promise<Buffer>[] = [];
  page.on(
    "response",
    (response) => response.url().endsWith(".js") && scripts.push(response.body()),
  );
  await page.goto("./", { waitUntil: "networkidle" });
  await expect(page.getByRole("button", { name: "New instance" })).toBeVisible();
  const size = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(size).toBeGreaterThan(50_000);
  expect(size).toBeLessThan(200_000);

  await page.evaluate(() =>
    document.head.append(
      Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }),
    ),
  );
  await expect.poll(() => faults.splice(0).join()).toContain("Content Security Policy");
  await expect(page).toHaveTitle("UC Studio");
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit, an example opens and solves with the server gone", async ({ page }) => {
    const site = await serveSite();
    try {
      await page.goto(site.address);
      await installed(page);
    } finally {
      site.stop();
    }
    await page.reload();
    await page.getByRole("button", { name: "Three buses" }).click();
    await page.getByRole("button", { name: /^Solve/ }).click();
    await expect(page.getByTestId("total-cost")).toHaveAttribute("data-value", /^\d/);
    expect((await new App(page).exported()).Parameters.Version).toBe("0.4");
  });

  test("a new release waits to be asked for, and keeps the work", async ({ page }) => {
    const site = await serveSite();
    try {
      await page.goto(site.address);
      await installed(page);
      const app = new App(page);
      await app.openInstance();
      await app.fileMenu("Duplicate as a scenario");
      site.release++;
      await page.evaluate(async () => {
        await (await navigator.serviceWorker.ready).update();
      });
      await Promise.all([
        page.waitForEvent("load"),
        page.getByRole("button", { name: "Update" }).click(),
      ]);
      await expect(page.getByLabel("Scenario on screen").getByRole("option")).toHaveCount(2);
      expect(
        await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting),
      ).toBeNull();
    } finally {
      site.stop();
    }
  });
});
