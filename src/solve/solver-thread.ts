// Node's worker thread.
import { parentPort } from "node:worker_threads";
import loadHighs from "highs";
import type { Job } from "./protocol.ts";
import { searchWhenLoaded } from "./search/search.ts";

const loading = loadHighs();
parentPort?.on("message", (job: Job) =>
  searchWhenLoaded(loading, job, (report) => parentPort?.postMessage(report)),
);
