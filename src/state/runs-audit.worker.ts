// Reads and audits schedules that did not come straight from a solve, off the main thread.
import { expose } from "comlink";
import type { JsonObject } from "../instance/json.ts";
import type { System } from "../instance/system.ts";
import { readSolverSolution } from "../model/files/read-solver-solution.ts";
import { audit } from "../schedule/audit.ts";
import { readSolution } from "../schedule/read-solution.ts";
import type { Rules } from "../schedule/schedule.ts";
import type { Solution } from "../schedule/verdict.ts";

export type SolutionFile =
  | { readonly kind: "solution"; readonly json: JsonObject }
  | { readonly kind: "solver-solution"; readonly text: string };

function read(
  file: SolutionFile,
  fileName: string,
  scenarios: readonly System[],
  rules: Rules,
): { solution: Solution; notes: readonly string[] } {
  const { schedules, notes } =
    file.kind === "solution"
      ? readSolution(file.json, scenarios, fileName, rules)
      : readSolverSolution(file.text, scenarios, rules, fileName);
  return { solution: { schedules, verdict: audit(scenarios, schedules, rules) }, notes };
}

const auditor = { audit, read };

export type Auditor = typeof auditor;

expose(auditor);
