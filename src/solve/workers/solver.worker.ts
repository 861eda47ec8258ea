// The browser's worker.
import loadHighs from "highs";
import wasmUrl from "highs/runtime?url";
import type { SearchRequest } from "./protocol.ts";
import { serveSearches } from "./serve-searches.ts";

const take = serveSearches(loadHighs({ locateFile: () => wasmUrl }), (report) =>
  postMessage(report),
);
addEventListener("message", ({ data }: MessageEvent<SearchRequest>) => take(data));
