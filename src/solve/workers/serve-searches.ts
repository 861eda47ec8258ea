import type { Highs } from "../highs.ts";
import type { SearchRequest, Reporter } from "./protocol.ts";
import { warmUpRequests } from "./warm-up.ts";
import { search, searchWhenLoaded } from "../search/search.ts";

/**
 * Warms a worker up until its first request comes. Returns the function that takes each request.
 */
export function serveSearches(
  loading: Promise<Highs>,
  report: Reporter,
): (request: SearchRequest) => void {
  let waiting = true;
  const warmUp = async (): Promise<void> => {
    const highs = await loading;
    for (const request of warmUpRequests()) {
      await new Promise((resume) => setTimeout(resume, 1));
      if (!waiting) return;
      search(highs, request, () => undefined);
    }
  };
  // If HiGHS cannot be loaded, the first request says so.
  warmUp().catch(() => undefined);
  return (request) => {
    waiting = false;
    searchWhenLoaded(loading, request, report);
  };
}
