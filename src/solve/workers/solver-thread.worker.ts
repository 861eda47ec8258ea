// Node's worker thread.
import { parentPort } from "node:worker_threads";
import loadHighs from "highs";
import { serveSearches } from "./serve-searches.ts";

parentPort?.on(
  "message",
  serveSearches(loadHighs(), (report) => parentPort?.postMessage(report)),
);
