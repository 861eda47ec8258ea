import type { Report } from "./protocol.ts";
import { pooledLaunch, type PooledLaunch } from "./worker-pool.ts";

export const launchInBrowser: PooledLaunch = pooledLaunch((report) => {
  const worker = new Worker(new URL("./solver.worker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("message", ({ data }: MessageEvent<Report>) => report(data));
  worker.addEventListener("error", ({ message }) => {
    report({ kind: "failed", cause: message || "its worker could not be loaded" });
  });
  worker.addEventListener("messageerror", () => {
    report({ kind: "failed", cause: "there was no memory for its answer" });
  });
  return { send: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
});
