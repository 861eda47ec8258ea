import type { Remote } from "comlink";
import type { Auditor } from "./runs-audit.worker.ts";
import { withWorker } from "./worker.ts";

export function withAuditor<T>(work: (auditor: Remote<Auditor>) => Promise<T>): Promise<T> {
  const worker = new Worker(new URL("./runs-audit.worker.ts", import.meta.url), { type: "module" });
  return withWorker("The audit", worker, work);
}
