import type { Highs } from "../highs.ts";
import type { Job, Report } from "./protocol.ts";
import { rehearsals } from "./warm-up.ts";
import { search, searchWhenLoaded } from "../search/search.ts";

/** A worker's life. Returns what takes each job. */
export function serveJobs(
  loading: Promise<Highs>,
  report: (report: Report) => void,
): (job: Job) => void {
  let waiting = true;
  const rehearse = async (): Promise<void> => {
    const highs = await loading;
    for (const job of rehearsals()) {
      await new Promise((resume) => setTimeout(resume, 1));
      if (!waiting) return;
      search(highs, job, () => undefined);
    }
  };
  // If HiGHS cannot be loaded, the first job says so.
  rehearse().catch(() => undefined);
  return (job) => {
    waiting = false;
    searchWhenLoaded(loading, job, report);
  };
}
