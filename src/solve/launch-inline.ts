import loadHighs from "highs";
import type { Highs } from "./highs.ts";
import { causeOf, type Launch } from "./protocol.ts";
import { search } from "./search/search.ts";

let loading: Promise<Highs> | undefined;

/** Searches on the calling thread, so neither Stop nor the time limit can interrupt it. For tests. */
export const launchInline: Launch = (job, report) => {
  (loading ??= loadHighs()).then(
    (highs) => search(highs, job, report),
    (error: unknown) => report({ kind: "failed", cause: causeOf(error) }),
  );
  return { stop: () => undefined };
};
