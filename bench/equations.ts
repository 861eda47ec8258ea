// Times building and pricing the model behind the equations, and writing them for one more step.
import loadHighs from "highs";
import { isLimited } from "../src/network/overloads.ts";
import { DEFAULT_SETTINGS } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { equationsOf } from "../src/study/equations/equations.ts";
import { blockAt, excerptOf } from "../src/study/equations/excerpt.ts";
import { stateModel } from "../src/study/equations/stated-model.ts";
import { loadInstances } from "../src/cli/inputs.ts";
import { prepare } from "../src/study/prepare.ts";

const CASES = [
  { path: "matpower/case118_2017-02-01", solved: true },
  { path: "matpower/case1354pegase_2017-02-01", solved: true },
  { path: "rts-gmlc/2020_year", solved: false },
];

/** In ms of processor time. */
async function timed<T>(work: () => T | Promise<T>): Promise<[T, number]> {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1000];
}

const highs = await loadHighs();
for (const { path, solved } of CASES) {
  const files = await loadInstances([`../shared/instances/${path}.json.gz`]);
  const { scenarios: systems } = prepare(files, true);
  const settings = { ...DEFAULT_SETTINGS, gap: 0.01 };
  const result = solved ? await solve(systems, settings, { launch: launchInline }) : undefined;
  const source = { systems, rules: settings.rules, result };
  const block = blockAt(source, systems[0].steps >> 1);
  const [model, building] = await timed(() =>
    stateModel(excerptOf(source, block), async () => highs),
  );
  const parts = [`model ${building.toFixed(0)} ms`];
  for (const table of ["thermal", "buses", "lines"] as const) {
    const limited = systems[0].lines.filter(({ normalLimit }) => isLimited(normalLimit));
    const [{ name }] = table === "lines" ? limited : systems[0][table];
    const [, all] = await timed(() => {
      for (let step = block.from; step < block.to; step++)
        equationsOf(model, { table, name, scenario: 0, step });
    });
    parts.push(`${table} ${(all / (block.to - block.from)).toFixed(1)} ms a step`);
  }
  console.log(`${path}${solved ? "" : ", unsolved"}: ${parts.join(", ")}`);
}
