// Runs the built command line in a folder of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

/** The three-bus example, whose optimum is `OPTIMUM`, after a change. */
export function example(change: (instance: any) => unknown = () => undefined): any {
  const instance = JSON.parse(readFileSync("public/examples/three-buses.json", "utf8"));
  change(instance);
  return instance;
}

export const OPTIMUM = 31_150;

export const infeasible = () =>
  example((x) => {
    x.Parameters["Power balance penalty ($/MW)"] = -1;
    x.Buses.City["Load (MW)"][2] = 9000;
  });

/** Subset sums with a row for each step: a schedule is easy to find, and the optimum very hard to prove. */
export function hard() {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const sizes = Array.from({ length: 60 }, () =>
    Array.from({ length: 8 }, () => 10 + 90 * random()),
  );
  const unit = (mw: number[]) => ({
    Bus: "b",
    Type: "Thermal",
    "Production cost curve (MW)": [mw],
    "Production cost curve ($)": [mw],
    "Minimum uptime (h)": 8,
    "Initial status (h)": -8,
    "Initial power (MW)": 0,
  });
  return {
    Parameters: { Version: "0.4", "Time horizon (h)": 8 },
    Buses: { b: { "Load (MW)": 1650 } },
    Generators: Object.fromEntries(sizes.map((mw, g) => [`g${g}`, unit(mw)])),
  };
}

export function workspace(files: Record<string, object | string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "uc-studio-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name: string) => join(folder, name);
  const read = (name: string) => readFileSync(path(name), "utf8");
  function write(name: string, content: object | string) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), typeof content === "string" ? content : JSON.stringify(content));
  }
  function start(words: string) {
    const args = [resolve("dist/cli/main.js"), ...words.split(" ")];
    const child = spawn(process.execPath, args, { cwd: folder });
    onTestFinished(() => void child.kill("SIGKILL"));
    const text = { stdout: "", stderr: "" };
    child.stdout.on("data", (chunk) => (text.stdout += chunk));
    child.stderr.on("data", (chunk) => (text.stderr += chunk));
    const ended = once(child, "close").then(([status]) => ({
      status,
      ...text,
      json: () => JSON.parse(text.stdout),
    }));
    const printed = (stream: keyof typeof text, pattern: RegExp) =>
      new Promise<string>((found, fail) => {
        const look = () => pattern.test(text[stream]) && found(text[stream]);
        look();
        child[stream].on("data", look);
        void ended.then(() => fail(new Error(`It ended without ${pattern}: ${text.stderr}`)));
      });
    return { child, ended, printed };
  }
  for (const [name, content] of Object.entries({ "a.json": example(), ...files }))
    write(name, content);
  return { path, read, write, start, run: (words: string) => start(words).ended };
}
