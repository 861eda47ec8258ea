// The packed package, installed in a project outside the checkout.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build, preview } from "vite";
import { runShell, samplesOf, usesPage } from "../test/samples.ts";
import { expect, test } from "./fixtures.ts";

let project = "";
let packed: string[] = [];
const samples = samplesOf("docs/library.md").filter(({ language }) => language === "js");

test.skip(process.platform === "win32", "The commands are for a POSIX shell");

test.beforeAll(async () => {
  test.setTimeout(240_000);
  project = mkdtempSync(join(tmpdir(), "uc-studio-package-"));
  const [tarball] = JSON.parse(
    await runShell(`npm pack --json --pack-destination "${project}"`, "."),
  );
  packed = tarball.files.map(({ path }: { path: string }) => path);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  await runShell(`npm install --offline --no-audit --no-fund ./${tarball.filename}`, project);
  for (const to of ["three-buses.json", "public/three-buses.json", "Süd #1 & 50%.json"]) {
    cpSync("public/examples/three-buses.json", join(project, to));
  }
});
test.afterAll(() => rmSync(project, { recursive: true }));

test("holds only the build, the docs and the licences", () => {
  const expected =
    /^(dist\/(app|cli|browser|types)\/|docs\/.*\.md$|package\.json$|README\.md$|LICENSE$)/;
  expect(packed.filter((path) => !expected.test(path) || /\.(map|test\..*)$/.test(path))).toEqual(
    [],
  );
  expect(packed).toEqual(expect.arrayContaining(["LICENSE", "dist/app/instance.schema.json"]));
  const notices = readFileSync(
    join(project, "node_modules/uc-studio/dist/app/NOTICES.txt"),
    "utf8",
  );
  for (const name of ["highs", "react", "recharts", "d3-shape", "pako", "workbox-core"]) {
    expect(notices).toMatch(new RegExp(`^${name} \\d.*\\n\\n(?!-{80})`, "m"));
  }
});

test("serves the app with a file open, which then solves", async ({ page }) => {
  const command = "node_modules/.bin/uc-studio 'Süd #1 & 50%.json' --port 0 --no-open";
  await runShell(command, project, undefined, async (url) => {
    await page.goto(url);
    await expect(page.getByRole("banner")).toContainText("Süd #1 & 50%.json");
    await page
      .getByRole("button", { name: /^Solve/ })
      .first()
      .click();
    await expect(page.getByTestId("total-cost")).toHaveAttribute(
      "data-value",
      /^(31150|31149\.99)/,
    );
  });
});

test("is a library in Node, with types that fit the docs' samples", async () => {
  samples.forEach(({ code }, i) => writeFileSync(join(project, `sample${i}.ts`), code));
  writeFileSync(
    join(project, "misuse.ts"),
    `import { readInstance, solve } from "uc-studio";
    // @ts-expect-error There are no such rules.
    const { solution } = await solve(await readInstance("x"), { rules: "other" });
    export const status: number | undefined = solution?.["Is on"].g1[0];`,
  );
  const options = `--noEmit --strict --module nodenext --types node --typeRoots "${resolve("node_modules/@types")}"`;
  await runShell(`"${resolve("node_modules/.bin/tsc")}" ${options} *.ts`, project);
  writeFileSync(join(project, "sample.js"), samples[0].code);
  expect(await runShell("node sample.js", project)).toMatch(/^optimal 31150 /m);
});

test("is a library in a browser, through a bundler", async ({ page }) => {
  writeFileSync(join(project, "page.js"), samples.find(usesPage)?.code ?? "");
  writeFileSync(join(project, "index.html"), '<body><script type="module" src="page.js"></script>');
  const config = { root: project, configFile: false, logLevel: "warn" } as const;
  await build(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  try {
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await expect(page.locator("body")).toHaveText("optimal: 31150");
  } finally {
    await server.close();
  }
});
