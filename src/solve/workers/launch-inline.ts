import loadHighs from "highs";
import type { Highs } from "../highs.ts";
import type { Launch } from "./protocol.ts";
import { searchWhenLoaded } from "../search/search.ts";

let loading: Promise<Highs> | undefined;

/** Searches on the calling thread, so neither Stop nor the time limit can interrupt it. For tests. */
export const launchInline: Launch = (request, report) => {
  searchWhenLoaded((loading ??= loadHighs()), request, report);
  return { stop: () => undefined };
};
