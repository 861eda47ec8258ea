// The browser's worker.
import loadHighs from "highs";
import wasmUrl from "highs/runtime?url";
import { causeOf, type Job, type Report } from "./protocol.ts";
import { search } from "./search/search.ts";

const report = (message: Report): void => postMessage(message);
const loading = loadHighs({ locateFile: () => wasmUrl });

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  loading.then(
    (highs) => search(highs, data, report),
    (error: unknown) => report({ kind: "failed", cause: causeOf(error) }),
  );
});
