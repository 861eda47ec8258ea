// Reads and audits schedules that did not come straight from a solve, off the main thread.
import { expose } from "comlink";
import type { JsonObject } from "../../instance/json.ts";
import { resolveScenarios } from "../../system/scenarios.ts";
import type { System } from "../../system/system.ts";
import { readSolverSolution } from "../../model/files/read-solver-solution.ts";
import { audit } from "../../schedule/audit.ts";
import { unpack, type Packed } from "../../schedule/packed.ts";
import { readSolution } from "../../schedule/read-solution.ts";
import type { Rules, Schedule } from "../../schedule/schedule.ts";
import type { Solution, Verdict } from "../../schedule/verdict.ts";
import { receivePiece, takeDocs } from "./doc-transfer.ts";

export type SolutionFile =
  | { readonly kind: "solution"; readonly json: JsonObject }
  | { readonly kind: "solver-solution"; readonly text: string };

export interface ReadSolution {
  readonly solution: Solution;
  readonly notes: readonly string[];
}

const takeSystems = (names: readonly string[]): System[] =>
  resolveScenarios(takeDocs().map((doc, s) => ({ doc, name: names[s] })));

/** Each job is about the documents that were sent just before it, whose files have `names`. */
const auditor = {
  receivePiece,

  audit(names: readonly string[], schedules: Packed<readonly Schedule[]>, rules: Rules): Verdict {
    return audit(takeSystems(names), unpack<readonly Schedule[]>(schedules), rules);
  },

  read(names: readonly string[], file: SolutionFile, fileName: string, rules: Rules): ReadSolution {
    const scenarios = takeSystems(names);
    const { schedules, notes } =
      file.kind === "solution"
        ? readSolution(file.json, scenarios, fileName, rules)
        : readSolverSolution(file.text, scenarios, rules, fileName);
    return { solution: { schedules, verdict: audit(scenarios, schedules, rules) }, notes };
  },
};

export type Auditor = typeof auditor;

expose(auditor);
