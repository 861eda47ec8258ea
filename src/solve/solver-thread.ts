// Node's worker thread.
import { parentPort } from "node:worker_threads";
import loadHighs from "highs";
import type { Job } from "./protocol.ts";
import { search } from "./search/search.ts";

const highs = await loadHighs();
parentPort?.on("message", (job: Job) =>
  search(highs, job, (report) => parentPort?.postMessage(report)),
);
