import { wrap, type Remote } from "comlink";
import type { Auditor } from "./runs-audit.worker.ts";

/** Does some work with a new worker, and ends it afterwards. `task` begins a sentence. */
export async function withWorker<Api, T>(
  task: string,
  worker: Worker,
  work: (api: Remote<Api>) => Promise<T>,
): Promise<T> {
  const crash = new Promise<never>((_, reject) =>
    worker.addEventListener("error", ({ message }) =>
      reject(new Error(`${task} stopped: ${message || "its worker could not start"}`)),
    ),
  );
  try {
    return await Promise.race([work(wrap<Api>(worker)), crash]);
  } finally {
    worker.terminate();
  }
}

export function withAuditor<T>(work: (auditor: Remote<Auditor>) => Promise<T>): Promise<T> {
  const worker = new Worker(new URL("./runs-audit.worker.ts", import.meta.url), { type: "module" });
  return withWorker("The audit", worker, work);
}
