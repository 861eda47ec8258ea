// Node's worker thread.
import { parentPort } from "node:worker_threads";
import loadHighs from "highs";
import { serveJobs } from "./serve-jobs.ts";

parentPort?.on(
  "message",
  serveJobs(loadHighs(), (report) => parentPort?.postMessage(report)),
);
