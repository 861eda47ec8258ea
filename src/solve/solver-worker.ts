// The browser's worker.
import loadHighs from "highs";
import wasmUrl from "highs/runtime?url";
import type { Job, Report } from "./protocol.ts";
import { searchWhenLoaded } from "./search/search.ts";

const report = (message: Report): void => postMessage(message);
const loading = loadHighs({ locateFile: () => wasmUrl });

addEventListener("message", ({ data }: MessageEvent<Job>) => searchWhenLoaded(loading, data, report));
