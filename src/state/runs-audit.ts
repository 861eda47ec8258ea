import { wrap, type Remote } from "comlink";
import type { Auditor } from "./runs-audit.worker.ts";

/** Lends a worker that audits, and ends it afterwards. */
export async function withAuditor<T>(work: (auditor: Remote<Auditor>) => Promise<T>): Promise<T> {
  const worker = new Worker(new URL("./runs-audit.worker.ts", import.meta.url), { type: "module" });
  const crash = new Promise<never>((_, reject) =>
    worker.addEventListener("error", ({ message }) =>
      reject(new Error(`The audit stopped: ${message || "its worker could not start"}`)),
    ),
  );
  try {
    return await Promise.race([work(wrap<Auditor>(worker)), crash]);
  } finally {
    worker.terminate();
  }
}
