// The docs' npm commands, in a fresh repository that holds the working tree's files.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PAGES, readersEnvironment, runShell, samplesOf, usesNpm } from "../samples.ts";

const folder = mkdtempSync(join(tmpdir(), "uc-studio-install-"));
const [clone, project, fromPack, fromGit] = ["clone", "project", "pack", "git"].map((name) =>
  join(folder, name),
);
const env = readersEnvironment({
  REPOSITORY: clone,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
});
const samples = PAGES.flatMap(samplesOf).filter(usesNpm);
const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
/** These run the tests or the benchmarks, or never end, so only their names can be checked here. */
const NOT_RUN = /^npm (test|run (test\S*|bench|dev|screenshots))\b.*$/gm;

beforeAll(async () => {
  const generated = /^(\.git|\.cache|node_modules|dist|test-results)$/;
  cpSync(".", clone, { recursive: true, filter: (path) => !generated.test(relative(".", path)) });
  mkdirSync(project);
  cpSync("public/examples/three-buses.json", join(project, "case.json"));
  const commit = "git -c user.name=test -c user.email=test@example.com commit -qm test";
  await runShell(`git init -q && git add -A && ${commit}`, clone, env);
});
afterAll(() => rmSync(folder, { recursive: true }), 60_000);

test.each(samples)("$place runs", { timeout: 400_000 }, async ({ code }) => {
  for (const [, command] of code.matchAll(NOT_RUN)) {
    expect(scripts).toHaveProperty([command.replace("run ", "")]);
  }
  const prefix = code.includes("git+") ? fromGit : fromPack;
  await runShell(code.replace(NOT_RUN, ""), clone, { ...env, npm_config_prefix: prefix });
});

test.each([
  ["the tarball", join(fromPack, "bin/uc-studio")],
  ["a git URL", join(fromGit, "bin/uc-studio")],
])("what was installed from %s solves and serves", async (_, command) => {
  const solved = await runShell(`"${command}" solve case.json --json`, project, env);
  expect(JSON.parse(solved).objective).toBeCloseTo(31_150, 2);
  const served = await runShell(`"${command}" case.json --port 0 --no-open`, project, env);
  expect(served).toContain("/?open=files/0/case.json");
});

test("the lockfile names no registry", () => {
  expect(readFileSync("package-lock.json", "utf8")).not.toContain('"resolved"');
});
