import type { JsonObject } from "../src/instance/json.ts";
import { resolve } from "../src/system/resolve.ts";
import { scenarioResults } from "../src/schedule/analysis/scenario-result.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { DEFAULT_SETTINGS } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";
import type { SolvedCase } from "../src/study/solved-case.ts";

/** The exact optimum of some scenarios, as the charts read it. `results` is empty if there is none. */
export async function solved(...docs: JsonObject[]) {
  const systems = docs.map(resolve);
  const result = await solve(systems, { ...DEFAULT_SETTINGS, gap: 0 }, { launch: launchInline });
  return { result, results: result.solution ? scenarioResults(systems, result.solution) : [] };
}

/** The same as a run. */
export async function solvedCase(...docs: JsonObject[]): Promise<SolvedCase> {
  return {
    number: 1,
    endedAt: 0,
    files: docs.map((doc, s) => ({ name: `s${s + 1}.json`, doc })),
    edits: [],
    omissions: [],
    origin: { kind: "solve", ...DEFAULT_SETTINGS },
    result: (await solved(...docs)).result,
  };
}
