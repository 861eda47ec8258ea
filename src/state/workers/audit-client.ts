// The page's side of the worker that reads and audits schedules.
import type { Remote } from "comlink";
import { pack } from "../../schedule/packed.ts";
import type { Rules, Schedule } from "../../schedule/schedule.ts";
import type { Verdict } from "../../schedule/verdict.ts";
import { sendDocs } from "./doc-transfer.ts";
import type { Auditor, SolutionFile } from "./audit.worker.ts";
import type { RunFile } from "../runs/runs.ts";
import { withWorker } from "./with-worker.ts";
import type { CaseResult } from "../../study/solved-case.ts";

export function withAuditor<T>(work: (auditor: Remote<Auditor>) => Promise<T>): Promise<T> {
  const worker = new Worker(new URL("./audit.worker.ts", import.meta.url), { type: "module" });
  return withWorker("The audit", worker, work);
}

export async function auditWith(
  auditor: Remote<Auditor>,
  files: readonly RunFile[],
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

export function readSolutionFile(
  files: readonly RunFile[],
  file: SolutionFile,
  fileName: string,
  rules: Rules,
): Promise<CaseResult> {
  return withAuditor(async (auditor) => {
    await sendDocs(
      auditor,
      files.map(({ doc }) => doc),
    );
    return auditor.read(
      files.map(({ name }) => name),
      file,
      fileName,
      rules,
    );
  });
}
