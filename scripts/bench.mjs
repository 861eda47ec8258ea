// `npm run bench` runs every benchmark; `npm run bench -- NAME ARGS…` runs bench/NAME.ts alone.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const ALL = [
  "solve",
  "stages",
  "next-format",
  "hard",
  "simulate",
  "editor",
  "editor-scaling",
  "files",
  "stamps",
  "rts-gmlc",
  "results",
  "equations",
  "simulate-page",
];
const [only, ...args] = process.argv.slice(2);
if (only !== undefined && !existsSync(`bench/${only}.ts`)) {
  console.error(`Usage: npm run bench [-- ${ALL.join("|")} ARGS…]`);
  process.exit(2);
}

await import("./build.mjs");
const { build } = await import("vite");
for (const name of only ? [only] : ALL) {
  // Node 20 cannot run TypeScript by itself.
  await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    build: { ssr: `bench/${name}.ts`, outDir: ".cache/bench", target: "node20" },
  });
  const script = `.cache/bench/${name}.js`;
  const { status } = spawnSync(process.execPath, [script, ...args], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
