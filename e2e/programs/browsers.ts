// Starts Firefox or WebKitGTK in a real window, on an X display of its own. Playwright can drive
// only its own builds of WebKit, so both are driven through WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Capabilities, WebDriver } from "selenium-webdriver";
import { Executor, HttpClient } from "selenium-webdriver/http/index.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { program } from "./program.ts";

/** geckodriver turns off updates and most other background work. These turn off the rest. */
const FIREFOX_OFFLINE = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

export const BROWSERS = {
  Firefox: {
    driver: "geckodriver",
    capabilities: (home: string) => ({
      "moz:firefoxOptions": {
        binary: program("firefox-esr", "firefox"),
        prefs: {
          ...FIREFOX_OFFLINE,
          "browser.download.folderList": 2,
          "browser.download.dir": home,
          "browser.download.alwaysOpenPanel": false,
        },
      },
    }),
  },
  // The driver starts MiniBrowser, which comes with it.
  WebKitGTK: { driver: "WebKitWebDriver", capabilities: () => ({}) },
};

export type BrowserName = keyof typeof BROWSERS;

/** Runs `work` with a new browser, which keeps its settings and downloads in `home`. */
export async function withBrowser(
  name: BrowserName,
  home: string,
  work: (driver: WebDriver, env: NodeJS.ProcessEnv) => Promise<void>,
) {
  const { driver: driverName, capabilities } = BROWSERS[name];
  const options = "-displayfd 1 -nolisten tcp -screen 0 1440x1000x24";
  const screen = spawn(program("Xvfb"), options.split(" "), {
    stdio: ["ignore", "pipe", "ignore"],
  });
  let service: { kill(): Promise<unknown> } | undefined;
  let driver: WebDriver | undefined;
  try {
    const [display] = await once(screen.stdout, "data");
    const env = {
      PATH: process.env.PATH,
      HOME: home,
      LANG: "C.UTF-8",
      DISPLAY: `:${parseInt(display)}`,
      // Without a graphics card, this saves drawing through an emulated one.
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    };
    const port = await findFreePort();
    const args = ["--host=127.0.0.1", `--port=${port}`];
    service = new DriverService(program(driverName), { hostname: "127.0.0.1", port, args, env });
    const executor = new Executor(new HttpClient(await service.start()));
    driver = WebDriver.createSession(executor, new Capabilities(capabilities(home)));
    await driver.manage().window().setRect({ width: 1440, height: 1000 });
    await work(driver, env);
  } finally {
    await driver?.quit().catch(() => undefined);
    await service?.kill();
    screen.kill();
  }
}
