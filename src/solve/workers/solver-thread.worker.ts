// Node's worker thread, or the process that holds one where the address space is limited.
import { parentPort } from "node:worker_threads";
import loadHighs from "highs";
import { relayToThread } from "./address-limit.ts";
import { serveSearches } from "./serve-searches.ts";

if (parentPort) {
  parentPort.on(
    "message",
    serveSearches(loadHighs(), (report) => parentPort?.postMessage(report)),
  );
} else relayToThread();
