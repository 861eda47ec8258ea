// Reads and audits schedules that did not come straight from a solve, off the main thread.
import { expose } from "comlink";
import type { JsonObject } from "../../instance/json.ts";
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

const systemsOf = (names: readonly string[], docs: readonly JsonObject[]): System[] =>
  resolveScenarios(names.map((name, s) => ({ doc: docs[s], name })));

const windows: FinishedWindow[] = [];

/** Each call is about the documents that were sent just before it, whose files have `names`. */
const auditor = {
  receivePiece,

  receiveWindow: (window: FinishedWindow): void => void windows.push(window),

  audit(names: readonly string[], schedules: Packed<readonly Schedule[]>, rules: Rules): Verdict {
    return audit(systemsOf(names, takeDocs()), unpack<readonly Schedule[]>(schedules), rules);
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

  /** Without `sent`, the solution is the last document, since a year's is too large for one message. */
  async read(
    names: readonly string[],
    sent: SolutionFile | undefined,
    fileName: string,
    rules: Rules,
  ): Promise<Packed<CaseResult>> {
    const docs = takeDocs();
    const file = sent ?? { kind: "solution", json: docs[names.length] };
    const scenarios = systemsOf(names, docs);
    const result = await readAndAudit(scenarios, file, fileName, rules);
    return pack(withStatedPrices(scenarios, result, file, fileName) ?? result);
  },
};

export type Auditor = typeof auditor;

expose(auditor);
