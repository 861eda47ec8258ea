// Each finished window of an unfinished simulation is a record beside its run's, written once.
import { pack, unpack, type Packed } from "../../schedule/packed.ts";
import type { FinishedWindow } from "../../study/simulation/types.ts";
import { pauser } from "../turn.ts";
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

export const packWindow = (window: FinishedWindow): Packed<FinishedWindow> => pack(window);

/** The windows of one run's record, from the first step up to the first that is missing. */
export async function readWindows(
  records: readonly StoredRun[],
  recordId: string,
): Promise<FinishedWindow[]> {
  const pause = pauser();
  const byId = new Map(records.map(({ id, data }) => [id, data as Packed<FinishedWindow>]));
  const windows: FinishedWindow[] = [];
  for (;;) {
    const packed = byId.get(recordId + INFIX + (windows.at(-1)?.to ?? 0));
    if (!packed || !(packed.to > (windows.at(-1)?.to ?? 0))) return windows;
    windows.push(unpack<FinishedWindow>(packed));
    await pause();
  }
}
