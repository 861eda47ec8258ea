import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/browser.mjs";

const port = Number(process.env.E2E_PORT ?? 4179);
// Not the root, so that every test shows that the site works from a sub-path.
const base = "/tools/uc-studio/";
const baseURL = `http://127.0.0.1:${port}${base}`;

// Chromium builds its address bar's popups for each test, which takes a second. It obeys only the
// last list of features to turn off, so this one repeats those of Playwright's that affect a page.
const UNWANTED_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "AimEnabled",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "DestroyProfileOnBrowserClose",
  "HttpsUpgrades",
  "HttpsFirstBalancedModeAutoEnable",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "ThirdPartyStoragePartitioning",
];
const browser = launchOptions();
browser.args.push(`--disable-features=${UNWANTED_FEATURES.join(",")}`);

export default defineConfig({
  timeout: 90_000,
  expect: { timeout: 15_000 },
  workers: Math.min(availableParallelism(), 4),
  forbidOnly: Boolean(process.env.CI),
  // The second try only tells a flaky test from a broken one. Either fails the run.
  retries: process.env.CI ? 1 : 0,
  failOnFlakyTests: true,
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    launchOptions: browser,
    permissions: ["clipboard-read", "clipboard-write"],
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
  projects: [
    { name: "app", testDir: "e2e", testIgnore: ["**/e2e/shared/**", "**/e2e/programs/**"] },
    // These read the reference material in a `shared` folder beside the checkout.
    { name: "shared", testDir: "e2e/shared" },
    // These start Firefox, WebKitGTK and LibreOffice themselves, and do not use Chromium.
    { name: "programs", testDir: "e2e/programs" },
  ],
  webServer: {
    command: `node scripts/build.mjs && npx vite preview --host 127.0.0.1 --port ${port} --strictPort --base ${base}`,
    url: baseURL,
    timeout: 180_000,
  },
});
