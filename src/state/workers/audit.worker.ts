// Reads and audits schedules that did not come straight from a solve, off the main thread.
import { expose } from "comlink";
import { resolveScenarios } from "../../system/scenarios.ts";
import type { System } from "../../system/system.ts";
import { audit } from "../../schedule/audit.ts";
import { pack, unpack, type Packed } from "../../schedule/packed.ts";
import type { Rules, Schedule } from "../../schedule/schedule.ts";
import type { Verdict } from "../../schedule/verdict.ts";
import { receivePiece, takeDocs } from "./doc-transfer.ts";
import type { Opened } from "../../exchange/open.ts";
import { readAndAudit } from "../../study/audit-file.ts";
import { simulatedResult } from "../../study/simulated-case.ts";
import type { FinishedWindow, Simulation } from "../../study/simulation/types.ts";
import type { CaseResult } from "../../study/solved-case.ts";
import { withStatedPrices } from "../../study/stated-prices.ts";

export type SolutionFile = Extract<Opened, { readonly kind: "solution" | "solver-solution" }>;

const takeSystems = (names: readonly string[]): System[] =>
  resolveScenarios(takeDocs().map((doc, s) => ({ doc, name: names[s] })));

const windows: FinishedWindow[] = [];

/** Each call is about the documents that were sent just before it, whose files have `names`. */
const auditor = {
  receivePiece,

  receiveWindow: (window: FinishedWindow): void => void windows.push(window),

  audit(names: readonly string[], schedules: Packed<readonly Schedule[]>, rules: Rules): Verdict {
    return audit(takeSystems(names), unpack<readonly Schedule[]>(schedules), rules);
  },

  /** Joins the windows received. The actual instance, if `actualName` is given, is the last document. */
  join(
    names: readonly string[],
    actualName: string | undefined,
    outcome: Omit<Simulation, "windows">,
    rules: Rules,
  ): Packed<CaseResult> {
    const docs = takeDocs();
    const files = names.map((name, s) => ({ name, doc: docs[s] }));
    const actual =
      actualName === undefined ? undefined : { name: actualName, doc: docs[names.length] };
    return pack(
      simulatedResult({ files, actual }, { ...outcome, windows: windows.splice(0) }, rules),
    );
  },

  async read(
    names: readonly string[],
    file: SolutionFile,
    fileName: string,
    rules: Rules,
  ): Promise<CaseResult> {
    const scenarios = takeSystems(names);
    const result = await readAndAudit(scenarios, file, fileName, rules);
    return withStatedPrices(scenarios, result, file, fileName) ?? result;
  },
};

export type Auditor = typeof auditor;

expose(auditor);
