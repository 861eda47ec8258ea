// Each finished window of an unfinished simulation is a record beside its run's, written once.
import type { FinishedWindow } from "../../study/simulation/types.ts";
import type { StoredRun } from "./database.ts";

const INFIX = "/window/";

/** A window with the id that it has among a study's runs. */
export interface RunWindow {
  readonly id: string;
  readonly window: FinishedWindow;
}

/** From a run's id this makes its window's, and likewise for the ids of their records. */
export const windowId = (runId: string, { from }: FinishedWindow): string => runId + INFIX + from;

export const isWindowRecord = ({ id }: StoredRun): boolean => id.includes(INFIX);

/** The windows of one run's record, from the first step up to the first that is missing. */
export function readWindows(records: readonly StoredRun[], recordId: string): FinishedWindow[] {
  const byId = new Map(records.map(({ id, data }) => [id, data as FinishedWindow]));
  const windows: FinishedWindow[] = [];
  for (;;) {
    const window = byId.get(recordId + INFIX + (windows.at(-1)?.to ?? 0));
    if (!window || !(window.to > (windows.at(-1)?.to ?? 0))) return windows;
    windows.push(window);
  }
}
