import { readFile } from "node:fs/promises";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";

export { expect };

type Upload = string | { name: string; content: string | Uint8Array | object };

/** A small valid instance. Each call gives a new object, which a test may change. */
export function smallInstance(): any {
  const unit = (bus: string, mw: number[], cost: number[], status: number, power: number) => ({
    Bus: bus,
    Type: "Thermal",
    "Production cost curve (MW)": mw,
    "Production cost curve ($)": cost,
    "Initial status (h)": status,
    "Initial power (MW)": power,
    "Reserve eligibility": ["r1"],
  });
  const line = (from: string, to: string) => ({
    "Source bus": from,
    "Target bus": to,
    "Susceptance (S)": 10,
  });
  return {
    Parameters: { Version: "0.4", "Time horizon (h)": 4 },
    Buses: {
      b1: { "Load (MW)": 0 },
      b2: { "Load (MW)": [40, 60, 90, 50] },
      b3: { "Load (MW)": [30, 50, 80, 40] },
    },
    Generators: {
      g1: unit("b1", [20, 80, 130], [400, 1600, 2850], 8, 70),
      g2: unit("b3", [10, 100], [500, 4100], -8, 0),
    },
    "Transmission lines": { l1: line("b1", "b2"), l2: line("b2", "b3"), l3: line("b1", "b3") },
    Reserves: { r1: { Type: "spinning", "Amount (MW)": 10 } },
    Contingencies: { c1: { "Affected lines": ["l1"] } },
  };
}

/** The small instance as the earliest versions of the format wrote it. */
export function oldInstance() {
  const old = smallInstance();
  old.Parameters = { "Time (h)": 4 };
  old.Reserves = { "Spinning (MW)": 10 };
  for (const unit of Object.values<Record<string, unknown>>(old.Generators)) {
    delete unit.Type;
    delete unit["Reserve eligibility"];
  }
  return old;
}

async function toPayload(upload: Upload) {
  const { name, content } =
    typeof upload === "string"
      ? { name: upload.split("/").at(-1) ?? "", content: await readFile(upload) }
      : upload;
  const raw = typeof content === "string" || content instanceof Uint8Array;
  return {
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(raw ? content : JSON.stringify(content)),
  };
}

/** The page, in a user's terms. */
export class App {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  /** Picks files, given by path or by content, and does not wait for them to open. */
  async pick(...uploads: Upload[]) {
    await this.page
      .locator("input[type=file]")
      .first()
      .setInputFiles(await Promise.all(uploads.map(toPayload)));
  }

  /** Picks files and waits until the first is on screen. */
  async open(...uploads: Upload[]) {
    await this.pick(...uploads);
    await expect(this.page.getByRole("banner")).toContainText((await toPayload(uploads[0])).name);
    await expect(this.page.getByRole("navigation", { name: "Sections" })).toBeVisible();
  }

  async openInstance(content: object = smallInstance(), name = "small.json") {
    await this.open({ name, content });
  }

  async goTo(section: string) {
    const navigation = this.page.getByRole("navigation", { name: "Sections" });
    const link = navigation.getByRole("link", { name: section });
    await navigation.waitFor();
    if (await link.count()) return link.click();
    await navigation.getByRole("button", { name: "Add section" }).click();
    await this.page.getByRole("menuitem", { name: section }).click();
  }

  /** Chooses an item of the menu under the file's name. */
  async fileMenu(item: string) {
    await this.page.getByRole("button", { name: /^File:/ }).click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  /** Waits until autosave has caught up. */
  async saved() {
    await expect(this.page.locator("[data-autosave=saved]")).toBeAttached();
  }

  /** The file that an action downloads. */
  async download(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** Chooses an item of the Export menu, by default the first. */
  async export(item?: string | RegExp) {
    await this.page
      .getByRole("button", { name: /^Export/ })
      .first()
      .click();
    return this.download(() => this.page.getByRole("menuitem", { name: item }).first().click());
  }

  /** The instance as it now stands. */
  async exported(): Promise<any> {
    return JSON.parse((await this.export()).bytes.toString());
  }

  /** Fails on whatever axe rates serious or critical, in either theme. `within` is a selector. */
  async expectAccessible(within = "html") {
    for (const colorScheme of ["dark", "light"] as const) {
      await this.page.emulateMedia({ colorScheme });
      await expect(this.page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      const axe = new AxeBuilder({ page: this.page })
        .setLegacyMode()
        .include(within)
        .options({ resultTypes: ["violations"] });
      // Only the colours differ between the themes.
      const { violations } = await (
        colorScheme === "dark" ? axe.withRules("color-contrast") : axe
      ).analyze();
      const serious = violations.filter(
        ({ impact }) => impact === "serious" || impact === "critical",
      );
      expect(
        serious.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${colorScheme} ${id}: ${node.html}: ${node.failureSummary}`),
        ),
      ).toEqual([]);
    }
  }
}

/** Every test also fails on an uncaught error, a breach of the policy or a request off the origin. */
export const test = base.extend<{ app: App; faults: string[] }>({
  faults: [
    async ({ context, baseURL }, provide) => {
      const faults: string[] = [];
      context.on("weberror", (fault) => faults.push(fault.error().stack ?? fault.error().message));
      context.on("console", (message) => {
        if (message.text().includes("Content Security Policy")) faults.push(message.text());
      });
      context.on("request", (request) => {
        const { protocol, hostname } = new URL(request.url());
        if (protocol.startsWith("http") && hostname !== new URL(baseURL ?? "").hostname)
          faults.push(`A request left the origin: ${request.url()}`);
      });
      await provide(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  app: async ({ page }, provide) => {
    await page.goto("./");
    await provide(new App(page));
  },
});
