// The browser's worker.
import loadHighs from "highs";
import wasmUrl from "highs/runtime?url";
import type { Job } from "./protocol.ts";
import { serveJobs } from "./serve-jobs.ts";

const take = serveJobs(loadHighs({ locateFile: () => wasmUrl }), (report) => postMessage(report));
addEventListener("message", ({ data }: MessageEvent<Job>) => take(data));
