// Searching under `ulimit -v`, which clusters often set. V8 reserves 10 GB of address space for each
// WebAssembly memory, unless its process was started with the flag below. So under a limit each
// search runs in a process of its own that has the flag, and that also has the whole limit to itself.
import { fork } from "node:child_process";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { causeOf, type Report, type Reporter } from "./protocol.ts";
import type { SearchWorker } from "./worker-pool.ts";

const NO_RESERVATION = "--disable-wasm-trap-handler";

/** This process's limit of address space in bytes, if it has one. Only Linux enforces one. */
export function addressLimit(): number | undefined {
  try {
    const found = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"));
    return found ? Number(found[1]) : undefined;
  } catch {
    return undefined;
  }
}

/** Starts `entry`, the built `solver-thread.worker.ts`, as a process. */
export function spawnProcess(entry: URL, limit: number, report: Reporter): SearchWorker {
  const child = fork(entry, {
    execArgv: [NO_RESERVATION],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const fail = (cause: string): void => report({ kind: "failed", cause, addressLimit: limit });
  child.on("message", (message: Report) =>
    message.kind === "failed" ? fail(message.cause) : report(message),
  );
  child.on("error", (error) => fail(causeOf(error)));
  // V8 aborts the whole process when it cannot reserve memory for a thread or for its heap.
  child.on("exit", (_, signal) =>
    fail(signal === "SIGKILL" ? "its process was killed" : "its process got no more memory"),
  );
  return {
    // A request that cannot be sent is reported by the process's exit.
    send: (request) => void child.send(request, () => undefined),
    setIdle(idle): void {
      for (const handle of [child, child.channel]) handle?.[idle ? "unref" : "ref"]();
    },
    terminate: () => void child.kill("SIGKILL"),
  };
}

/**
 * The main thread of that process. It passes messages to and from a thread that searches, because
 * a thread that HiGHS blocks cannot send a long message to another process.
 */
export function relayToThread(): void {
  const worker = new Worker(process.argv[1], { execArgv: [] });
  const send: Reporter = (report) => void process.send?.(report);
  worker.on("message", send);
  worker.on("error", (error) => send({ kind: "failed", cause: causeOf(error) }));
  process.on("message", (request) => worker.postMessage(request));
  // Ctrl-C and a scheduler signal every process of a job. The parent ends this one when it is ready.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
}
