// The page's side of the worker that reads and audits schedules.
import type { Remote } from "comlink";
import { pack, unpack } from "../../schedule/packed.ts";
import type { Rules, Schedule } from "../../schedule/schedule.ts";
import type { Verdict } from "../../schedule/verdict.ts";
import { sendDocs } from "./doc-transfer.ts";
import type { Auditor, SolutionFile } from "./audit.worker.ts";
import type { RunFile } from "../runs/runs.ts";
import { nextTurn, pauser } from "../turn.ts";
import { withWorker } from "./with-worker.ts";
import type { SimulatedFiles } from "../../study/simulated-case.ts";
import type { Simulation } from "../../study/simulation/types.ts";
import type { CaseResult, NamedDoc } from "../../study/solved-case.ts";

export function withAuditor<T>(work: (auditor: Remote<Auditor>) => Promise<T>): Promise<T> {
  const worker = new Worker(new URL("./audit.worker.ts", import.meta.url), { type: "module" });
  return withWorker("The audit", worker, work);
}

export async function auditWith(
  auditor: Remote<Auditor>,
  files: readonly NamedDoc[],
  schedules: readonly Schedule[],
  rules: Rules,
): Promise<Verdict> {
  await sendDocs(
    auditor,
    files.map(({ doc }) => doc),
  );
  return auditor.audit(
    files.map(({ name }) => name),
    pack(schedules),
    rules,
  );
}

/** Joins a simulation's windows and audits the whole. */
export async function joinWith(
  auditor: Remote<Auditor>,
  { files, actual }: SimulatedFiles,
  simulation: Simulation,
  rules: Rules,
): Promise<CaseResult> {
  await sendDocs(
    auditor,
    [...files, ...(actual ? [actual] : [])].map(({ doc }) => doc),
  );
  const { windows, ...outcome } = simulation;
  const pause = pauser();
  for (const window of windows) {
    void auditor.receiveWindow(window);
    await pause();
  }
  const names = files.map(({ name }) => name);
  return unpack<CaseResult>(await auditor.join(names, actual?.name, outcome, rules));
}

export function readSolutionFile(
  files: readonly RunFile[],
  file: SolutionFile,
  fileName: string,
  rules: Rules,
): Promise<CaseResult> {
  return withAuditor(async (auditor) => {
    const isJson = file.kind === "solution";
    await sendDocs(auditor, [...files.map(({ doc }) => doc), ...(isJson ? [file.json] : [])]);
    const names = files.map(({ name }) => name);
    const result = await auditor.read(names, isJson ? undefined : file, fileName, rules);
    await nextTurn();
    return unpack<CaseResult>(result);
  });
}
