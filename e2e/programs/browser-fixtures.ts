import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { Key, type WebDriver, type WebElement } from "selenium-webdriver";
import { withBrowser, type BrowserName } from "./browsers.ts";
import { program } from "./program.ts";

/** The page in a browser that WebDriver drives, in a user's terms. */
export class Tab {
  readonly driver: WebDriver;
  readonly env: NodeJS.ProcessEnv;

  constructor(driver: WebDriver, env: NodeJS.ProcessEnv) {
    this.driver = driver;
    this.env = env;
  }

  /** Waits for a visible element whose label or text begins with `name`. */
  async find(selector: string, name = ""): Promise<WebElement> {
    const look = (css: string, start: string) =>
      [...document.querySelectorAll(css)].find(
        (element) =>
          element.checkVisibility({ visibilityProperty: true }) &&
          (element.getAttribute("aria-label") ?? element.textContent).trim().startsWith(start),
      );
    let found;
    await expect(async () => {
      found = await this.driver.executeScript(look, selector, name);
      expect(found, `${selector} ${name}`).toBeTruthy();
    }).toPass({ timeout: 60_000, intervals: [100] });
    return found;
  }

  async click(selector: string, name = "") {
    await (await this.find(selector, name)).click();
  }

  press(...keys: string[]) {
    return this.driver
      .actions()
      .sendKeys(...keys)
      .perform();
  }

  pressControl(key: string) {
    return this.driver.actions().keyDown(Key.CONTROL).sendKeys(key).keyUp(Key.CONTROL).perform();
  }

  /** WebDriver cannot drag from outside the window, so the drop is an event made in the page. */
  async drop(name: string, text: string) {
    await this.find("button", "Open");
    await this.driver.executeScript(
      (fileName: string, content: string) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], fileName));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      name,
      text,
    );
    await this.find("button", `File: ${name}`);
  }

  /** How many colours a canvas holds. */
  async coloursIn(selector: string): Promise<number> {
    const count = (canvas: HTMLCanvasElement) => {
      const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
      return new Set(pixels && new Uint32Array(pixels.data.buffer)).size;
    };
    return this.driver.executeScript(count, await this.find(selector));
  }

  downloaded(name: string) {
    return readFileSync(join(this.env.HOME, name), "utf8");
  }

  /** Puts text on the display's clipboard from another program, as a spreadsheet would. */
  async copyOutside(text: string) {
    execFileSync(program("xclip"), ["-selection", "clipboard"], {
      env: this.env,
      input: text,
      stdio: ["pipe", "ignore", "ignore"],
    });
    await this.expectClipboard(text);
  }

  async expectClipboard(text: string) {
    const read = () =>
      execFileSync(program("xclip"), ["-selection", "clipboard", "-out"], {
        env: this.env,
        stdio: "pipe",
      });
    await expect(() => expect(String(read())).toBe(text)).toPass({ timeout: 15_000 });
  }
}

export const test = base.extend<{ engine: BrowserName; tab: Tab }>({
  engine: ["Firefox", { option: true }],
  tab: async ({ engine, baseURL }, provide, info) => {
    const home = info.outputPath("home");
    mkdirSync(home);
    await withBrowser(engine, home, async (driver, env) => {
      await driver.get(baseURL);
      await provide(new Tab(driver, env));
      // WebKitGTK's driver can hang on a screenshot, so a failure keeps the page's text.
      if (info.status !== info.expectedStatus)
        await info.attach("page", {
          body: await driver.executeScript("return document.body.innerText"),
        });
    });
  },
});
