import { Worker } from "node:worker_threads";
import { addressLimit, spawnProcess } from "./address-limit.ts";
import { causeOf } from "./protocol.ts";
import { pooledLaunch, type PooledLaunch } from "./worker-pool.ts";

/** Searches in worker threads. `entry` is the built `solver-thread.worker.ts`. */
export function launchInThreads(entry: URL): PooledLaunch {
  return pooledLaunch((report) => {
    const limit = addressLimit();
    if (limit !== undefined) return spawnProcess(entry, limit, report);
    const worker = new Worker(entry, { execArgv: [] });
    worker.on("message", report);
    worker.on("error", (error) => report({ kind: "failed", cause: causeOf(error) }));
    worker.on("exit", () => report({ kind: "failed", cause: "its thread ended early" }));
    return {
      send: (request) => worker.postMessage(request),
      setIdle: (idle) => (idle ? worker.unref() : worker.ref()),
      terminate: () => void worker.terminate(),
    };
  });
}
